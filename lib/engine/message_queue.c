#include "engine/message_queue.h"

void sc_message_queue_init(struct sc_message_queue *queue)
{
	pthread_mutex_init(&queue->lock, NULL);
	pthread_cond_init(&queue->handled, NULL);
}

void sc_message_queue_finish(struct sc_message_queue *queue)
{
	pthread_cond_destroy(&queue->handled);
	pthread_mutex_destroy(&queue->lock);
}

static void enqueue(struct sc_message_queue *queue, struct sc_envelope *envelope)
{
	struct sc_envelope **last = &queue->first;

	if (!queue->options->live) {
		envelope->outcome = queue->handle(queue->owner, envelope->message, envelope->err);
		return;
	}
	pthread_mutex_lock(&queue->lock);
	while (*last)
		last = &(*last)->next;
	*last = envelope;
	envelope->next = NULL;
	envelope->pending = true;
	pthread_mutex_unlock(&queue->lock);
}

void sc_message_post(struct sc_message_queue *queue, struct sc_envelope *envelope)
{
	enqueue(queue, envelope);
	sc_engine_dispatch(queue->options, queue->thread);
}

int sc_message_wait(struct sc_message_queue *queue, struct sc_envelope *envelope)
{
	pthread_mutex_lock(&queue->lock);
	while (envelope->pending)
		pthread_cond_wait(&queue->handled, &queue->lock);
	pthread_mutex_unlock(&queue->lock);
	return envelope->outcome;
}

int sc_message_send(struct sc_message_queue *queue, void *message, struct sc_error *err)
{
	struct sc_envelope envelope = { message, err };

	enqueue(queue, &envelope);
	sc_engine_wake(queue->options, queue->thread);
	return sc_message_wait(queue, &envelope);
}

void sc_message_queue_serve(struct sc_message_queue *queue)
{
	struct sc_envelope *envelope, *next;

	pthread_mutex_lock(&queue->lock);
	next = queue->first;
	queue->first = NULL;
	pthread_mutex_unlock(&queue->lock);
	while ((envelope = next)) {
		next = envelope->next;
		envelope->outcome = queue->handle(queue->owner, envelope->message, envelope->err);
		pthread_mutex_lock(&queue->lock);
		envelope->pending = false;
		pthread_mutex_unlock(&queue->lock);
		pthread_cond_broadcast(&queue->handled);
	}
}
