/* Events on their way from any thread to the control thread. One that does not fit is counted. */
#pragma once

#include <pthread.h>

#include "base/error.h"
#include "base/json.h"
#include "engine/event.h"
#include "engine/frame_clock.h"

#define SC_EVENT_QUEUE_SIZE 128

/* How much of the queue an event may use, so that a slow reader misses what matters least. */
enum sc_event_room {
	SC_ROOM_STREAM = SC_EVENT_QUEUE_SIZE / 2, /* The next frame brings another. */
	SC_ROOM_USUAL = SC_EVENT_QUEUE_SIZE - 32,
	SC_ROOM_ENDING = SC_EVENT_QUEUE_SIZE, /* It ends what an earlier event began. */
};

struct sc_event_queue {
	const struct sc_frame_clock *clock;
	_Atomic uint64_t lost;
	pthread_mutex_t lock;
	struct sc_event *slots;
	unsigned head, length;
};

/* An event while it is being written. */
struct sc_event_draft {
	struct sc_json json;
	struct sc_event event;
};

/* Finish the queue even after a failure. */
int sc_event_queue_init(struct sc_event_queue *queue, const struct sc_frame_clock *clock,
			struct sc_error *err);
void sc_event_queue_finish(struct sc_event_queue *queue);

/* Writes the members that every event has, and name unless it is NULL. */
void sc_event_begin(const struct sc_event_queue *queue, struct sc_event_draft *draft,
		    enum sc_event_type type, const char *name);

/* Returns false if the event was lost. */
bool sc_event_queue_push(struct sc_event_queue *queue, struct sc_event_draft *draft,
			 enum sc_event_room room);

/* Takes the oldest event, if there is one. */
bool sc_event_queue_pop(struct sc_event_queue *queue, struct sc_event *event);
