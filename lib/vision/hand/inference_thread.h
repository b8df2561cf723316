/* Runs one request at a time: beside the caller, in line, or in line at a board's speed. */
#pragma once

#include "vision/hand/inference.h"

struct sc_inference_thread;

struct sc_inference_stats {
	int64_t busy_ns;
	int64_t lag_ns;	    /* From the last request to its answer. */
	int64_t reading_ns; /* What one light reading takes; 0 in line with no board. */
	float readings_hz;  /* Of landmarks, lately. */
};

/*
 * Takes over inference, even on failure. With threaded off, an answer is ready at once, or, if the
 * report names a board, at the time when it would be there. stopwatch_ns may be NULL.
 */
int sc_inference_thread_create(struct sc_inference_thread **out, struct sc_inference *inference,
			       bool threaded, int64_t (*stopwatch_ns)(void), struct sc_error *err);
void sc_inference_thread_destroy(struct sc_inference_thread *thread);

/* Whether a request may be made: the last one has been collected. */
bool sc_inference_thread_is_free(const struct sc_inference_thread *thread);

/* Keeps nothing of the caller's request or frame. */
void sc_inference_thread_submit(struct sc_inference_thread *thread,
				const struct sc_inference_request *request,
				const struct sc_fitted_frame *frame);

/* Gives a finished request and its result, once; they last until the next submit. Never waits. */
const struct sc_inference_result *
sc_inference_thread_collect(struct sc_inference_thread *thread, int64_t now_ns,
			    const struct sc_inference_request **request);

/* The result under way, if any, will never be given. */
void sc_inference_thread_cancel(struct sc_inference_thread *thread);

/* As of the last result collected. */
const struct sc_model_report *sc_inference_thread_report(const struct sc_inference_thread *thread);
const struct sc_inference_stats *
sc_inference_thread_stats(const struct sc_inference_thread *thread);

/* The time of one light reading, at best. It waits, so it is only for a thread that is free. */
int64_t sc_inference_thread_time_reading(struct sc_inference_thread *thread);

/* Any thread. */
bool sc_inference_thread_is_stalled(const struct sc_inference_thread *thread, int64_t since_ns);
