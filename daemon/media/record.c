/* Encodes the daemon's XRGB pictures as H.264 in MP4. */
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/opt.h>
#include <libswscale/swscale.h>
#include <stdio.h>

#include "media/tasks.h"

#define TICKS ((AVRational){ 1, 90000 })
#define NANOSECONDS ((AVRational){ 1, SC_NS_PER_S })

struct recorder {
	AVFormatContext *format;
	AVCodecContext *codec;
	AVFrame *picture;
	AVPacket *packet;
	struct SwsContext *scaler;
	bool has_header;
	int64_t next_ticks; /* The earliest time that the next picture may have. */
	int64_t duration_ticks;
};

/* All of these return FFmpeg's codes. */

static int open_codec(struct recorder *recorder, const struct sc_frame *first)
{
	const AVCodec *h264 = avcodec_find_encoder(AV_CODEC_ID_H264);
	AVCodecContext *codec = recorder->codec = h264 ? avcodec_alloc_context3(h264) : NULL;

	if (!codec)
		return AVERROR_ENCODER_NOT_FOUND;
	/* Players want 4:2:0, whose sides are even. */
	codec->width = sc_round_up(first->image.width, 2);
	codec->height = sc_round_up(first->image.height, 2);
	codec->pix_fmt = AV_PIX_FMT_YUV420P;
	codec->color_range = AVCOL_RANGE_MPEG;
	codec->colorspace = AVCOL_SPC_SMPTE170M;
	codec->time_base = TICKS;
	codec->framerate = av_d2q((double)SC_NS_PER_S / (double)first->interval_ns, 60000);
	codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
	codec->thread_count = 0;
	codec->max_b_frames = 0;
	/* x264's settings for keeping up on a small board. Other encoders ignore them. */
	av_opt_set(codec->priv_data, "preset", "superfast", 0);
	av_opt_set(codec->priv_data, "crf", "20", 0);
	return avcodec_open2(codec, h264, NULL);
}

static int start(struct recorder *recorder, const struct sc_frame *first, int fd)
{
	AVStream *stream;
	char url[32];
	int ret = open_codec(recorder, first);

	snprintf(url, sizeof(url), "file:/proc/self/fd/%d", fd);
	if (ret >= 0)
		ret = avformat_alloc_output_context2(&recorder->format, NULL, "mp4", url);
	if (ret < 0)
		return ret;
	recorder->packet = av_packet_alloc();
	recorder->picture = av_frame_alloc();
	stream = avformat_new_stream(recorder->format, NULL);
	if (!recorder->packet || !recorder->picture || !stream)
		return AVERROR(ENOMEM);
	stream->time_base = TICKS;
	recorder->picture->format = recorder->codec->pix_fmt;
	recorder->picture->width = recorder->codec->width;
	recorder->picture->height = recorder->codec->height;
	ret = av_frame_get_buffer(recorder->picture, 0);
	if (ret >= 0)
		ret = avcodec_parameters_from_context(stream->codecpar, recorder->codec);
	if (ret >= 0)
		ret = avio_open(&recorder->format->pb, url, AVIO_FLAG_WRITE);
	if (ret >= 0)
		ret = avformat_write_header(recorder->format, NULL);
	recorder->has_header = ret >= 0;
	return ret;
}

/* NULL ends the video. */
static int encode(struct recorder *recorder, const AVFrame *picture)
{
	int ret = avcodec_send_frame(recorder->codec, picture);

	while (ret >= 0 && (ret = avcodec_receive_packet(recorder->codec, recorder->packet)) >= 0) {
		/* The file keeps only the last packet's, and takes the others from their times. */
		recorder->packet->duration = recorder->duration_ticks;
		av_packet_rescale_ts(recorder->packet, TICKS,
				     recorder->format->streams[0]->time_base);
		ret = av_interleaved_write_frame(recorder->format, recorder->packet);
	}
	return ret == AVERROR(EAGAIN) || ret == AVERROR_EOF ? 0 : ret;
}

static int add(struct recorder *recorder, const struct sc_frame *frame)
{
	const struct sc_image *image = &frame->image;
	AVFrame *picture = recorder->picture;

	recorder->scaler = sws_getCachedContext(recorder->scaler, image->width, image->height,
						AV_PIX_FMT_0RGB32, picture->width, picture->height,
						picture->format, SWS_BILINEAR, NULL, NULL, NULL);
	if (!recorder->scaler || av_frame_make_writable(picture) < 0)
		return AVERROR(ENOMEM);
	sws_scale(recorder->scaler, (const uint8_t *[4]){ image->plane[0] },
		  (int[4]){ image->stride[0] }, 0, image->height, picture->data, picture->linesize);
	picture->pts =
		FFMAX(av_rescale_q(frame->time_ns, NANOSECONDS, TICKS), recorder->next_ticks);
	recorder->next_ticks = picture->pts + 1;
	recorder->duration_ticks = av_rescale_q(frame->interval_ns, NANOSECONDS, TICKS);
	return encode(recorder, picture);
}

/* After a failure too, it tries to leave a file that plays. */
static int finish(struct recorder *recorder, int ret)
{
	int results[4] = { ret };

	if (recorder->has_header) {
		results[1] = encode(recorder, NULL);
		results[2] = av_write_trailer(recorder->format);
	}
	if (recorder->format)
		results[3] = avio_closep(&recorder->format->pb);
	avformat_free_context(recorder->format);
	avcodec_free_context(&recorder->codec);
	av_frame_free(&recorder->picture);
	av_packet_free(&recorder->packet);
	sws_freeContext(recorder->scaler);
	for (size_t i = 0; i < SC_COUNT(results); i++)
		if (results[i] < 0)
			return results[i];
	return 0;
}

int sc_media_record(struct sc_channel *channel, int fd, struct sc_error *err)
{
	struct recorder recorder = { 0 };
	struct sc_channel_message message;
	struct sc_frame frame;
	int ret = 0;

	while (ret >= 0 && sc_channel_receive(channel, &message, &frame, -1) == 0 &&
	       message.kind == SC_CHANNEL_FRAME) {
		if (!recorder.codec)
			ret = start(&recorder, &frame, fd);
		if (ret >= 0)
			ret = add(&recorder, &frame);
	}
	ret = finish(&recorder, ret);
	if (ret == AVERROR(ENOSPC) || ret == AVERROR(EDQUOT) || ret == AVERROR(EFBIG))
		return sc_refuse(err, ENOSPC, "free some disk space, or write fewer frames", "%s",
				 av_err2str(ret));
	if (ret < 0)
		return sc_refuse(err, EIO, "write to an ordinary file, or as .y4m", "%s",
				 av_err2str(ret));
	sc_channel_send(channel, &(struct sc_channel_message){ .kind = SC_CHANNEL_END });
	return 0;
}
