/*
 * Frames from one process to another. Pixels go through slots of shared memory; a socket says which
 * slot is ready, and which is free again. The receiver believes nothing that it is told. One thread
 * uses each end.
 */
#pragma once

#include "base/error.h"
#include "base/frame.h"

#define SC_CHANNEL_SLOTS 3 /* One being read, one ready, one being written. */
#define SC_CHANNEL_FDS (1 + SC_CHANNEL_SLOTS)
#define SC_CHANNEL_MAX_INTERVAL_NS (3600 * SC_NS_PER_S)
#define SC_CHANNEL_CODEC_SIZE 16

struct sc_channel {
	int socket;
	struct sc_channel_slot {
		int fd;
		uint8_t *bytes;
		size_t size;
	} slots[SC_CHANNEL_SLOTS];
	unsigned next; /* The slot of the next frame. They are used in turn. */
	int lent;      /* Slots that the receiver has yet to give back. */
};

enum sc_channel_kind {
	SC_CHANNEL_FRAME,
	SC_CHANNEL_PROGRESS, /* Video is coming, but no key frame yet. */
	SC_CHANNEL_END,
	SC_CHANNEL_FAILURE,
	SC_CHANNEL_HEARTBEAT, /* The sender is waiting for the network, and has not hung. */
};

/* As it is on the socket. */
struct sc_channel_message {
	int64_t time_ns, interval_ns;
	uint64_t sequence;
	uint64_t bad_frames; /* So far. */
	int32_t kind, format, width, height, matrix, full_range;
	char codec[SC_CHANNEL_CODEC_SIZE];
	struct sc_error failure;
};

/* Makes both ends. The other process is given *far_socket, which the caller closes, and slots. */
int sc_channel_create(struct sc_channel *channel, int *far_socket, struct sc_error *err);

/* The other end, from its socket and slots at consecutive descriptors. */
void sc_channel_adopt(struct sc_channel *channel, int first_fd);

void sc_channel_finish(struct sc_channel *channel);

/*
 * Sender: makes *image a view of the next slot, to be filled and then sent. Fails with -EAGAIN if
 * none comes free within timeout_ms (-1 for no limit), and with -EPIPE if the receiver has gone or
 * has a message of its own.
 */
int sc_channel_acquire(struct sc_channel *channel, struct sc_image *image, enum sc_format format,
		       struct sc_size size, int timeout_ms);

/* Returns 0 or a negative errno. */
int sc_channel_send(struct sc_channel *channel, const struct sc_channel_message *message);

struct sc_channel_message sc_channel_describe(const struct sc_frame *frame);

/*
 * Receiver: takes the next message, waiting up to timeout_ms. For a frame it also fills in *frame,
 * and gives back the slot of the one before. Fails with -EAGAIN when there is none, -EPIPE when the
 * sender has gone, and -EBADMSG for nonsense.
 */
int sc_channel_receive(struct sc_channel *channel, struct sc_channel_message *message,
		       struct sc_frame *frame, int timeout_ms);
