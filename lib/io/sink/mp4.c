/* H.264 in MP4, encoded by saccade-media. Each picture is shown for its own interval. */
#include <unistd.h>

#include "io/child/media_helper.h"
#include "io/sink/output_file.h"
#include "io/sink/sink.h"

#define HUNG_MS 30000

struct mp4 {
	struct sc_sink sink;
	struct sc_media_helper helper; /* From the first picture. */
	int64_t time_ns;
};

static int open_mp4(struct sc_sink *sink, struct sc_error *err)
{
	char path[SC_PATH_SIZE];

	if (sc_media_helper_find(path, err) < 0)
		return sc_error_prefix(err, "cannot write %s", sink->name);
	return sc_output_file_check(sink->name, err);
}

static int start(struct mp4 *mp4, struct sc_error *err)
{
	int fd = sc_output_file_create(mp4->sink.name, err), ret;

	if (fd < 0)
		return fd;
	ret = sc_media_helper_start(&mp4->helper, &(struct sc_media_request){ SC_MEDIA_RECORD }, fd,
				    err);
	close(fd);
	return ret < 0 ? sc_error_prefix(err, "cannot write %s", mp4->sink.name) : 0;
}

/* Waits for the helper's last word, unless code already says that there will be none. */
static int conclude(struct mp4 *mp4, int code, struct sc_error *err)
{
	struct sc_channel_message last;
	struct sc_frame none;
	int ret = code == -EAGAIN || code == -ENOMEM
			  ? code
			  : sc_channel_receive(&mp4->helper.channel, &last, &none, HUNG_MS);

	if (ret < 0)
		ret = sc_media_helper_failed(&mp4->helper, ret, err);
	else if (last.kind == SC_CHANNEL_FAILURE)
		ret = sc_refuse(err, -last.failure.code, NULL, "%s", last.failure.message);
	sc_media_helper_stop(&mp4->helper, 0);
	return ret < 0 ? sc_error_prefix(err, "cannot write %s", mp4->sink.name) : 0;
}

static int write_mp4(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		     struct sc_error *err)
{
	struct mp4 *mp4 = SC_CONTAINER_OF(sink, struct mp4, sink);
	struct sc_frame frame = { .time_ns = mp4->time_ns, .interval_ns = interval_ns };
	struct sc_channel_message message;
	int ret = mp4->time_ns ? 0 : start(mp4, err);

	if (ret < 0)
		return ret;
	/* Starting again would empty the file. */
	if (!mp4->helper.process.pid)
		return sc_output_file_fail(err, EIO, sink->name);
	if (interval_ns <= 0 || interval_ns > SC_CHANNEL_MAX_INTERVAL_NS)
		frame.interval_ns = interval_ns > 0 ? SC_CHANNEL_MAX_INTERVAL_NS : SC_NS_PER_MS;
	mp4->time_ns += frame.interval_ns;
	ret = sc_channel_acquire(&mp4->helper.channel, &frame.image, picture->format, sink->size,
				 HUNG_MS);
	if (ret == 0) {
		sc_image_copy(&frame.image, picture);
		message = sc_channel_describe(&frame);
		ret = sc_channel_send(&mp4->helper.channel, &message);
	}
	return ret < 0 ? conclude(mp4, ret, err) : 0;
}

static int flush_mp4(struct sc_sink *sink, struct sc_error *err)
{
	struct mp4 *mp4 = SC_CONTAINER_OF(sink, struct mp4, sink);

	if (!mp4->helper.process.pid)
		return 0;
	return conclude(mp4,
			sc_channel_send(&mp4->helper.channel,
					&(struct sc_channel_message){ .kind = SC_CHANNEL_END }),
			err);
}

static void close_mp4(struct sc_sink *sink)
{
	sc_media_helper_stop(&SC_CONTAINER_OF(sink, struct mp4, sink)->helper, HUNG_MS);
}

const struct sc_sink_ops sc_sink_mp4 = {
	".mp4",
	sizeof(struct mp4),
	.is_clip = true,
	.open = open_mp4,
	.write = write_mp4,
	.flush = flush_mp4,
	.close = close_mp4,
};
