#include "io/source/byte_stream.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* What follows a frame shows that it is whole, which saves searching it for a header. */
#define READ_AHEAD ((size_t)16 << 10)
#define PIPE_BYTES (1 << 20) /* A whole frame, so that its writer is not woken ten times. */
#define WINDOW_BYTES ((size_t)8 << 20)
/* Mapping a frame costs about as much as filtering it, so a looping clip stays mapped. */
#define KEEP_MAPPED_BYTES (sizeof(void *) < 8 ? INT64_C(256) << 20 : INT64_C(1) << 30)

static int read_failed(struct sc_error *err, int errnum)
{
	return sc_fail(err, errnum, errnum == EACCES ? "let this user read it" : "check the path",
		       "cannot read it");
}

int sc_byte_stream_init(struct sc_byte_stream *stream, const char *name, bool may_map,
			struct sc_error *err)
{
	struct stat info;

	*stream = (struct sc_byte_stream){ .bytes = (const uint8_t *)"" };
	stream->fd = strcmp(name, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
					    : open(name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (stream->fd < 0 || fstat(stream->fd, &info) < 0)
		return read_failed(err, errno);
	if (isatty(stream->fd))
		return sc_refuse(err, EINVAL, "pipe in Y4M or MJPEG from ffmpeg or rpicam-vid",
				 "it is a terminal");
	stream->is_file = S_ISREG(info.st_mode) && lseek(stream->fd, 0, SEEK_CUR) == 0;
	stream->may_map = stream->is_file && may_map;
	if (stream->is_file)
		flock(stream->fd, LOCK_SH | LOCK_NB); /* Tells the sink not to write over it. */
	else
		fcntl(stream->fd, F_SETPIPE_SZ, PIPE_BYTES);
	return 0;
}

void sc_byte_stream_adopt_pipe(struct sc_byte_stream *stream, int fd)
{
	*stream = (struct sc_byte_stream){ .bytes = (const uint8_t *)"", .fd = fd };
	fcntl(fd, F_SETPIPE_SZ, PIPE_BYTES);
}

static void view_mapping(struct sc_byte_stream *stream)
{
	size_t skip = (size_t)(stream->position - stream->mapped_from);

	stream->bytes = stream->mapping.bytes + skip;
	stream->size = stream->mapping.size - skip;
}

static bool map_more(struct sc_byte_stream *stream, size_t wanted)
{
	int64_t from = stream->position - stream->position % sysconf(_SC_PAGESIZE);
	int64_t end = stream->position + (int64_t)(wanted + WINDOW_BYTES);
	struct stat info;

	if (fstat(stream->fd, &info) < 0 || info.st_size < stream->position + (int64_t)stream->size)
		return false;
	if (info.st_size == stream->position + (int64_t)stream->size) {
		stream->is_all = true;
		return true;
	}
	if (end > info.st_size || (stream->has_looped && info.st_size <= KEEP_MAPPED_BYTES))
		end = info.st_size;
	sc_mapping_close(&stream->mapping);
	if (!sc_mapping_open(&stream->mapping, stream->fd, from, (size_t)(end - from)))
		return false;
	stream->mapped_from = from;
	view_mapping(stream);
	return true;
}

static bool reserve(struct sc_buffer *buffer, size_t size)
{
	uint8_t *memory;

	if (size <= buffer->capacity)
		return true;
	memory = realloc(buffer->memory, size + size / 4);
	if (memory)
		*buffer = (struct sc_buffer){ .memory = memory, .capacity = size + size / 4 };
	return memory;
}

/*
 * Makes room for this many bytes from the first that is held. What is held moves back only once as
 * much has been dropped, so a long queue is not copied for every frame.
 */
static int make_room(struct sc_byte_stream *stream, size_t size, struct sc_error *err)
{
	struct sc_buffer *buffer = &stream->buffer;
	size_t start = stream->size ? (size_t)(stream->bytes - buffer->memory) : 0;

	if (start && start >= stream->size) {
		memmove(buffer->memory, stream->bytes, stream->size);
		stream->bytes = buffer->memory;
		start = 0;
	}
	if (!reserve(buffer, start + size))
		return sc_fail_no_memory(err);
	stream->bytes = buffer->memory + start;
	return 0;
}

static int read_more(struct sc_byte_stream *stream, size_t wanted, struct sc_error *err)
{
	size_t goal = (wanted > stream->size ? wanted : stream->size) + READ_AHEAD;
	struct pollfd ready = { .fd = stream->fd, .events = POLLIN };
	uint8_t *end;
	ssize_t got;
	int ret;

	/* Not O_NONBLOCK: standard input is shared with other programs. */
	if (!stream->is_file && poll(&ready, 1, 0) <= 0)
		return 0;
	ret = make_room(stream, goal, err);
	if (ret < 0)
		return ret;
	end = (uint8_t *)stream->bytes + stream->size;
	got = stream->is_file ? pread(stream->fd, end, goal - stream->size,
				      (off_t)(stream->position + (int64_t)stream->size))
			      : read(stream->fd, end, goal - stream->size);
	if (got < 0)
		return errno == EAGAIN || errno == EINTR ? 0 : read_failed(err, errno);
	stream->size += (size_t)got;
	stream->is_all = got == 0;
	return 1;
}

int sc_byte_stream_fill(struct sc_byte_stream *stream, size_t wanted, struct sc_error *err)
{
	if (stream->may_map) {
		if (map_more(stream, wanted))
			return 1;
		sc_mapping_close(&stream->mapping);
		stream->may_map = false;
		stream->size = 0;
	}
	return read_more(stream, wanted, err);
}

int sc_byte_stream_drain(struct sc_byte_stream *stream, size_t limit, struct sc_error *err)
{
	int ret = 1;

	while (ret > 0 && stream->size < limit && !stream->is_all)
		ret = read_more(stream, stream->size + PIPE_BYTES, err);
	return ret < 0 ? ret : 0;
}

int sc_byte_stream_check(const struct sc_byte_stream *stream, struct sc_error *err)
{
	if (sc_mapping_is_lost(&stream->mapping))
		return sc_refuse(err, EIO, "leave it alone until the run ends",
				 "it was cut short while it was being read");
	return 0;
}

void sc_byte_stream_drop(struct sc_byte_stream *stream, size_t size)
{
	stream->bytes += size;
	stream->size -= size;
	stream->position += (int64_t)size;
}

struct sc_buffer *sc_byte_stream_detach(struct sc_byte_stream *stream, const uint8_t *dropped)
{
	struct sc_buffer left = stream->buffer;

	if ((uintptr_t)dropped - (uintptr_t)left.memory >= left.capacity ||
	    !reserve(&stream->spare, stream->size + READ_AHEAD))
		return NULL;
	stream->buffer = stream->spare;
	stream->bytes = memcpy(stream->buffer.memory, stream->bytes, stream->size);
	stream->spare = left;
	return &stream->spare;
}

void sc_byte_stream_rewind(struct sc_byte_stream *stream)
{
	stream->position = 0;
	stream->size = 0;
	stream->is_all = false;
	stream->has_looped = true;
	if (stream->mapping.bytes && stream->mapped_from == 0)
		view_mapping(stream);
}

void sc_byte_stream_finish(struct sc_byte_stream *stream)
{
	sc_mapping_close(&stream->mapping);
	sc_buffer_finish(&stream->buffer);
	sc_buffer_finish(&stream->spare);
	if (stream->fd >= 0)
		close(stream->fd);
}
