#include "vision/hand/inference_thread.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "base/worker.h"

#define IDLE INT64_MAX
/* On x86, for each run of a model: cutting and normalising its input, and decoding its output. */
#define OTHER_WORK_NS (150 * SC_NS_PER_US)
#define TIMED_READINGS 6
#define RATE_WINDOW_NS (2 * SC_NS_PER_S)

struct sc_inference_thread {
	struct sc_worker worker;
	struct sc_inference *inference;
	int64_t (*stopwatch_ns)(void);
	_Atomic int64_t alive_ns; /* The last sign of progress; IDLE between requests. */

	/* The caller's. */
	bool pending, cancelled;
	struct sc_model_report report;
	struct sc_inference_stats stats;
	int64_t window_ns; /* Readings have been counted since this frame. */
	uint64_t window_readings;

	/* The worker's while a request is pending. */
	struct sc_inference_request request;
	struct sc_fitted_frame frame;
	struct sc_buffer picture, native;
	struct sc_inference_result result;
	int64_t submitted_ns, took_ns;
};

static int64_t read_stopwatch(const struct sc_inference_thread *thread)
{
	return thread->stopwatch_ns ? thread->stopwatch_ns() : 0;
}

/* On a slow board one request can outlast the watchdog, so each run of a model is progress. */
static void note_progress(void *context)
{
	struct sc_inference_thread *thread = context;

	atomic_store(&thread->alive_ns, read_stopwatch(thread));
}

static int64_t board_time_ns(const struct sc_model_report *before,
			     const struct sc_model_report *after)
{
	int64_t runs = 0;

	for (int model = 0; model < SC_MODEL_COUNT; model++)
		runs += (int64_t)(after->runs[model] - before->runs[model]);
	return after->board_ns - before->board_ns +
	       runs * OTHER_WORK_NS * after->board->other_work_factor;
}

static void run(void *context)
{
	struct sc_inference_thread *thread = context;
	struct sc_inference *inference = thread->inference;

	inference->ops->run(inference, &thread->request, &thread->frame, &thread->result);
	thread->took_ns = inference->report->board
				  ? board_time_ns(&thread->report, inference->report)
				  : read_stopwatch(thread) - thread->submitted_ns;
	atomic_store(&thread->alive_ns, IDLE);
}

int sc_inference_thread_create(struct sc_inference_thread **out, struct sc_inference *inference,
			       bool threaded, int64_t (*stopwatch_ns)(void), struct sc_error *err)
{
	struct sc_inference_thread *thread = calloc(1, sizeof(*thread));

	if (!thread) {
		inference->ops->destroy(inference);
		return sc_fail_no_memory(err);
	}
	thread->inference = inference;
	thread->stopwatch_ns = stopwatch_ns;
	thread->report = *inference->report;
	atomic_init(&thread->alive_ns, IDLE);
	inference->on_progress = note_progress;
	inference->context = thread;

	int ret = sc_worker_start(&thread->worker, "hands", threaded, run, thread, err);

	if (ret < 0)
		sc_inference_thread_destroy(thread);
	else
		*out = thread;
	return ret;
}

void sc_inference_thread_destroy(struct sc_inference_thread *thread)
{
	if (!thread)
		return;
	sc_worker_stop(&thread->worker);
	thread->inference->ops->destroy(thread->inference);
	sc_buffer_finish(&thread->picture);
	sc_buffer_finish(&thread->native);
	free(thread);
}

bool sc_inference_thread_is_free(const struct sc_inference_thread *thread)
{
	return !thread->pending;
}

/* The camera's own frame is copied only if it has more detail than the picture. */
static bool copy_frame(struct sc_inference_thread *thread)
{
	struct sc_fitted_frame *frame = &thread->frame;
	bool detailed = sc_fitted_frame_detail(frame) > 1;

	if (sc_buffer_copy(&thread->picture, &frame->picture, NULL) < 0 ||
	    (detailed && sc_buffer_copy(&thread->native, &frame->native, NULL) < 0))
		return false;
	frame->picture = thread->picture.image;
	frame->native = thread->native.image;
	return true;
}

void sc_inference_thread_submit(struct sc_inference_thread *thread,
				const struct sc_inference_request *request,
				const struct sc_fitted_frame *frame)
{
	thread->request = *request;
	thread->frame = *frame;
	if (thread->worker.threaded && !copy_frame(thread))
		return;
	thread->pending = true;
	thread->cancelled = false;
	thread->submitted_ns = read_stopwatch(thread);
	atomic_store(&thread->alive_ns, thread->submitted_ns);
	sc_worker_request(&thread->worker);
}

static uint64_t count_readings(const struct sc_model_report *report)
{
	return report->runs[SC_MODEL_LANDMARKS] + report->runs[SC_MODEL_LIGHT_LANDMARKS];
}

static void update_stats(struct sc_inference_thread *thread)
{
	const struct sc_model_report *report = thread->inference->report;
	struct sc_inference_stats *stats = &thread->stats;
	int64_t work = report->multiply_adds - thread->report.multiply_adds;

	/* The real time of a run in line must not steer it, or no two runs would be alike. */
	if (work > 0 && (thread->worker.threaded || report->board)) {
		double reading_ns = (double)thread->took_ns / (double)work *
				    (double)sc_model_multiply_adds(SC_MODEL_LIGHT_LANDMARKS, 0, 0);

		stats->reading_ns +=
			((int64_t)reading_ns - stats->reading_ns) / (stats->reading_ns ? 8 : 1);
	}
	stats->busy_ns += thread->took_ns;
	stats->lag_ns = thread->took_ns;
	thread->report = *report;
}

static void update_rate(struct sc_inference_thread *thread, int64_t now_ns)
{
	uint64_t readings = count_readings(&thread->report);

	if (now_ns >= thread->window_ns && now_ns - thread->window_ns < RATE_WINDOW_NS)
		return;
	thread->stats.readings_hz = (float)((double)(readings - thread->window_readings) /
					    fabs(sc_seconds(now_ns - thread->window_ns)));
	thread->window_ns = now_ns;
	thread->window_readings = readings;
}

const struct sc_inference_result *
sc_inference_thread_collect(struct sc_inference_thread *thread, int64_t now_ns,
			    const struct sc_inference_request **request)
{
	update_rate(thread, now_ns);
	if (!thread->pending || !sc_worker_is_idle(&thread->worker))
		return NULL;
	if (thread->report.board && !thread->frame.still && !thread->cancelled &&
	    now_ns < thread->frame.time_ns + thread->took_ns)
		return NULL;
	thread->pending = false;
	update_stats(thread);
	*request = &thread->request;
	return thread->cancelled ? NULL : &thread->result;
}

void sc_inference_thread_cancel(struct sc_inference_thread *thread)
{
	thread->cancelled = true;
	thread->stats.readings_hz = 0;
}

const struct sc_model_report *sc_inference_thread_report(const struct sc_inference_thread *thread)
{
	return &thread->report;
}

const struct sc_inference_stats *sc_inference_thread_stats(const struct sc_inference_thread *thread)
{
	return &thread->stats;
}

int64_t sc_inference_thread_time_reading(struct sc_inference_thread *thread)
{
	const int side = sc_model_side(SC_MODEL_LIGHT_LANDMARKS);
	struct sc_box whole = { 0, 0, side - 1, side - 1 };
	int64_t least_ns = INT64_MAX;

	if (sc_buffer_shape(&thread->picture, SC_FORMAT_XRGB, side, side, NULL) < 0)
		return 0;
	for (int y = 0; y < side; y++)
		memset(sc_image_row(&thread->picture.image, 0, y), 128,
		       (size_t)side * sizeof(uint32_t));
	thread->frame = (struct sc_fitted_frame){ thread->picture.image, whole,
						  .native = thread->picture.image,
						  .to_native = { { 1, 0, 0 }, { 0, 1, 0 } } };
	thread->request = (struct sc_inference_request){
		.hands = { 1, { { 1, sc_rotated_rect_around(whole) } } }
	};
	for (int i = 0; i < TIMED_READINGS; i++) {
		thread->submitted_ns = read_stopwatch(thread);
		run(thread);
		thread->report = *thread->inference->report;
		least_ns = thread->took_ns < least_ns ? thread->took_ns : least_ns;
	}
	return least_ns;
}

bool sc_inference_thread_is_stalled(const struct sc_inference_thread *thread, int64_t since_ns)
{
	return atomic_load(&thread->alive_ns) < since_ns;
}
