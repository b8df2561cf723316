/* The pictures of the video in a file or at an address. */
#pragma once

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <stdbool.h>

#include "base/error.h"

struct sc_decoder_options {
	bool is_network;
	/* Optional: called for each packet that is passed over while a key frame is awaited. */
	void (*progress)(void *context);
	/* Optional: called at least ten times a second while it waits for the network. */
	void (*heartbeat)(void *context);
	void *context;
	int64_t open_by_ns; /* When to give up opening; 0 for never. */
	bool is_parallel;   /* Decodes several frames at once, each of which then comes later. */
};

struct sc_decoder {
	struct sc_decoder_options options;
	AVFormatContext *format;
	AVStream *stream;      /* NULL until the first packet of video. */
	AVCodecContext *codec; /* Likewise. */
	AVPacket *packet;
	int64_t key_frame_due_ns; /* When it stops waiting for one; 0 once it has. */
	uint64_t bad_frames;
	int64_t idle_ns; /* When it last had to wait for a packet. */
};

/* After a failure too, the caller closes it. Errors do not name the address. */
int sc_decoder_open(struct sc_decoder *decoder, const char *address,
		    struct sc_decoder_options options, struct sc_error *err);
void sc_decoder_close(struct sc_decoder *decoder);

/* Waits for the next picture. Returns 1, 0 at the end, or a failure. */
int sc_decoder_read(struct sc_decoder *decoder, AVFrame *picture, struct sc_error *err);

/* From one picture to the next, by their timestamps. Without those, by the stated rate. */
int64_t sc_decoder_interval_ns(const struct sc_decoder *decoder, int64_t timestamp,
			       int64_t next_timestamp);

/* How the video is to be turned, as a display matrix; or NULL. */
const int32_t *sc_decoder_display_matrix(const struct sc_decoder *decoder);

/* For people: "H.264". */
const char *sc_decoder_codec_name(const struct sc_decoder *decoder);
