#include "engine/event_queue.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

int sc_event_queue_init(struct sc_event_queue *queue, const struct sc_frame_clock *clock,
			struct sc_error *err)
{
	*queue = (struct sc_event_queue){ .clock = clock };
	pthread_mutex_init(&queue->lock, NULL);
	queue->slots = malloc(SC_EVENT_QUEUE_SIZE * sizeof(*queue->slots));
	return queue->slots ? 0 : sc_fail_no_memory(err);
}

void sc_event_queue_finish(struct sc_event_queue *queue)
{
	pthread_mutex_destroy(&queue->lock);
	free(queue->slots);
}

void sc_event_begin(const struct sc_event_queue *queue, struct sc_event_draft *draft,
		    enum sc_event_type type, const char *name)
{
	const struct sc_frame_clock *clock = queue->clock;
	struct sc_event *event = &draft->event;
	struct sc_json *json = &draft->json;

	memset(event, 0, offsetof(struct sc_event, json));
	event->type = type;
	event->frame = clock->frames;
	event->time_ns = type == SC_EVENT_FRAME ? clock->frame_ns : sc_frame_clock_now(clock);
	*json = (struct sc_json){ .text = event->json, .size = sizeof(event->json) };
	sc_json_begin_object(json, NULL);
	sc_json_string(json, "event", sc_event_type_name(type));
	sc_json_int(json, "frame", (int64_t)event->frame);
	sc_json_real(json, "time", sc_seconds(event->time_ns - clock->start_ns), 6);
	if (clock->options->wall_clock_ns)
		sc_json_real(json, "wall", sc_seconds(clock->options->wall_clock_ns()), 3);
	if (name) {
		sc_text_copy(event->name, sizeof(event->name), name);
		sc_json_string(json, "name", name);
	}
}

/* Only as far as its line goes, so that few pages of the queue are ever touched. */
static void copy_event(struct sc_event *dst, const struct sc_event *src)
{
	memcpy(dst, src, offsetof(struct sc_event, json) + strlen(src->json) + 1);
}

bool sc_event_queue_push(struct sc_event_queue *queue, struct sc_event_draft *draft,
			 enum sc_event_room room)
{
	bool fits;

	sc_json_end_object(&draft->json);
	pthread_mutex_lock(&queue->lock);
	fits = queue->length < room && !draft->json.overflowed;
	if (!queue->length)
		queue->head = 0;
	if (fits)
		copy_event(&queue->slots[(queue->head + queue->length++) % SC_EVENT_QUEUE_SIZE],
			   &draft->event);
	pthread_mutex_unlock(&queue->lock);
	if (fits)
		sc_engine_wake(queue->clock->options, SC_WAKE_CONTROL);
	else
		queue->lost++;
	return fits;
}

bool sc_event_queue_pop(struct sc_event_queue *queue, struct sc_event *event)
{
	bool any;

	pthread_mutex_lock(&queue->lock);
	any = queue->length > 0;
	if (any) {
		copy_event(event, &queue->slots[queue->head]);
		queue->head = (queue->head + 1) % SC_EVENT_QUEUE_SIZE;
		queue->length--;
	}
	pthread_mutex_unlock(&queue->lock);
	return any;
}
