/* Sends the daemon the frames of a file or a stream. */
#include <unistd.h>

#include "base/text.h"
#include "io/clock.h"
#include "media/convert.h"
#include "media/decoder.h"
#include "media/tasks.h"

#define RECONNECT_US 250000
#define HEARTBEAT_NS (80 * SC_NS_PER_MS)
#define ANSWER_MARGIN_NS (1500 * SC_NS_PER_MS)
#define PATIENT_NS (10 * SC_NS_PER_S)
#define PATIENT_EVERY 8
/* With packets always waiting for this long, it is falling behind the camera. */
#define BEHIND_NS (2 * SC_NS_PER_S)

struct player {
	struct sc_channel *channel;
	const struct sc_media_request *request;
	struct sc_decoder_options options;
	struct sc_decoder decoder;
	struct sc_picture_converter converter;
	AVFrame *picture, *next;
	int64_t time_ns;     /* Of the next frame. It rises on through loops. */
	int64_t answer_ns;   /* As in the request, and kept up to date. */
	int64_t sent_ns;     /* Of the last message. */
	uint64_t sequence;   /* Of the next frame, in this pass. */
	uint64_t bad_frames; /* In earlier passes. */
};

static int send_message(struct player *player, const struct sc_channel_message *message)
{
	player->sent_ns = sc_now_ns();
	return sc_channel_send(player->channel, message);
}

static void send_progress(void *player)
{
	send_message(player, &(struct sc_channel_message){ .kind = SC_CHANNEL_PROGRESS });
}

static void send_heartbeat(void *context)
{
	struct player *player = context;

	if (sc_now_ns() - player->sent_ns > HEARTBEAT_NS)
		send_message(player, &(struct sc_channel_message){ .kind = SC_CHANNEL_HEARTBEAT });
}

/* A live frame that the daemon has no room for is dropped. */
static int send_picture(struct player *player, int64_t interval_ns, struct sc_error *err)
{
	struct sc_decoder *decoder = &player->decoder;
	struct sc_frame frame = { .time_ns = player->time_ns,
				  .interval_ns = interval_ns,
				  .sequence = player->sequence++ };
	struct sc_channel_message message;
	struct sc_stored_picture stored;
	int ret = sc_picture_convert(
		&player->converter, &stored, player->picture,
		av_guess_sample_aspect_ratio(decoder->format, decoder->stream, player->picture),
		sc_decoder_display_matrix(decoder), err);

	if (ret < 0)
		return ret;
	player->time_ns += interval_ns;
	ret = sc_channel_acquire(player->channel, &frame.image, stored.image.format,
				 sc_stored_picture_size(&stored),
				 player->request->task == SC_MEDIA_WATCH ? 0 : -1);
	if (ret == 0) {
		sc_stored_picture_copy(&frame.image, &stored);
		message = sc_channel_describe(&frame);
		message.bad_frames = player->bad_frames + decoder->bad_frames;
		sc_text_copy(message.codec, sizeof(message.codec), sc_decoder_codec_name(decoder));
		ret = send_message(player, &message);
	}
	return ret < 0 && ret != -EAGAIN ? sc_fail(err, -ret, NULL, "cannot pass on a frame") : 0;
}

/* Each picture waits for the next, whose time says how long it lasts. */
static int send_every_picture(struct player *player, struct sc_error *err)
{
	struct sc_decoder *decoder = &player->decoder;
	int more = sc_decoder_read(decoder, player->next, err);

	while (more > 0) {
		int64_t interval_ns;

		FFSWAP(AVFrame *, player->picture, player->next);
		more = sc_decoder_read(decoder, player->next, err);
		interval_ns = sc_decoder_interval_ns(
			decoder, player->picture->best_effort_timestamp,
			more > 0 ? player->next->best_effort_timestamp : AV_NOPTS_VALUE);
		if (more >= 0 && send_picture(player, interval_ns, err) < 0)
			return err->code;
	}
	return more;
}

/* It ends the connection rather than fall behind, and uses more cores for the next. */
static int send_live_pictures(struct player *player, struct sc_error *err)
{
	struct sc_decoder *decoder = &player->decoder;
	int64_t last = AV_NOPTS_VALUE;
	int more;

	while ((more = sc_decoder_read(decoder, player->picture, err)) > 0) {
		int64_t timestamp = player->picture->best_effort_timestamp;
		int64_t interval_ns = sc_decoder_interval_ns(decoder, last, timestamp);

		/* A jump in a camera's clock is no reason to wait long for its next frame. */
		if (send_picture(player, FFMIN(interval_ns, SC_NS_PER_S), err) < 0)
			return err->code;
		last = timestamp;
		if (sc_now_ns() - decoder->idle_ns > BEHIND_NS) {
			player->options.is_parallel = true;
			return 0;
		}
	}
	return more;
}

/* One pass through a file, or one connection. It fails unless it gave a frame. */
static int play_once(struct player *player, struct sc_error *err)
{
	int64_t began_ns = sc_now_ns();
	int ret = sc_decoder_open(&player->decoder, player->request->address, player->options, err);

	player->sequence = 0;
	if (ret == 0)
		player->answer_ns = sc_now_ns() - began_ns;
	if (ret == 0)
		ret = player->request->task == SC_MEDIA_WATCH ? send_live_pictures(player, err)
							      : send_every_picture(player, err);
	player->bad_frames += player->decoder.bad_frames;
	sc_decoder_close(&player->decoder);
	if (ret == 0 && player->sequence == 0)
		return sc_refuse(err, EINVAL, "check that another player can play it",
				 "it has no whole frame");
	return ret;
}

/*
 * A connection made while the camera was away may never be answered, so one that takes much longer
 * than the last is given up. Now and then it gets the full time, in case the camera has slowed.
 */
static int64_t patience_ns(const struct player *player, unsigned timeouts)
{
	if (!player->answer_ns || (timeouts + 1) % PATIENT_EVERY == 0)
		return PATIENT_NS;
	return FFMIN(player->answer_ns + ANSWER_MARGIN_NS, PATIENT_NS);
}

/* Starting afresh would load FFmpeg again, which takes a Pi half a second. */
static int watch(struct player *player, struct sc_error *err)
{
	for (unsigned timeouts = 0;;) {
		struct sc_channel_message waiting = { .kind = SC_CHANNEL_FAILURE };
		int ret;

		player->options.open_by_ns = sc_now_ns() + patience_ns(player, timeouts);
		ret = play_once(player, err);
		if (ret == -EACCES || ret == -EPIPE || ret == -ENOMEM)
			return ret;
		waiting.failure = *err;
		waiting.failure.code = -EAGAIN;
		if (ret < 0 && send_message(player, &waiting) < 0)
			return ret;
		timeouts = ret == -ETIMEDOUT ? timeouts + 1 : 0;
		if (!timeouts)
			usleep(RECONNECT_US);
	}
}

static int play(struct player *player, struct sc_error *err)
{
	struct sc_channel_message end = { .kind = SC_CHANNEL_END };
	int ret;

	do
		ret = play_once(player, err);
	while (ret == 0 && player->request->task == SC_MEDIA_LOOP_FILE);
	end.bad_frames = player->bad_frames;
	if (ret == 0)
		send_message(player, &end);
	return ret;
}

int sc_media_play(struct sc_channel *channel, const struct sc_media_request *request,
		  struct sc_error *err)
{
	bool is_live = request->task == SC_MEDIA_WATCH;
	struct player player = {
		.channel = channel,
		.request = request,
		.answer_ns = request->answer_ns,
		.options = { .is_network = is_live || request->task == SC_MEDIA_PLAY_STREAM,
			     .progress = send_progress,
			     .heartbeat = is_live ? send_heartbeat : NULL,
			     .context = &player,
			     .is_parallel = !is_live },
		.picture = av_frame_alloc(),
		.next = av_frame_alloc(),
	};
	int ret;

	if (!player.picture || !player.next)
		ret = sc_fail_no_memory(err);
	else
		ret = is_live ? watch(&player, err) : play(&player, err);
	av_frame_free(&player.picture);
	av_frame_free(&player.next);
	sc_picture_converter_finish(&player.converter);
	return ret;
}
