/* YUV4MPEG2: a header line, then frames that each follow a line starting with FRAME. */
#pragma once

#include "base/error.h"
#include "base/image.h"
#include "codec/frame_scan.h"

#define SC_Y4M_MAX_LINE 1024
#define SC_Y4M_FRAME_LINE "FRAME\n"

/* So many frames in so many seconds. */
struct sc_rate {
	int32_t frames, seconds;
};

#define SC_DEFAULT_RATE ((struct sc_rate){ 30, 1 })

/* When a frame is due, with no rounding error building up. */
int64_t sc_rate_time_ns(struct sc_rate rate, uint64_t frame);

struct sc_y4m {
	int width, height;
	struct sc_rate rate;
	bool full_range;
	enum sc_format format; /* Of the unpacked frames. */
	int depth;	       /* Bits a sample, as stored. */
	bool quarter_chroma;   /* Stored as 4:1:1. */
	size_t frame_bytes;    /* Without the FRAME line. */
};

/* Returns the header's length, 0 when more bytes are needed, or a failure. */
int sc_y4m_read_header(struct sc_y4m *y4m, const uint8_t *bytes, size_t size, struct sc_error *err);

/*
 * A frame's span includes its FRAME line. After damage, finds the next such line. A writer that
 * starts again sends a new header, which may cut a frame short: pass it to sc_y4m_read_header.
 * Until the first header, y4m may be zeroed.
 */
struct sc_span sc_y4m_scan(const struct sc_y4m *y4m, const uint8_t *bytes, size_t size);

/* *image is a view of the frame's span, or of scratch for layouts that have to be converted. */
int sc_y4m_unpack(const struct sc_y4m *y4m, struct sc_image *image, const uint8_t *span,
		  size_t span_size, struct sc_buffer *scratch, struct sc_error *err);

/* The header of a clip of frames from sc_y4m_pack. Returns its length. */
size_t sc_y4m_write_header(char header[SC_Y4M_MAX_LINE], struct sc_size size, int64_t interval_ns);

/* Converts XRGB to limited-range BT.601 YUV444, which keeps lines one pixel wide sharp. */
int sc_y4m_pack(struct sc_buffer *out, const struct sc_image *picture, struct sc_error *err);
