#include "io/source/v4l2/stream.h"

#include <poll.h>
#include <string.h>
#include <sys/mman.h>

#include "io/clock.h"

/* One being read, one being filled, two for scheduling delays. Many fail on a Pi 5. */
#define WANTED_BUFFERS 4
#define MAX_FAILURES 3

/* A buffer's description, in which a single-planar buffer also looks like one plane. */
struct slot {
	struct v4l2_buffer buffer;
	struct v4l2_plane planes[SC_LAYOUT_MAX_PARTS];
};

static int slot_ioctl(const struct sc_stream *stream, unsigned long request, int index,
		      struct slot *slot)
{
	bool multi = V4L2_TYPE_IS_MULTIPLANAR(stream->node->type);
	int ret;

	*slot = (struct slot){ .buffer = { .index = (uint32_t)index,
					   .type = stream->node->type,
					   .memory = V4L2_MEMORY_MMAP } };
	if (multi) {
		slot->buffer.m.planes = slot->planes;
		slot->buffer.length = (uint32_t)stream->parts;
	}
	ret = sc_video_node_ioctl(stream->node->fd, request, &slot->buffer);
	if (!multi)
		slot->planes[0] = (struct v4l2_plane){ .bytesused = slot->buffer.bytesused,
						       .length = slot->buffer.length,
						       .m.mem_offset = slot->buffer.m.offset };
	return ret;
}

static int request_buffers(const struct sc_video_node *node, uint32_t count)
{
	struct v4l2_requestbuffers request = { count, node->type, V4L2_MEMORY_MMAP };
	int ret = sc_video_node_ioctl(node->fd, VIDIOC_REQBUFS, &request);

	return ret < 0 ? ret : (int)request.count;
}

static int map_buffer(struct sc_stream *stream, int index)
{
	struct slot slot;
	int ret = slot_ioctl(stream, VIDIOC_QUERYBUF, index, &slot);

	for (int i = 0; ret == 0 && i < stream->parts; i++) {
		/* libcamerify accepts only this protection, and only the exact length. */
		void *bytes = mmap(NULL, slot.planes[i].length, PROT_READ | PROT_WRITE, MAP_SHARED,
				   stream->node->fd, slot.planes[i].m.mem_offset);

		if (bytes == MAP_FAILED)
			return -errno;
		stream->maps[index][i] = (struct sc_part){ bytes, slot.planes[i].length };
	}
	return ret < 0 ? ret : slot_ioctl(stream, VIDIOC_QBUF, index, &slot);
}

int sc_stream_start(struct sc_stream *stream, const struct sc_video_node *node, int parts)
{
	int type = (int)node->type, granted = request_buffers(node, WANTED_BUFFERS), ret = 0;

	if (granted <= 0)
		return granted < 0 ? granted : -ENOMEM;
	*stream = (struct sc_stream){ node, sc_min(granted, SC_STREAM_MAX_BUFFERS), parts,
				      .held = -1 };
	for (int i = 0; ret == 0 && i < stream->buffers; i++)
		ret = map_buffer(stream, i);
	return ret < 0 ? ret : sc_video_node_ioctl(node->fd, VIDIOC_STREAMON, &type);
}

/* An unplugged camera keeps its node's number for as long as anything of it is mapped. */
void sc_stream_stop(struct sc_stream *stream)
{
	int type;

	if (!stream->node)
		return;
	type = (int)stream->node->type;
	sc_video_node_ioctl(stream->node->fd, VIDIOC_STREAMOFF, &type);
	for (int i = 0; i < stream->buffers; i++)
		for (int j = 0; j < stream->parts && stream->maps[i][j].bytes; j++)
			munmap(stream->maps[i][j].bytes, stream->maps[i][j].size);
	request_buffers(stream->node, 0);
	stream->node = NULL;
}

/* Buffers go back in the order they came, which libcamerify relies on. */
static int give_back(struct sc_stream *stream)
{
	int index = stream->held;
	struct slot slot;

	stream->held = -1;
	return index < 0 ? 0 : slot_ioctl(stream, VIDIOC_QBUF, index, &slot);
}

/*
 * libcamerify remembers the frames that an earlier stream left unread, and for each would hand out
 * a buffer that is still being filled. Its descriptor, though, tells the truth.
 */
static int take_filled(const struct sc_stream *stream, struct slot *slot)
{
	if (poll(&(struct pollfd){ stream->node->fd, POLLIN }, 1, 0) <= 0)
		return -EAGAIN;
	return slot_ioctl(stream, VIDIOC_DQBUF, 0, slot);
}

/* Some drivers stamp frames from another clock, or not at all. Those get 0. */
static int64_t read_stamp(const struct v4l2_buffer *buffer)
{
	int64_t now_ns = sc_now_ns(), age_s = now_ns / SC_NS_PER_S - buffer->timestamp.tv_sec;
	int64_t time_ns;

	if ((buffer->flags & V4L2_BUF_FLAG_TIMESTAMP_MASK) != V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC ||
	    age_s < 0 || age_s > 1)
		return 0;
	time_ns = buffer->timestamp.tv_sec * SC_NS_PER_S + buffer->timestamp.tv_usec * SC_NS_PER_US;
	return time_ns < now_ns ? time_ns : now_ns;
}

static void describe(const struct sc_stream *stream, const struct slot *slot,
		     struct sc_raw_frame *frame)
{
	frame->sequence = slot->buffer.sequence;
	frame->time_ns = sc_now_ns();
	frame->stamp_ns = read_stamp(&slot->buffer);
	for (int i = 0; i < stream->parts; i++) {
		const struct sc_part *map = &stream->maps[slot->buffer.index][i];
		const struct v4l2_plane *plane = &slot->planes[i];
		size_t end = plane->bytesused < map->size ? plane->bytesused : map->size;
		size_t start = plane->data_offset < end ? plane->data_offset : end;

		frame->parts[i] = (struct sc_part){ map->bytes + start, end - start };
	}
}

/* libcamerify never clears a buffer's error flag, so there it is believed only the first time. */
static bool is_damaged(struct sc_stream *stream, const struct v4l2_buffer *buffer)
{
	uint32_t bit = UINT32_C(1) << buffer->index;
	bool is_stuck = stream->flagged & bit && strcmp(stream->node->driver, "libcamera") == 0;

	if (!(buffer->flags & V4L2_BUF_FLAG_ERROR))
		return false;
	stream->flagged |= bit;
	return !is_stuck;
}

int sc_stream_take(struct sc_stream *stream, struct sc_raw_frame *frame, uint64_t *bad)
{
	int ret = give_back(stream);
	bool good = false;

	for (int i = 0; ret == 0 && i < stream->buffers; i++) {
		struct slot slot;

		ret = take_filled(stream, &slot);
		if (ret == -EIO && ++stream->failures <= MAX_FAILURES) {
			++*bad;
			return good;
		}
		if (ret < 0)
			return ret == -EAGAIN ? good : ret;
		if (slot.buffer.index >= (uint32_t)stream->buffers)
			return -EIO;
		ret = give_back(stream);
		stream->held = (int)slot.buffer.index;
		stream->failures = 0;
		describe(stream, &slot, frame);
		good = !is_damaged(stream, &slot.buffer);
		*bad += !good;
	}
	return ret < 0 ? ret : good;
}
