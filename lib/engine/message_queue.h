/*
 * Carries messages to the one owner of something, in order. They stay in their senders' memory, so
 * the queue cannot fill. In batch there is one thread, and each is handled as it is sent.
 */
#pragma once

#include <pthread.h>

#include "base/error.h"
#include "engine/options.h"

/* Zeroed, it is not on its way. */
struct sc_envelope {
	void *message;
	struct sc_error *err;
	struct sc_envelope *next;
	bool pending;
	int outcome;
};

struct sc_message_queue {
	/* The owner sets these four before sc_message_queue_init. */
	const struct sc_engine_options *options;
	enum sc_wake thread;
	int (*handle)(void *owner, void *message, struct sc_error *err);
	void *owner;

	pthread_mutex_t lock;
	pthread_cond_t handled;
	struct sc_envelope *first;
};

void sc_message_queue_init(struct sc_message_queue *queue);
void sc_message_queue_finish(struct sc_message_queue *queue);

/*
 * Dispatches the owner, and does not wait for its thread. Leave the envelope and its message alone
 * until sc_message_wait has returned.
 */
void sc_message_post(struct sc_message_queue *queue, struct sc_envelope *envelope);

/* Returns what handle did. */
int sc_message_wait(struct sc_message_queue *queue, struct sc_envelope *envelope);

/* Wakes the owner's thread, and waits for it. */
int sc_message_send(struct sc_message_queue *queue, void *message, struct sc_error *err);

/* The owner: handles what has come so far, and lets more be sent meanwhile. */
void sc_message_queue_serve(struct sc_message_queue *queue);
