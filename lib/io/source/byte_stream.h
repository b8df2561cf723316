/* A moving window on the bytes of a file or a pipe. It never waits. Errors do not name the file. */
#pragma once

#include "base/image.h"
#include "io/source/mapped_file.h"

struct sc_byte_stream {
	/* What has arrived and has not been dropped. It lasts until the next fill. */
	const uint8_t *bytes;
	size_t size;
	bool is_all; /* No more will come. */

	int fd;
	bool is_file; /* Otherwise it is a pipe or a socket, which cannot go back. */
	bool may_map, has_looped;
	int64_t position; /* Of bytes[0] in the file. */
	struct sc_mapping mapping;
	int64_t mapped_from;
	struct sc_buffer buffer, spare; /* Only their memory is used. */
};

/* The name "-" is standard input. With may_map, a file's bytes are not copied. */
int sc_byte_stream_init(struct sc_byte_stream *stream, const char *name, bool may_map,
			struct sc_error *err);

/* Takes over the reading end of a pipe. */
void sc_byte_stream_adopt_pipe(struct sc_byte_stream *stream, int fd);

/* Tries to bring size up to wanted. Returns 1 when there is news, 0 when a pipe has none. */
int sc_byte_stream_fill(struct sc_byte_stream *stream, size_t wanted, struct sc_error *err);

/* Takes all that a pipe has, until size reaches limit. */
int sc_byte_stream_drain(struct sc_byte_stream *stream, size_t limit, struct sc_error *err);

/* Fails when the file has shrunk under bytes that were handed out. */
int sc_byte_stream_check(const struct sc_byte_stream *stream, struct sc_error *err);

void sc_byte_stream_drop(struct sc_byte_stream *stream, size_t size);

/*
 * Moves what is held to other memory, and returns the buffer that it has left, which may be swapped
 * for another. Returns NULL, and does nothing, unless the dropped byte lies in that buffer.
 */
struct sc_buffer *sc_byte_stream_detach(struct sc_byte_stream *stream, const uint8_t *dropped);

/* Goes back to the start of a file. */
void sc_byte_stream_rewind(struct sc_byte_stream *stream);

void sc_byte_stream_finish(struct sc_byte_stream *stream);
