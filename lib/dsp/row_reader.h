/* Reads any image a row at a time, so that stages fuse and their rows stay in cache. */
#pragma once

#include "base/image.h"
#include "dsp/dsp.h"

enum sc_space {
	SC_SPACE_RGB,
	SC_SPACE_VIDEO,	 /* Limited-range BT.601 YCbCr, as webcams send it. */
	SC_SPACE_JPEG,	 /* Full-range BT.601 YCbCr. */
	SC_SPACE_NATIVE, /* The image's own, unconverted. */
};

/* Room for one row with a margin on both sides, at a pitch that keeps rows apart in the cache. */
#define SC_ROW_MARGIN 64
#define SC_ROW_PITCH(width) (((width) + 63) / 64 * 64 + SC_ROW_MARGIN)
#define SC_ROWS_SIZE(count) ((count)*SC_ROW_PITCH(SC_IMAGE_MAX_SIDE) + SC_ROW_MARGIN)

static inline uint8_t *sc_rows_at(uint8_t *rows, int width, int index)
{
	return rows + SC_ROW_MARGIN + index * SC_ROW_PITCH(width);
}

/* Caller's storage, usually the stack; only what a row needs is touched. */
struct sc_row_reader {
	const struct sc_dsp *dsp;
	const struct sc_image *image;
	bool converts, yuyv_to_rgb;
	struct sc_transform transform;
	_Alignas(64) uint8_t rows[SC_ROWS_SIZE(6)];
};

void sc_row_reader_init(struct sc_row_reader *reader, const struct sc_dsp *dsp,
			const struct sc_image *image, enum sc_space space);

/* Row y as three planes, to be read only, and only until the reader's next use. */
struct sc_planes sc_row_reader_planes(struct sc_row_reader *reader, int y);

/* Writes row y as full-range gray. */
void sc_row_reader_gray(struct sc_row_reader *reader, int y, uint8_t *dst);

/* Writes row y as XRGB. The reader's space is SC_SPACE_RGB. */
void sc_row_reader_xrgb(struct sc_row_reader *reader, int y, uint32_t *dst);

/* One colour, 0xRRGGBB, as Y, Cb and Cr in SC_SPACE_VIDEO, unrounded. */
void sc_rgb_to_video(uint32_t rgb, double ycbcr[3]);
