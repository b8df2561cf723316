/* What a file holds, going by its first bytes. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define SC_SNIFF_BYTES 12

enum sc_content {
	SC_CONTENT_UNKNOWN,
	SC_CONTENT_JPEG, /* One, or many in a row. */
	SC_CONTENT_PNG,
	SC_CONTENT_PNM,
	SC_CONTENT_Y4M,
	SC_CONTENT_VIDEO,   /* A container that saccade-media reads from a file. */
	SC_CONTENT_FOREIGN, /* A kind that ffmpeg reads and Saccade does not. */
};

struct sc_sniffed {
	enum sc_content content;
	const char *name; /* With its article: "an MP4 video". */
};

struct sc_sniffed sc_sniff(const uint8_t *bytes, size_t size);
