#include "io/source/byte_stream.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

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

int sc_byte_stream_init(struct sc_byte_stream *feed, const char *name, bool may_map,
			struct sc_error *err)
{
	struct stat info;

	*feed = (struct sc_byte_stream){ .bytes = (const uint8_t *)"" };
	feed->fd = strcmp(name, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
					  : open(name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (feed->fd < 0 || fstat(feed->fd, &info) < 0)
		return read_failed(err, errno);
	if (isatty(feed->fd))
		return sc_refuse(err, EINVAL, "pipe in Y4M or MJPEG from ffmpeg or rpicam-vid",
				 "it is a terminal");
	feed->is_file = S_ISREG(info.st_mode) && lseek(feed->fd, 0, SEEK_CUR) == 0;
	feed->may_map = feed->is_file && may_map;
	if (feed->is_file)
		flock(feed->fd, LOCK_SH | LOCK_NB); /* Tells the sink not to write over it. */
	else
		fcntl(feed->fd, F_SETPIPE_SZ, PIPE_BYTES);
	return 0;
}

static void view_mapping(struct sc_byte_stream *feed)
{
	size_t skip = (size_t)(feed->position - feed->mapped_from);

	feed->bytes = feed->mapping.bytes + skip;
	feed->size = feed->mapping.size - skip;
}

static bool map_more(struct sc_byte_stream *feed, size_t wanted)
{
	int64_t from = feed->position - feed->position % sysconf(_SC_PAGESIZE);
	int64_t end = feed->position + (int64_t)(wanted + WINDOW_BYTES);
	struct stat info;

	if (fstat(feed->fd, &info) < 0 || info.st_size < feed->position + (int64_t)feed->size)
		return false;
	if (info.st_size == feed->position + (int64_t)feed->size) {
		feed->is_all = true;
		return true;
	}
	if (end > info.st_size || (feed->has_looped && info.st_size <= KEEP_MAPPED_BYTES))
		end = info.st_size;
	sc_mapping_close(&feed->mapping);
	if (!sc_mapping_open(&feed->mapping, feed->fd, from, (size_t)(end - from)))
		return false;
	feed->mapped_from = from;
	view_mapping(feed);
	return true;
}

/* Moves what is held to the start of a buffer of at least this size. */
static int make_room(struct sc_byte_stream *feed, size_t size, struct sc_error *err)
{
	if (feed->size && feed->bytes != feed->buffer)
		memmove(feed->buffer, feed->bytes, feed->size);
	if (size > feed->capacity) {
		size_t capacity = size + size / 4;
		uint8_t *buffer = realloc(feed->buffer, capacity);

		if (!buffer)
			return sc_fail_no_memory(err);
		feed->buffer = buffer;
		feed->capacity = capacity;
	}
	feed->bytes = feed->buffer;
	return 0;
}

static int read_more(struct sc_byte_stream *feed, size_t wanted, struct sc_error *err)
{
	size_t goal = wanted > feed->size + READ_AHEAD ? wanted : feed->size + READ_AHEAD;
	struct pollfd ready = { .fd = feed->fd, .events = POLLIN };
	ssize_t got;
	int ret;

	/* Not O_NONBLOCK: standard input is shared with other programs. */
	if (!feed->is_file && poll(&ready, 1, 0) <= 0)
		return 0;
	ret = make_room(feed, goal, err);
	if (ret < 0)
		return ret;
	got = feed->is_file ? pread(feed->fd, feed->buffer + feed->size, goal - feed->size,
				    (off_t)(feed->position + (int64_t)feed->size))
			    : read(feed->fd, feed->buffer + feed->size, goal - feed->size);
	if (got < 0)
		return errno == EAGAIN || errno == EINTR ? 0 : read_failed(err, errno);
	feed->size += (size_t)got;
	feed->is_all = got == 0;
	return 1;
}

int sc_byte_stream_fill(struct sc_byte_stream *feed, size_t wanted, struct sc_error *err)
{
	if (feed->may_map) {
		if (map_more(feed, wanted))
			return 1;
		sc_mapping_close(&feed->mapping);
		feed->may_map = false;
		feed->size = 0;
	}
	return read_more(feed, wanted, err);
}

int sc_byte_stream_check(const struct sc_byte_stream *feed, struct sc_error *err)
{
	if (sc_mapping_is_lost(&feed->mapping))
		return sc_refuse(err, EIO, "leave it alone until the run ends",
				 "it was cut short while it was being read");
	return 0;
}

void sc_byte_stream_drop(struct sc_byte_stream *feed, size_t size)
{
	feed->bytes += size;
	feed->size -= size;
	feed->position += (int64_t)size;
}

void sc_byte_stream_rewind(struct sc_byte_stream *feed)
{
	feed->position = 0;
	feed->size = 0;
	feed->is_all = false;
	feed->has_looped = true;
	if (feed->mapping.bytes && feed->mapped_from == 0)
		view_mapping(feed);
}

void sc_byte_stream_finish(struct sc_byte_stream *feed)
{
	sc_mapping_close(&feed->mapping);
	free(feed->buffer);
	if (feed->fd >= 0)
		close(feed->fd);
}
