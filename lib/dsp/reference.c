/* The specification of every kernel, and what runs where there is no vector unit. */
#include <stdlib.h>

#include "base/util.h"
#include "dsp/dsp.h"
#include "dsp/table.h"

static uint8_t clip(int value)
{
	return (uint8_t)sc_clamp(value, 0, 255);
}

/* a * b / 32768, rounded: the one fixed-point product that every vector unit has. */
static int scale(int a, int b)
{
	return (a * b + 16384) >> 15;
}

static void put(struct sc_planes dst, int x, int a, int b, int c)
{
	dst.row[0][x] = (uint8_t)a;
	dst.row[1][x] = (uint8_t)b;
	dst.row[2][x] = (uint8_t)c;
}

static void put_bit(uint8_t *bits, int x, bool set)
{
	bits[x / 8] = (uint8_t)((x % 8 ? bits[x / 8] : 0) | set << x % 8);
}

static uint32_t xrgb(int r, int g, int b)
{
	return (uint32_t)clip(r) << 16 | (uint32_t)clip(g) << 8 | clip(b);
}

static void unpack_yuyv(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[2 * x], src[x / 2 * 4 + 1], src[x / 2 * 4 + 3]);
}

static void unpack_uyvy(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[2 * x + 1], src[x / 2 * 4], src[x / 2 * 4 + 2]);
}

static void unpack_rgb565(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++) {
		int word = src[2 * x] | src[2 * x + 1] << 8;
		int r = word >> 11, g = word >> 5 & 63, b = word & 31;

		put(dst, x, r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2);
	}
}

static void unpack_rgb444(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, (src[2 * x + 1] & 15) * 17, (src[2 * x] >> 4) * 17,
		    (src[2 * x] & 15) * 17);
}

static void unpack_rgb24(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[3 * x], src[3 * x + 1], src[3 * x + 2]);
}

static void unpack_xrgb(struct sc_planes dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		put(dst, x, src[4 * x + 2], src[4 * x + 1], src[4 * x]);
}

static void unpack_chroma_pairs(uint8_t *cb, uint8_t *cr, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++) {
		cb[x] = src[x & ~1];
		cr[x] = src[x | 1];
	}
}

static void unpack_chroma(uint8_t *dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = src[x / 2];
}

static int transformed(struct sc_planes src, int x, const struct sc_transform *transform, int i)
{
	int sum = transform->bias[i];

	for (int j = 0; j < 3; j++)
		sum += scale((src.row[j][x] - 128) * 256, transform->gain[i][j]);
	return sum >> 5;
}

static void transform(struct sc_planes dst, struct sc_planes src, int width,
		      const struct sc_transform *transform)
{
	for (int i = 0; i < 3; i++)
		for (int x = 0; x < width; x++)
			dst.row[i][x] = clip(transformed(src, x, transform, i));
}

static uint8_t stretch(int luma)
{
	return clip(((luma - 16) * 255 + 219 / 2) / 219);
}

static void gray_from_limited(uint8_t *dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = stretch(src[x]);
}

static void gray_from_pairs(uint8_t *dst, const uint8_t *src, int width, int byte, bool limited)
{
	for (int x = 0; x < width; x++)
		dst[x] = limited ? stretch(src[2 * x + byte]) : src[2 * x + byte];
}

static void gray_from_rgb(uint8_t *dst, struct sc_planes src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = (77 * src.row[0][x] + 150 * src.row[1][x] + 29 * src.row[2][x]) >> 8;
}

static void halve(uint8_t *dst, const uint8_t *above, const uint8_t *below, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] =
			(above[2 * x] + above[2 * x + 1] + below[2 * x] + below[2 * x + 1] + 2) / 4;
}

static uint8_t mix(int a, int b, int weight)
{
	return (uint8_t)((a * (256 - weight) + b * weight + 128) >> 8);
}

static void blend(uint8_t *dst, const uint8_t *a, const uint8_t *b, int width, uint8_t weight)
{
	for (int x = 0; x < width; x++)
		dst[x] = mix(a[x], b[x], weight);
}

static void resample(uint8_t *dst, const uint8_t *src, int width, struct sc_taps taps)
{
	for (int x = 0; x < width; x++) {
		const uint8_t *pair = src + taps.base[x / SC_TAP_GROUP] + taps.offset[x];

		dst[x] = mix(pair[0], pair[1], taps.weight[x]);
	}
}

static int middle(int a, int b, int c)
{
	return sc_max(sc_min(a, b), sc_min(sc_max(a, b), c));
}

static uint32_t shade(const struct sc_filtering *src, int result)
{
	if (src->level == SC_NO_THRESHOLD)
		return clip(result) * 0x01010101u;
	return clip(result) >= src->level ? UINT32_MAX : 0;
}

/* With each column sorted, the median is among their largest low, middle middle and least high. */
static void median(uint32_t *dst, const struct sc_filtering *src, int width)
{
	const uint8_t *above = src->above, *row = src->row, *below = src->below;

	for (int x = 0; x < width; x++) {
		int low = 0, high = 255, mid[3];

		for (int i = x - 1; i <= x + 1; i++) {
			low = sc_max(low, sc_min(sc_min(above[i], row[i]), below[i]));
			high = sc_min(high, sc_max(sc_max(above[i], row[i]), below[i]));
			mid[i - x + 1] = middle(above[i], row[i], below[i]);
		}
		dst[x] = shade(src, middle(low, middle(mid[0], mid[1], mid[2]), high));
	}
}

static inline int weighted_sum(const struct sc_filtering *src, int x, const int8_t k[9])
{
	const uint8_t *above = src->above, *row = src->row, *below = src->below;

	return k[0] * above[x - 1] + k[1] * above[x] + k[2] * above[x + 1] + k[3] * row[x - 1] +
	       k[4] * row[x] + k[5] * row[x + 1] + k[6] * below[x - 1] + k[7] * below[x] +
	       k[8] * below[x + 1];
}

static const int8_t bell[9] = { 2, 8, 2, 8, 32, 8, 2, 8, 2 };

static void gaussian(uint32_t *dst, const struct sc_filtering *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = shade(src, (weighted_sum(src, x, bell) + 36) / 72);
}

static void gaussian_classic(uint32_t *dst, const struct sc_filtering *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = shade(src, (weighted_sum(src, x, bell) + 32) >> 6);
}

static void sobel(uint32_t *dst, const struct sc_filtering *src, int width)
{
	static const int8_t across[9] = { -1, 0, 1, -2, 0, 2, -1, 0, 1 };
	static const int8_t down[9] = { -1, -2, -1, 0, 0, 0, 1, 2, 1 };

	for (int x = 0; x < width; x++)
		dst[x] = shade(src,
			       abs(weighted_sum(src, x, across)) + abs(weighted_sum(src, x, down)));
}

static void sharpen(uint32_t *dst, const struct sc_filtering *src, int width)
{
	static const int8_t kernel[9] = { 0, -1, 0, -1, 5, -1, 0, -1, 0 };

	for (int x = 0; x < width; x++)
		dst[x] = shade(src, weighted_sum(src, x, kernel));
}

static void emboss(uint32_t *dst, const struct sc_filtering *src, int width)
{
	static const int8_t kernel[9] = { -2, -1, 0, -1, 1, 1, 0, 1, 2 };

	for (int x = 0; x < width; x++)
		dst[x] = shade(src, weighted_sum(src, x, kernel) + 128);
}

static void filter_gray(uint8_t *dst, const uint8_t *const *rows, int width, enum sc_filter filter)
{
	uint32_t painted[64];

	for (int x = 0; x < width; x += (int)SC_COUNT(painted)) {
		struct sc_filtering src = { rows[0] + x, rows[1] + x, rows[2] + x,
					    SC_NO_THRESHOLD };
		int count = sc_min(width - x, (int)SC_COUNT(painted));

		sc_dsp_reference.filter[filter](painted, &src, count);
		for (int i = 0; i < count; i++)
			dst[x + i] = (uint8_t)painted[i];
	}
}

static void convolve(uint8_t *dst, const uint8_t *const *rows, int width,
		     const struct sc_convolution *kernel)
{
	int size = kernel->size, divisor = kernel->divisor;

	for (int x = 0; x < width; x++) {
		int sum = divisor / 2 + kernel->offset * divisor;

		for (int i = 0; i < size; i++)
			for (int j = 0; j < size; j++)
				sum += kernel->weights[i * size + j] * rows[i][x + j - size / 2];
		dst[x] = clip(sum / divisor);
	}
}

static void gray_from_bits(uint8_t *dst, const uint8_t *bits, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = bits[x / 8] >> x % 8 & 1 ? 255 : 0;
}

static void match_level(uint8_t *bits, const uint8_t *src, int width, uint8_t level)
{
	for (int x = 0; x < width; x++)
		put_bit(bits, x, src[x] >= level);
}

static void threshold(uint8_t *dst, const uint8_t *src, int width, uint8_t level)
{
	for (int x = 0; x < width; x++)
		dst[x] = src[x] >= level ? 255 : 0;
}

static int motion(uint8_t *dst, struct sc_planes frames, int width, uint8_t dead_zone)
{
	int moved = 0;

	for (int x = 0; x < width; x++) {
		int a = abs(frames.row[0][x] - frames.row[1][x]);
		int b = abs(frames.row[1][x] - frames.row[2][x]);

		dst[x] = clip((a > dead_zone ? a : 0) + (b > dead_zone ? b : 0));
		moved += dst[x] != 0;
	}
	return moved;
}

static void mean(uint8_t *dst, struct sc_planes frames, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = (frames.row[0][x] + frames.row[1][x] + frames.row[2][x] + 1) / 3;
}

static bool within(int value, int low, int high)
{
	return value >= low && value <= high;
}

static void match_classic_skin(uint8_t *bits, struct sc_planes src, int width, uint8_t luma_min,
			       uint8_t luma_max)
{
	for (int x = 0; x < width; x++) {
		int r = src.row[0][x] >> 5, g = src.row[1][x] >> 5, b = src.row[2][x] >> 5;

		put_bit(bits, x,
			within((r + 2 * g + b) >> 2, luma_min, luma_max) && within(r - g, 1, 4) &&
				within(b - g, -3, 0) && r - b >= 2);
	}
}

static void match_hamming(uint8_t *bits, struct sc_planes src, int width, uint32_t rgb,
			  uint8_t tolerance)
{
	for (int x = 0; x < width; x++) {
		uint32_t differing = xrgb(src.row[0][x], src.row[1][x], src.row[2][x]) ^ rgb;

		put_bit(bits, x, __builtin_popcount(differing & 0xf0f0f0) <= tolerance);
	}
}

static void match_octagons(uint8_t *bits, struct sc_planes src, int width,
			   const struct sc_octagons *region)
{
	for (int x = 0; x < width; x++) {
		int band = src.row[0][x] >> 4, cb = src.row[1][x], cr = src.row[2][x];
		int axes[SC_AXES] = { cb, cr, (cb + cr + 1) / 2, (255 - cb + cr + 1) / 2 };
		bool inside = true;

		for (int i = 0; i < SC_AXES; i++)
			inside &= within(axes[i], region->low[i][band], region->high[i][band]);
		put_bit(bits, x, inside);
	}
}

static void match_cone(uint8_t *bits, struct sc_planes src, int width, const struct sc_cone *cone)
{
	for (int x = 0; x < width; x++) {
		int luma = sc_max(src.row[0][x] - 16, 0) * 64;
		int cb = (src.row[1][x] - 128) * 64, cr = (src.row[2][x] - 128) * 64;
		int along = scale(cb, cone->hue_cb) + scale(cr, cone->hue_cr);
		int across = abs(scale(cb, cone->hue_cr) - scale(cr, cone->hue_cb));

		put_bit(bits, x,
			across >> 2 <= scale(along, cone->spread_8192) &&
				along >= cone->min_along &&
				along >> 2 >= scale(luma, cone->min_ratio_8192) &&
				luma >> 2 >= scale(along, cone->min_luma_8192));
	}
}

/* The 64 left neighbours of a word's pixels, and the 64 right ones. */
static uint64_t lefts(const uint64_t *word)
{
	return word[0] << 1 | word[-1] >> 63;
}

static uint64_t rights(const uint64_t *word)
{
	return word[0] >> 1 | word[1] << 63;
}

static uint64_t two_of(uint64_t a, uint64_t b, uint64_t c)
{
	return (a & b) | (c & (a | b));
}

/* Counts 64 neighbourhoods at once, in binary: each row of three gives a ones and a twos bit. */
static void majority(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	for (int i = 0; i < count; i++) {
		uint64_t ones[3], twos[3];

		for (int y = 0; y < 3; y++) {
			const uint64_t *word = src + i + (y - 1) * stride;

			ones[y] = lefts(word) ^ *word ^ rights(word);
			twos[y] = two_of(lefts(word), *word, rights(word));
		}

		uint64_t one = ones[0] ^ ones[1] ^ ones[2], two = two_of(ones[0], ones[1], ones[2]);
		uint64_t another_two = twos[0] ^ twos[1] ^ twos[2];
		uint64_t four = two_of(twos[0], twos[1], twos[2]);

		dst[i] = (four & (one | two | another_two)) | (one & two & another_two);
	}
}

static void erode(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	for (int i = 0; i < count; i++) {
		dst[i] = UINT64_MAX;
		for (const uint64_t *word = src + i - stride; word <= src + i + stride;
		     word += stride)
			dst[i] &= lefts(word) & *word & rights(word);
	}
}

static void dilate(uint64_t *dst, const uint64_t *src, ptrdiff_t stride, int count)
{
	for (int i = 0; i < count; i++) {
		dst[i] = 0;
		for (const uint64_t *word = src + i - stride; word <= src + i + stride;
		     word += stride)
			dst[i] |= lefts(word) | *word | rights(word);
	}
}

static void paint_rgb(uint32_t *dst, struct sc_planes src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = xrgb(src.row[0][x], src.row[1][x], src.row[2][x]);
}

static void paint_ycbcr(uint32_t *dst, struct sc_planes src, int width,
			const struct sc_transform *to_rgb)
{
	for (int x = 0; x < width; x++)
		dst[x] = xrgb(transformed(src, x, to_rgb, 0), transformed(src, x, to_rgb, 1),
			      transformed(src, x, to_rgb, 2));
}

static void paint_gray(uint32_t *dst, const uint8_t *src, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = src[x] * 0x01010101u;
}

static void paint_bits(uint32_t *dst, const uint8_t *bits, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = bits[x / 8] >> x % 8 & 1 ? UINT32_MAX : 0;
}

/* Deep blue at 0, cyan at 96, green at 144, yellow at 192, red at 255. */
static void paint_heat(uint32_t *dst, const uint8_t *motion, int width)
{
	for (int x = 0; x < width; x++) {
		int m = motion[x];

		dst[x] = xrgb((m - 144) * 170 / 32, sc_min(m * 85, (255 - m) * 130) / 32,
			      sc_min(96 + m * 53 / 32, (144 - m) * 170 / 32));
	}
}

/* Red is 0.7 of the left green and 0.3 of the left blue. */
static void paint_anaglyph(uint32_t *dst, struct sc_planes left, struct sc_planes right, int width)
{
	for (int x = 0; x < width; x++)
		dst[x] = xrgb(mix(left.row[1][x], left.row[2][x], 77), right.row[1][x],
			      right.row[2][x]);
}

/* One byte of bits at a time. */
#define YUYV_STEP 8

static struct sc_planes unpack_step(uint8_t rows[3][YUYV_STEP], const uint8_t *src, int width)
{
	struct sc_planes planes = { { rows[0], rows[1], rows[2] } };

	unpack_yuyv(planes, src, width);
	return planes;
}

static void yuyv_to_rgb(struct sc_planes dst, const uint8_t *src, int width,
			const struct sc_transform *to_rgb)
{
	uint8_t rows[3][YUYV_STEP];

	for (int x = 0, n; (n = sc_min(width - x, YUYV_STEP)) > 0; x += n)
		transform(sc_planes_from(dst, x), unpack_step(rows, src + 2 * x, n), n, to_rgb);
}

static void yuyv_paint(uint32_t *dst, const uint8_t *src, int width,
		       const struct sc_transform *to_rgb)
{
	uint8_t rows[3][YUYV_STEP];

	for (int x = 0, n; (n = sc_min(width - x, YUYV_STEP)) > 0; x += n)
		paint_ycbcr(dst + x, unpack_step(rows, src + 2 * x, n), n, to_rgb);
}

static void yuyv_match_octagons(uint8_t *bits, const uint8_t *src, int width,
				const struct sc_octagons *region)
{
	uint8_t rows[3][YUYV_STEP];

	for (int x = 0, n; (n = sc_min(width - x, YUYV_STEP)) > 0; x += n)
		match_octagons(bits + x / 8, unpack_step(rows, src + 2 * x, n), n, region);
}

const struct sc_dsp sc_dsp_reference = SC_DSP_TABLE;
