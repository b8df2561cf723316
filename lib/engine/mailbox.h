/*
 * Carries frames from one thread to another. The newest wins: nothing queues, so lag cannot build
 * up, and neither side ever waits for the other's work.
 */
#pragma once

#include <stdatomic.h>

#include "base/frame.h"
#include "base/text.h"

#define SC_FILE_NAME_SIZE 256

struct sc_mailbox {
	struct sc_slot {
		struct sc_buffer buffer;
		struct sc_frame frame;
		char file[SC_FILE_NAME_SIZE];
	} slots[3];
	int writing, reading;
	atomic_int waiting; /* The third slot, with a flag while it is unread. */
};

void sc_mailbox_init(struct sc_mailbox *mailbox);
void sc_mailbox_finish(struct sc_mailbox *mailbox);

/*
 * The writer: copies the frame, or takes its storage. Returns 1 if that replaced an unread one, 0,
 * or a failure.
 */
int sc_mailbox_put(struct sc_mailbox *mailbox, const struct sc_frame *frame, struct sc_error *err);

/* Any thread. */
bool sc_mailbox_has_unread(struct sc_mailbox *mailbox);

/* The reader: moves on to the unread frame, if there is one. */
bool sc_mailbox_take(struct sc_mailbox *mailbox);

/* The reader: the frame last taken, until the next is; or NULL. */
const struct sc_frame *sc_mailbox_held(const struct sc_mailbox *mailbox);

/* The reader: lets go of every frame that has arrived. */
void sc_mailbox_clear(struct sc_mailbox *mailbox);
