#include "media/decoder.h"

#include <stdio.h>

#include "base/image.h"
#include "io/child/media_helper.h"
#include "io/clock.h"

#define IDLE_NS (2 * SC_NS_PER_MS) /* A read that takes this long has waited for the network. */
#define KEY_FRAME_NS (30 * SC_NS_PER_S) /* Some streams refresh bit by bit, and have none. */
#define USUAL_INTERVAL_NS (SC_NS_PER_S / 30)
#define MAX_INTERVAL_NS SC_CHANNEL_MAX_INTERVAL_NS
#define NANOSECONDS ((AVRational){ 1, SC_NS_PER_S })

#define CHECK_CAMERA "check the camera's power and network, and its address"

/* No playlists or scripts, which would have it open whatever they name. */
#define FILE_FORMATS "mov,matroska,avi"
#define NETWORK_FORMATS FILE_FORMATS ",rtsp,mpjpeg,mjpeg,jpeg_pipe,mpegts,flv,live_flv,h264,hevc"

static int explain_network(int code, struct sc_error *err)
{
	switch (code) {
	case AVERROR_HTTP_UNAUTHORIZED:
	case AVERROR_HTTP_FORBIDDEN:
		return sc_refuse(err, EACCES,
				 "check both, which go before the host as USER:PASSWORD@",
				 "the camera refuses the user name or password");
	case AVERROR_HTTP_NOT_FOUND:
	case AVERROR_HTTP_BAD_REQUEST:
	case AVERROR_HTTP_OTHER_4XX:
		return sc_refuse(err, ENOENT, "look up the stream's path in the camera's manual",
				 "the camera has no such stream");
	case AVERROR_INVALIDDATA:
	case AVERROR(EINVAL):
		return sc_refuse(err, EINVAL, "give the address of the stream, not of a web page",
				 "what it sends is not H.264, H.265 or MJPEG video");
	case AVERROR_EXIT:
		return sc_refuse(err, ETIMEDOUT, CHECK_CAMERA, "the camera does not answer");
	default:
		return sc_refuse(err, EIO, CHECK_CAMERA, "cannot connect: %s", av_err2str(code));
	}
}

static int explain(const struct sc_decoder *decoder, int code, struct sc_error *err)
{
	if (code == AVERROR(ENOMEM))
		return sc_fail_no_memory(err);
	if (decoder->options.is_network)
		return explain_network(code, err);
	return sc_refuse(err, EINVAL, "check that it is whole, and that another player can play it",
			 "cannot read it as a video: %s", av_err2str(code));
}

static bool is_overdue(const struct sc_decoder *decoder)
{
	return decoder->options.open_by_ns && sc_now_ns() > decoder->options.open_by_ns;
}

/* FFmpeg asks before each read, and ten times a second while it waits for the network. */
static int should_interrupt(void *context)
{
	const struct sc_decoder *decoder = context;

	if (decoder->options.heartbeat)
		decoder->options.heartbeat(decoder->options.context);
	return is_overdue(decoder);
}

int sc_decoder_open(struct sc_decoder *decoder, const char *address,
		    struct sc_decoder_options options, struct sc_error *err)
{
	char url[sizeof("file:") + sizeof(((struct sc_media_request *)0)->address)];
	AVDictionary *settings = NULL;
	int ret;

	*decoder = (struct sc_decoder){ options, avformat_alloc_context(),
					.packet = av_packet_alloc() };
	if (!decoder->format || !decoder->packet)
		return sc_fail_no_memory(err);
	decoder->format->interrupt_callback = (AVIOInterruptCB){ should_interrupt, decoder };
	snprintf(url, sizeof(url), "%s%s", options.is_network ? "" : "file:", address);
	av_dict_set(&settings, "format_whitelist",
		    options.is_network ? NETWORK_FORMATS : FILE_FORMATS, 0);
	av_dict_set(&settings, "protocol_whitelist",
		    options.is_network ? "tcp,tls,http,https,httpproxy" : "file", 0);
	av_dict_set(&settings, "rtsp_transport", "tcp", 0);
	av_dict_set(&settings, "allowed_media_types", "video", 0);
	av_dict_set(&settings, "tls_verify", "0", 0); /* Cameras sign their own certificates. */
	ret = avformat_open_input(&decoder->format, url, NULL, &settings);
	if (ret < 0 && is_overdue(decoder))
		ret = AVERROR_EXIT;
	decoder->options.open_by_ns = 0;
	av_dict_free(&settings);
	/* On a live stream this would cost seconds, and the first packets tell enough. */
	if (ret >= 0 && !options.is_network)
		ret = avformat_find_stream_info(decoder->format, NULL);
	decoder->idle_ns = sc_now_ns();
	if (options.is_network)
		decoder->key_frame_due_ns = decoder->idle_ns + KEY_FRAME_NS;
	return ret < 0 ? explain(decoder, ret, err) : 0;
}

void sc_decoder_close(struct sc_decoder *decoder)
{
	avcodec_free_context(&decoder->codec);
	avformat_close_input(&decoder->format);
	av_packet_free(&decoder->packet);
}

static int open_codec(struct sc_decoder *decoder, AVStream *stream, struct sc_error *err)
{
	const AVCodecParameters *video = stream->codecpar;
	const AVCodec *codec = avcodec_find_decoder(video->codec_id);
	int ret;

	if (!codec)
		return sc_refuse(err, ENOTSUP, "use H.264, H.265 or MJPEG",
				 "there is no decoder for its video (%s)",
				 avcodec_get_name(video->codec_id));
	if (video->width && sc_image_check_size(video->width, video->height, err) < 0)
		return err->code;
	decoder->stream = stream;
	decoder->codec = avcodec_alloc_context3(codec);
	if (!decoder->codec || avcodec_parameters_to_context(decoder->codec, video) < 0)
		return sc_fail_no_memory(err);
	decoder->codec->pkt_timebase = stream->time_base;
	decoder->codec->max_pixels = SC_IMAGE_MAX_PIXELS;
	decoder->codec->thread_count = decoder->options.is_parallel ? 0 : 1;
	ret = avcodec_open2(decoder->codec, codec, NULL);
	return ret < 0 ? explain(decoder, ret, err) : 0;
}

static bool is_video(const AVStream *stream)
{
	return stream->codecpar->codec_type == AVMEDIA_TYPE_VIDEO &&
	       !(stream->disposition & AV_DISPOSITION_ATTACHED_PIC);
}

/* A stream that is joined between key frames would decode to gray smears. */
static int decode_packet(struct sc_decoder *decoder, const AVPacket *packet, struct sc_error *err)
{
	AVStream *stream = decoder->format->streams[packet->stream_index];

	if (!decoder->stream && is_video(stream) && open_codec(decoder, stream, err) < 0)
		return err->code;
	if (stream != decoder->stream || !packet->size)
		return 0;
	if (packet->flags & AV_PKT_FLAG_KEY || sc_now_ns() > decoder->key_frame_due_ns)
		decoder->key_frame_due_ns = 0;
	if (!decoder->key_frame_due_ns)
		decoder->bad_frames += avcodec_send_packet(decoder->codec, packet) < 0;
	else if (decoder->options.progress)
		decoder->options.progress(decoder->options.context);
	return 0;
}

/* However the packets end, the pictures that the codec still holds are given first. */
static int feed_codec(struct sc_decoder *decoder, struct sc_error *err)
{
	int64_t asked_ns = sc_now_ns();
	int ret = av_read_frame(decoder->format, decoder->packet);

	if (sc_now_ns() - asked_ns > IDLE_NS)
		decoder->idle_ns = sc_now_ns();
	if (ret == AVERROR(EAGAIN))
		return 0;
	if (ret < 0 && !decoder->codec)
		return sc_refuse(err, EINVAL, "check that another player can play it",
				 "it has no video");
	if (ret < 0) {
		avcodec_send_packet(decoder->codec, NULL);
		return 0;
	}
	ret = decode_packet(decoder, decoder->packet, err);
	av_packet_unref(decoder->packet);
	return ret;
}

int sc_decoder_read(struct sc_decoder *decoder, AVFrame *picture, struct sc_error *err)
{
	for (;;) {
		int ret = decoder->codec ? avcodec_receive_frame(decoder->codec, picture)
					 : AVERROR(EAGAIN);

		if (ret == 0 || ret == AVERROR_EOF)
			return ret == 0;
		if (ret == AVERROR(ENOMEM))
			return sc_fail_no_memory(err);
		if (ret != AVERROR(EAGAIN))
			decoder->bad_frames++;
		else if (feed_codec(decoder, err) < 0)
			return err->code;
	}
}

int64_t sc_decoder_interval_ns(const struct sc_decoder *decoder, int64_t timestamp,
			       int64_t next_timestamp)
{
	AVRational base = decoder->stream->time_base, rate = decoder->stream->avg_frame_rate;
	int64_t interval_ns = 0;

	if (timestamp != AV_NOPTS_VALUE && next_timestamp != AV_NOPTS_VALUE)
		interval_ns = av_sat_sub64(av_rescale_q(next_timestamp, base, NANOSECONDS),
					   av_rescale_q(timestamp, base, NANOSECONDS));
	if ((interval_ns <= 0 || interval_ns > MAX_INTERVAL_NS) && rate.num > 0 && rate.den > 0)
		interval_ns = av_rescale_q(1, av_inv_q(rate), NANOSECONDS);
	return interval_ns > 0 && interval_ns <= MAX_INTERVAL_NS ? interval_ns : USUAL_INTERVAL_NS;
}

const int32_t *sc_decoder_display_matrix(const struct sc_decoder *decoder)
{
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100)
	const AVCodecParameters *video = decoder->stream->codecpar;
	const AVPacketSideData *data = av_packet_side_data_get(
		video->coded_side_data, video->nb_coded_side_data, AV_PKT_DATA_DISPLAYMATRIX);

	return data ? (const void *)data->data : NULL;
#else
	return (const void *)av_stream_get_side_data(decoder->stream, AV_PKT_DATA_DISPLAYMATRIX,
						     NULL);
#endif
}

const char *sc_decoder_codec_name(const struct sc_decoder *decoder)
{
	switch (decoder->codec->codec_id) {
	case AV_CODEC_ID_H264:
		return "H.264";
	case AV_CODEC_ID_HEVC:
		return "H.265";
	case AV_CODEC_ID_MJPEG:
		return "MJPEG";
	default:
		return avcodec_get_name(decoder->codec->codec_id);
	}
}
