/* What a search for the next frame of a clip finds in the bytes that have arrived. */
#pragma once

#include <stddef.h>

enum sc_span_kind {
	SC_SPAN_FRAME,	 /* The first size bytes are a frame. */
	SC_SPAN_HEADER,	 /* The first size bytes describe the frames that follow. */
	SC_SPAN_BETWEEN, /* The first size bytes belong to no frame. */
	SC_SPAN_TORN,	 /* The first size bytes are part of a frame. */
	SC_SPAN_MORE,	 /* Ask again with at least size bytes. */
};

struct sc_span {
	enum sc_span_kind kind;
	size_t size;
};
