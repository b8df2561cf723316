/*
 * Y4M, MJPEG or raw frames from a pipe.
 *
 * Its writer may be a camera, whose newest frame is wanted whatever rate its header states, or a
 * Y4M file poured in, which has to be held to that rate. Reading ahead tells them apart without
 * losing a frame: only a file can keep a long queue full.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/clock.h"
#include "io/source/clip_reader.h"

#define QUEUE_FRAMES 120
#define QUEUE_BYTES ((size_t)24 << 20)
/* A writer that has not filled the queue for this long is keeping its own time... */
#define LIVE_AFTER_NS (500 * SC_NS_PER_MS)
/* ...and after this long no later burst, as when the reader was held up, makes it a file again. */
#define LIVE_FOR_GOOD_NS (3 * SC_NS_PER_S)

struct pipe {
	struct sc_clip clip;
	bool takes_every_frame, is_live_for_good;
	int64_t full_ns; /* When the queue was last full; at first, when a frame first came. */
	int64_t next_ns; /* When a poured file's next frame is due. */
};

static struct pipe *pipe_of(struct sc_source *source)
{
	return SC_CONTAINER_OF(source, struct pipe, clip.source);
}

static size_t queue_limit(const struct sc_clip *clip)
{
	uint64_t frame = clip->y4m.frame_bytes + strlen(SC_Y4M_FRAME_LINE);
	uint64_t bytes = QUEUE_FRAMES * frame;

	if (!clip->y4m.frame_bytes || bytes > QUEUE_BYTES)
		bytes = QUEUE_BYTES;
	return (size_t)(bytes > 2 * frame ? bytes : 2 * frame);
}

static bool is_full(const struct sc_clip *clip)
{
	return clip->stream.is_all || clip->stream.size >= queue_limit(clip);
}

/* MJPEG and raw frames state no rate to be held to. */
static bool is_poured(struct pipe *pipe, int64_t now_ns)
{
	if (!pipe->clip.has_given_frame || is_full(&pipe->clip))
		pipe->full_ns = now_ns;
	pipe->is_live_for_good |= now_ns - pipe->full_ns > LIVE_FOR_GOOD_NS;
	if (!pipe->clip.container)
		return true;
	return pipe->clip.y4m.frame_bytes && !pipe->is_live_for_good &&
	       now_ns - pipe->full_ns < LIVE_AFTER_NS;
}

/* It runs a little fast, so that a camera which began with a full queue leaves it in the end. */
static void schedule(struct pipe *pipe, bool poured, int64_t now_ns, int64_t interval_ns)
{
	if (!poured || !pipe->next_ns)
		pipe->next_ns = now_ns;
	pipe->next_ns += interval_ns - interval_ns / 100;
}

static int pipe_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct pipe *pipe = pipe_of(source);
	struct sc_clip *clip = &pipe->clip;
	int64_t now_ns = sc_now_ns();
	bool poured;
	int ret;

	if (pipe->takes_every_frame)
		return sc_clip_read(clip, frame, false, err);
	if (sc_byte_stream_drain(&clip->stream, queue_limit(clip), err) < 0)
		return sc_error_prefix(err, "%s", source->label);
	poured = is_poured(pipe, now_ns);
	if (poured && now_ns < pipe->next_ns) {
		source->fd = is_full(clip) ? -1 : clip->stream.fd;
		source->due_ns = pipe->next_ns;
		return SC_READ_AGAIN;
	}
	ret = sc_clip_read(clip, frame, !poured, err);
	source->fd = clip->stream.fd;
	source->due_ns = ret == SC_READ_FRAME ? now_ns : 0;
	if (ret == SC_READ_FRAME) {
		schedule(pipe, poured, now_ns, frame->interval_ns);
		frame->time_ns = now_ns;
	}
	return ret;
}

static void pipe_flush(struct sc_source *source)
{
	struct sc_clip *clip = &pipe_of(source)->clip;
	struct sc_frame frame;
	struct sc_error err;

	/* A failure comes up again at the next read. */
	if (sc_byte_stream_drain(&clip->stream, 2 * queue_limit(clip), &err) == 0)
		sc_clip_read(clip, &frame, true, &err);
}

static void pipe_close(struct sc_source *source)
{
	struct pipe *pipe = pipe_of(source);

	sc_clip_finish(&pipe->clip);
	free(pipe);
}

static int pipe_open(struct sc_source **out, const struct sc_source_request *request,
		     struct sc_error *err)
{
	struct pipe *pipe = calloc(1, sizeof(*pipe));
	int ret;

	if (!pipe)
		return sc_fail_no_memory(err);
	ret = sc_clip_init(&pipe->clip, &sc_source_pipe, request, err);
	if (ret < 0) {
		pipe_close(&pipe->clip.source);
		return ret;
	}
	pipe->takes_every_frame = request->hurry;
	pipe->clip.source.fd = pipe->clip.stream.fd;
	*out = &pipe->clip.source;
	return 0;
}

static bool pipe_claims(const struct sc_source_request *request)
{
	struct stat info;

	if (!sc_is_standard_input(request->name))
		return stat(request->name, &info) == 0 && S_ISFIFO(info.st_mode);
	return fstat(STDIN_FILENO, &info) < 0 || !S_ISREG(info.st_mode) ||
	       lseek(STDIN_FILENO, 0, SEEK_CUR) != 0;
}

const struct sc_source_ops sc_source_pipe = {
	.name = "pipe",
	.traits = SC_SOURCE_LIVE | SC_SOURCE_BLOCKS,
	.stall_remedy = "check the program that writes it",
	.claims = pipe_claims,
	.open = pipe_open,
	.read = pipe_read,
	.flush = pipe_flush,
	.close = pipe_close,
};
