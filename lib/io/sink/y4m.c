/* A Y4M clip, in a file or on standard output. The first interval sets its rate. */
#include "codec/y4m.h"

#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "io/sink/output_file.h"
#include "io/sink/sink.h"

struct clip {
	struct sc_sink sink;
	int fd; /* From the first frame. */
	struct sc_buffer pixels;
};

static int open_clip(struct sc_sink *sink, struct sc_error *err)
{
	SC_CONTAINER_OF(sink, struct clip, sink)->fd = -1;
	if (sink->ops == &sc_sink_y4m)
		return sc_output_file_check(sink->name, err);
	if (isatty(STDOUT_FILENO))
		return sc_refuse(err, EINVAL, "pipe it to ffplay or ffmpeg",
				 "a terminal cannot show a Y4M clip");
	return 0;
}

static int put(const struct clip *clip, const void *bytes, size_t size, struct sc_error *err)
{
	int ret = sc_file_write_all(clip->fd, bytes, size);

	return ret < 0 ? sc_output_file_fail(err, -ret, clip->sink.name) : 0;
}

static int start(struct clip *clip, int64_t interval_ns, struct sc_error *err)
{
	char header[SC_Y4M_MAX_LINE];

	clip->fd = clip->sink.ops == &sc_sink_y4m ? sc_output_file_create(clip->sink.name, err)
						  : STDOUT_FILENO;
	if (clip->fd < 0)
		return clip->fd;
	return put(clip, header, sc_y4m_write_header(header, clip->sink.size, interval_ns), err);
}

static int write_clip(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		      struct sc_error *err)
{
	struct clip *clip = SC_CONTAINER_OF(sink, struct clip, sink);
	int ret = clip->fd < 0 ? start(clip, interval_ns, err) : 0;

	if (ret == 0)
		ret = sc_y4m_pack(&clip->pixels, picture, err);
	if (ret == 0)
		ret = put(clip, SC_Y4M_FRAME_LINE, strlen(SC_Y4M_FRAME_LINE), err);
	if (ret < 0)
		return ret;
	return put(clip, clip->pixels.memory,
		   sc_image_size(clip->pixels.image.format, picture->width, picture->height), err);
}

static void close_clip(struct sc_sink *sink)
{
	struct clip *clip = SC_CONTAINER_OF(sink, struct clip, sink);

	if (clip->fd >= 0 && sink->ops == &sc_sink_y4m)
		close(clip->fd);
	sc_buffer_finish(&clip->pixels);
}

const struct sc_sink_ops sc_sink_y4m = {
	".y4m",
	sizeof(struct clip),
	.is_clip = true,
	.open = open_clip,
	.write = write_clip,
	.close = close_clip,
};

const struct sc_sink_ops sc_sink_stdout = {
	"-",
	sizeof(struct clip),
	.is_clip = true,
	.open = open_clip,
	.write = write_clip,
	.close = close_clip,
};
