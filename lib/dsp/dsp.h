/*
 * Row kernels. The C ones in reference/ are the specification; the vector ones match them bit
 * for bit. Unless it says otherwise, a kernel takes any alignment and any width from 0, touches
 * exactly width pixels of each row, and needs its output apart from its inputs.
 *
 * "Planes" are three rows of one byte a pixel. A row of "bits" has pixel x in bit x % 8 of byte
 * x / 8, and zeros after the last pixel of its last byte. The top byte of XRGB means nothing.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum sc_cpu_flag {
	SC_CPU_AVX2 = 1 << 0,
	SC_CPU_NEON = 1 << 1,
};

struct sc_planes {
	uint8_t *row[3];
};

/* out[i] = bias[i] / 32 + the sum over j of gain[i][j] / 4096 * (in[j] - 128), rounded down. */
struct sc_transform {
	int16_t gain[3][3], bias[3];
};

/*
 * A region of YCbCr: for each sixteenth of luma, an octagon of chroma. Its axes are Cb, Cr,
 * (Cb + Cr) / 2 and (255 - Cb + Cr) / 2, rounded up. low > high leaves a band empty.
 */
#define SC_BANDS 16
#define SC_AXES 4
struct sc_octagons {
	uint8_t low[SC_AXES][SC_BANDS], high[SC_AXES][SC_BANDS];
};

/*
 * A hue under any amount of light. Chroma is measured along the hue and across it, and luma from
 * video black, all in 1/64 levels; the factors are in 1/32768, or 1/8192 where they say so.
 */
struct sc_cone {
	int16_t hue_cb, hue_cr;
	int16_t spread_8192;	/* across <= along * spread */
	int16_t min_along;	/* along >= min_along */
	int16_t min_ratio_8192; /* along >= luma * min_ratio */
	int16_t min_luma_8192;	/* luma >= along * min_luma */
};

/* Where each output pixel of a row is sampled. Each group of 8 lies within 16 source pixels. */
#define SC_TAP_GROUP 8
struct sc_taps {
	const uint16_t *base;  /* For each group, its first source pixel. */
	const uint8_t *offset; /* For each pixel, 0..15 from there. */
	const uint8_t *weight; /* For each pixel, the share of the next source pixel, of 256. */
};

#define SC_NO_THRESHOLD (-1)

/* A 3x3 filter reads pixels -1..width of three rows of gray. */
struct sc_filtering {
	const uint8_t *above, *row, *below;
	int level; /* The lowest result that is painted white; or SC_NO_THRESHOLD, for gray. */
	const uint8_t *coming; /* 2 * width bytes from here are prefetched, but never read. */
};

#define SC_CONVOLUTION_MAX_SIZE 5
#define SC_CONVOLUTION_MAX_DIVISOR 1000000
#define SC_CONVOLUTION_MAX_OFFSET 1000

/* The weighted sum over the divisor, with halves rounded up, plus the offset; then clipped. */
struct sc_convolution {
	int size;	     /* 3 or 5 */
	int divisor, offset; /* The divisor is positive. */
	int16_t weights[SC_CONVOLUTION_MAX_SIZE * SC_CONVOLUTION_MAX_SIZE]; /* Row after row. */
};

typedef void sc_unpack_fn(struct sc_planes dst, const uint8_t *src, int width);
typedef void sc_filter_fn(uint32_t *dst, const struct sc_filtering *src, int width);
/* Reads words -1..count of the rows at src - stride, src and src + stride. */
typedef void sc_morph_fn(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count);

enum sc_filter {
	SC_FILTER_MEDIAN,
	SC_FILTER_GAUSSIAN,
	SC_FILTER_GAUSSIAN_CLASSIC,
	SC_FILTER_SOBEL,
	SC_FILTER_SHARPEN,
	SC_FILTER_EMBOSS,
	SC_FILTER_COUNT,
};

enum sc_morph {
	SC_MORPH_MAJORITY,
	SC_MORPH_ERODE,
	SC_MORPH_DILATE,
	SC_MORPH_COUNT,
};

struct sc_dsp {
	/* To planes. Halved chroma is repeated, and short channels repeat their top bits. */
	sc_unpack_fn *unpack_yuyv, *unpack_uyvy, *unpack_rgb565, *unpack_rgb444, *unpack_rgb24,
		*unpack_xrgb;
	void (*unpack_chroma_pairs)(uint8_t *cb, uint8_t *cr, const uint8_t *src, int width);
	void (*unpack_chroma)(uint8_t *dst, const uint8_t *src, int width);
	void (*transform)(struct sc_planes dst, struct sc_planes src, int width,
			  const struct sc_transform *transform);

	/* To gray. The second takes byte 0 or 1 of each pair, and stretches it if limited. */
	void (*gray_from_limited)(uint8_t *dst, const uint8_t *src, int width);
	void (*gray_from_pairs)(uint8_t *dst, const uint8_t *src, int width, int byte,
				bool limited);
	void (*gray_from_rgb)(uint8_t *dst, struct sc_planes src, int width);
	void (*gray_from_bits)(uint8_t *dst, const uint8_t *bits, int width);

	/* Scaling. halve reads 2 * width pixels; resample may read 17 from each base. */
	void (*halve)(uint8_t *dst, const uint8_t *above, const uint8_t *below, int width);
	void (*blend)(uint8_t *dst, const uint8_t *a, const uint8_t *b, int width, uint8_t weight);
	void (*resample)(uint8_t *dst, const uint8_t *src, int width, struct sc_taps taps);

	/* On gray. threshold may work in place. motion returns how many pixels moved. */
	void (*threshold)(uint8_t *dst, const uint8_t *src, int width, uint8_t level);
	int (*motion)(uint8_t *dst, struct sc_planes frames, int width, uint8_t dead_zone);
	void (*mean)(uint8_t *dst, struct sc_planes frames, int width);

	/* rows has as many as the window is wide, and is read half a window past each end. */
	void (*filter_gray)(uint8_t *dst, const uint8_t *const *rows, int width,
			    enum sc_filter filter);
	void (*convolve)(uint8_t *dst, const uint8_t *const *rows, int width,
			 const struct sc_convolution *kernel);

	/* From gray to bits. */
	void (*match_level)(uint8_t *bits, const uint8_t *src, int width, uint8_t level);
	/* From RGB planes to bits. */
	void (*match_classic_skin)(uint8_t *bits, struct sc_planes src, int width, uint8_t luma_min,
				   uint8_t luma_max);
	void (*match_hamming)(uint8_t *bits, struct sc_planes src, int width, uint32_t rgb,
			      uint8_t tolerance);
	/* From limited-range BT.601 planes to bits. */
	void (*match_octagons)(uint8_t *bits, struct sc_planes src, int width,
			       const struct sc_octagons *region);
	void (*match_cone)(uint8_t *bits, struct sc_planes src, int width,
			   const struct sc_cone *cone);

	sc_morph_fn *morph[SC_MORPH_COUNT];

	/* To XRGB. */
	sc_filter_fn *filter[SC_FILTER_COUNT];
	void (*paint_rgb)(uint32_t *dst, struct sc_planes src, int width);
	/* Both steps at once, for a transform from YCbCr, where Cb adds no red and Cr no blue. */
	void (*paint_ycbcr)(uint32_t *dst, struct sc_planes src, int width,
			    const struct sc_transform *to_rgb);
	void (*paint_gray)(uint32_t *dst, const uint8_t *src, int width);
	void (*paint_bits)(uint32_t *dst, const uint8_t *bits, int width);
	void (*paint_heat)(uint32_t *dst, const uint8_t *motion, int width);
	void (*paint_anaglyph)(uint32_t *dst, struct sc_planes left, struct sc_planes right,
			       int width);

	/* Straight from YUYV, which most cameras send: unpack_yuyv and another kernel at once. */
	void (*yuyv_to_rgb)(struct sc_planes dst, const uint8_t *src, int width,
			    const struct sc_transform *to_rgb);
	void (*yuyv_paint)(uint32_t *dst, const uint8_t *src, int width,
			   const struct sc_transform *to_rgb);
	void (*yuyv_match_octagons)(uint8_t *bits, const uint8_t *src, int width,
				    const struct sc_octagons *region);
};

extern const struct sc_dsp sc_dsp_reference;

/* What both this processor and this build can do. */
unsigned sc_cpu_flags(void);

/* The fastest kernels that cpu_flags allow. */
const struct sc_dsp *sc_dsp_select(unsigned cpu_flags);

/* "avx2", "neon" or "off". */
const char *sc_cpu_flags_name(unsigned cpu_flags);

static inline struct sc_planes sc_planes_from(struct sc_planes planes, int x)
{
	return (struct sc_planes){ { planes.row[0] + x, planes.row[1] + x, planes.row[2] + x } };
}
