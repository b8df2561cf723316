#include "codec/mjpeg.h"

#include <string.h>

#define START "\xff\xd8\xff"
#define START_BYTES 3

enum marker {
	MARKER_FIRST = 0xc0,
	MARKER_RESTART_0 = 0xd0,
	MARKER_START = 0xd8,
	MARKER_END = 0xd9,
	MARKER_QUANTIZATION = 0xdb,
	MARKER_APPLICATION_0 = 0xe0,
	MARKER_PREFIX = 0xff,
};

static size_t find_start(const uint8_t *bytes, size_t from, size_t end)
{
	const uint8_t *found = memmem(bytes + from, end - from, START, START_BYTES);

	return found ? (size_t)(found - bytes) : end;
}

static bool has_segment(uint8_t marker)
{
	return marker >= MARKER_FIRST && marker != MARKER_PREFIX &&
	       (marker < MARKER_RESTART_0 || marker > MARKER_END);
}

static bool holds_any_bytes(uint8_t marker)
{
	return marker == MARKER_QUANTIZATION || marker >= MARKER_APPLICATION_0;
}

/*
 * Segments are stepped over, since one may hold a thumbnail with markers of its own. But when a
 * frame is torn inside a segment, the step lands somewhere in the next frame, and not on a marker.
 */
static struct sc_span step_over_segment(const uint8_t *bytes, size_t at, size_t size, bool is_all)
{
	size_t end =
		at + 4 <= size ? at + 2 + (size_t)(bytes[at + 2] << 8 | bytes[at + 3]) : at + 4;
	size_t seen = end + 2 < size ? end + 2 : size, start;

	if (end + 2 > size && !is_all)
		return (struct sc_span){ SC_SPAN_MORE, end + 2 };
	if (holds_any_bytes(bytes[at + 1]) && end + 2 <= size && bytes[end] == MARKER_PREFIX &&
	    has_segment(bytes[end + 1]))
		return (struct sc_span){ SC_SPAN_BETWEEN, end };
	start = find_start(bytes, at + 2, seen);
	if (start < seen)
		return (struct sc_span){ SC_SPAN_TORN, start };
	return (struct sc_span){ SC_SPAN_BETWEEN, end < size ? end : size };
}

static struct sc_span find_end(struct sc_mjpeg_scanner *scanner, const uint8_t *bytes, size_t size,
			       bool is_all)
{
	for (;;) {
		const uint8_t *prefix =
			memchr(bytes + scanner->offset, MARKER_PREFIX, size - scanner->offset);
		size_t at = prefix ? (size_t)(prefix - bytes) : size;
		struct sc_span step = { SC_SPAN_BETWEEN, at + 1 };

		scanner->offset = at;
		if (at + 2 > size)
			return is_all ? (struct sc_span){ SC_SPAN_FRAME, size }
				      : (struct sc_span){ SC_SPAN_MORE, size + 1 };
		if (bytes[at + 1] == MARKER_END)
			return (struct sc_span){ SC_SPAN_FRAME, at + 2 };
		if (bytes[at + 1] == MARKER_START)
			return (struct sc_span){ SC_SPAN_FRAME, at };
		if (has_segment(bytes[at + 1]))
			step = step_over_segment(bytes, at, size, is_all);
		if (step.kind != SC_SPAN_BETWEEN)
			return step;
		scanner->offset = step.size;
	}
}

struct sc_span sc_mjpeg_scan(struct sc_mjpeg_scanner *scanner, const uint8_t *bytes, size_t size,
			     bool is_all)
{
	struct sc_span span;

	if (size < START_BYTES)
		return is_all && size ? (struct sc_span){ SC_SPAN_BETWEEN, size }
				      : (struct sc_span){ SC_SPAN_MORE, START_BYTES };
	if (scanner->offset == 0) {
		size_t start = find_start(bytes, 0, size);

		/* The last bytes may be the first of a start marker. */
		if (start > 0)
			return (struct sc_span){ SC_SPAN_BETWEEN,
						 start < size ? start : size - (START_BYTES - 1) };
		scanner->offset = 2;
	}
	span = find_end(scanner, bytes, size, is_all);
	if (span.kind != SC_SPAN_MORE)
		scanner->offset = 0;
	return span;
}
