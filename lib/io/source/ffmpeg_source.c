#include "io/source/ffmpeg_source.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "io/clock.h"

#define START_NS (12 * SC_NS_PER_S)	 /* A restreamer may first have to wake its camera. */
#define FILE_START_NS (60 * SC_NS_PER_S) /* Trying again would not make the machine faster. */
#define LOCKOUT_NS (10 * SC_NS_PER_S)	 /* Many lock out whoever keeps trying a wrong password. */
/* A live decoder has hung when it is silent for this long, plus twice its longest silence. */
#define HANG_NS (600 * SC_NS_PER_MS)

struct decoded {
	struct sc_source source;
	struct sc_media_helper helper;
	bool is_live, has_ended;
	int file_fd;
	int64_t heard_ns, longest_silence_ns; /* Of a live one. */
	char codec[SC_CHANNEL_CODEC_SIZE];
};

static int report_failure(struct sc_source *source, const struct sc_error *failure,
			  struct sc_error *err)
{
	if (failure->code == -EACCES)
		source->retry_ns = LOCKOUT_NS;
	return sc_refuse(err, -failure->code, NULL, "%s", failure->message);
}

/*
 * Its first frame is a key frame, and so shows how long decoding may take. Until then it may also
 * be silent while it looks up a name.
 */
static void watch_for_hang(struct decoded *decoded, enum sc_channel_kind kind)
{
	int64_t now_ns = sc_now_ns(), silence_ns = now_ns - decoded->heard_ns;
	bool is_playing =
		kind == SC_CHANNEL_FRAME || (decoded->source.due_ns && kind != SC_CHANNEL_FAILURE);

	if (is_playing && decoded->heard_ns && silence_ns > decoded->longest_silence_ns)
		decoded->longest_silence_ns = silence_ns;
	decoded->heard_ns = now_ns;
	decoded->source.due_ns =
		is_playing ? now_ns + HANG_NS + 2 * decoded->longest_silence_ns : 0;
}

static bool has_hung(const struct decoded *decoded)
{
	return decoded->source.due_ns && sc_now_ns() >= decoded->source.due_ns;
}

static int receive(struct decoded *decoded, struct sc_frame *frame, struct sc_error *err)
{
	struct sc_channel_message message;
	int ret = sc_channel_receive(&decoded->helper.channel, &message, frame, 0);

	decoded->source.has_progress = ret == 0 && message.kind == SC_CHANNEL_PROGRESS;
	if (ret == -EAGAIN && !has_hung(decoded))
		return SC_READ_AGAIN;
	if (ret < 0)
		return sc_media_helper_failed(&decoded->helper, ret, err);
	if (decoded->is_live)
		watch_for_hang(decoded, (enum sc_channel_kind)message.kind);
	if (message.kind == SC_CHANNEL_PROGRESS || message.kind == SC_CHANNEL_HEARTBEAT)
		return SC_READ_AGAIN;
	if (message.kind == SC_CHANNEL_FAILURE)
		return report_failure(&decoded->source, &message.failure, err);
	if (message.bad_frames > decoded->source.bad_frames)
		decoded->source.bad_frames = message.bad_frames;
	decoded->has_ended = message.kind == SC_CHANNEL_END;
	if (decoded->has_ended)
		return SC_READ_END;
	sc_text_copy_printable(decoded->codec, sizeof(decoded->codec), message.codec);
	return SC_READ_FRAME;
}

int sc_decoded_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct decoded *decoded = SC_CONTAINER_OF(source, struct decoded, source);
	int ret = decoded->has_ended ? SC_READ_END : receive(decoded, frame, err);

	for (int i = 1; decoded->is_live && ret == SC_READ_FRAME && i < SC_CHANNEL_SLOTS; i++) {
		int newer = receive(decoded, frame, err);

		if (newer == SC_READ_AGAIN)
			break;
		ret = newer;
	}
	if (decoded->is_live && ret == SC_READ_FRAME)
		frame->time_ns = sc_now_ns();
	return ret < 0 ? sc_error_prefix(err, "%s", source->label) : ret;
}

void sc_decoded_close(struct sc_source *source)
{
	struct decoded *decoded = SC_CONTAINER_OF(source, struct decoded, source);

	sc_media_helper_stop(&decoded->helper, 0);
	if (decoded->file_fd >= 0)
		close(decoded->file_fd);
	free(decoded);
}

int sc_decoded_open(struct sc_source **out, const struct sc_source_ops *ops, const char *label,
		    const struct sc_media_request *request, int file_fd, struct sc_error *err)
{
	struct decoded *decoded = calloc(1, sizeof(*decoded));

	if (!decoded) {
		if (file_fd >= 0)
			close(file_fd);
		return sc_fail_no_memory(err);
	}
	decoded->file_fd = file_fd;
	decoded->is_live = request->task == SC_MEDIA_WATCH;
	if (sc_media_helper_start(&decoded->helper, request, file_fd, err) < 0) {
		sc_decoded_close(&decoded->source);
		return sc_error_prefix(err, "%s", label);
	}
	decoded->source = (struct sc_source){
		.ops = ops,
		.format_name = decoded->codec,
		.fd = decoded->helper.channel.socket,
		.start_ns = file_fd < 0 ? START_NS : FILE_START_NS,
	};
	sc_text_copy_printable(decoded->source.label, sizeof(decoded->source.label), label);
	*out = &decoded->source;
	return 0;
}
