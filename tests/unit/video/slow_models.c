/*
 * Preloaded, this makes every run of a model take as long as on a Pi 4 with three threads, or with
 * SLOW_MODELS=pi3 a Pi 3. It counts the work that XNNPACK is given, apart from Saccade's own count.
 */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "build_config.h"
#include "io/clock.h"

#define INT8_GAIN 2.5
#define PREPARE_X86_NS (150 * SC_NS_PER_US) /* To crop and normalise. */
#define MAX_OPERATORS 1024
#define PTHREADPOOL_FLAG_YIELD_WORKERS 2

#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))
#define SHAPE_PARAMETERS                                                                          \
	uint32_t top, uint32_t right, uint32_t bottom, uint32_t left, uint32_t kh, uint32_t kw,   \
		uint32_t sh, uint32_t sw, uint32_t dh, uint32_t dw, uint32_t groups, size_t from, \
		size_t to, size_t in_stride, size_t out_stride
#define SHAPE \
	top, right, bottom, left, kh, kw, sh, sw, dh, dw, groups, from, to, in_stride, out_stride
#define WORK_A_PIXEL ((double)kh * kw * groups * (double)(from * to) / sh / sw)

#if SC_HAVE_XNNPACK_RESHAPE
#define CREATE_INT8 xnn_create_convolution2d_nhwc_qs8_qc8w
#define SIZE_INT8 xnn_reshape_convolution2d_nhwc_qs8_qc8w
#define SIZE_FLOAT xnn_reshape_convolution2d_nhwc_f32
#define RESULT_PARAMETERS void *code_cache, void *weights_cache, void **op
#define RESULT code_cache, weights_cache, op
#define REST_PARAMETERS void *a, void *b, void *c, void *d, void *pool
#define REST a, b, c, d, pool
#else
#define CREATE_INT8 xnn_create_convolution2d_nhwc_qc8
#define SIZE_INT8 xnn_setup_convolution2d_nhwc_qc8
#define SIZE_FLOAT xnn_setup_convolution2d_nhwc_f32
#define RESULT_PARAMETERS void **op /* NOLINT(bugprone-macro-parentheses) */
#define RESULT op
#define REST_PARAMETERS void *in, void *out, void *pool
#define REST in, out, pool
#endif
#define NEXT_OF(macro) NEXT(macro)

/* They stand in for the library's own, whose header a build without inference lacks. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

/* Work is in float multiply-adds a pixel of input. A model runs on the thread that made it. */
static _Thread_local struct {
	void *op;
	double work;
} operators[MAX_OPERATORS];
static _Thread_local double run_work;
static _Thread_local int64_t run_start_ns;

static double *work_of(void *op)
{
	int i = 0;

	while (i < MAX_OPERATORS - 1 && operators[i].op && operators[i].op != op)
		i++;
	operators[i].op = op;
	return &operators[i].work;
}

static void count(void *op, size_t height, size_t width)
{
	if (run_work == 0)
		run_start_ns = sc_now_ns();
	run_work += *work_of(op) * (double)(height * width);
}

int xnn_create_convolution2d_nhwc_f32(SHAPE_PARAMETERS, void *weights, void *biases, float low,
				      float high, uint32_t flags, RESULT_PARAMETERS)
{
	int status = NEXT(xnn_create_convolution2d_nhwc_f32)(SHAPE, weights, biases, low, high,
							     flags, RESULT);

	*work_of(*op) = WORK_A_PIXEL;
	return status;
}

int CREATE_INT8(SHAPE_PARAMETERS, int8_t in_zero, float in_scale, void *scales, void *weights,
		void *biases, int8_t out_zero, float out_scale, int8_t low, int8_t high,
		uint32_t flags, RESULT_PARAMETERS)
{
	int status = NEXT_OF(CREATE_INT8)(SHAPE, in_zero, in_scale, scales, weights, biases,
					  out_zero, out_scale, low, high, flags, RESULT);

	*work_of(*op) = WORK_A_PIXEL / INT8_GAIN;
	return status;
}

int SIZE_FLOAT(void *op, size_t batch, size_t height, size_t width, REST_PARAMETERS)
{
	count(op, height, width);
	return NEXT_OF(SIZE_FLOAT)(op, batch, height, width, REST);
}

int SIZE_INT8(void *op, size_t batch, size_t height, size_t width, REST_PARAMETERS)
{
	count(op, height, width);
	return NEXT_OF(SIZE_INT8)(op, batch, height, width, REST);
}

#if SC_HAVE_VNNI
#include <sys/platform/x86.h>

/* A Pi has no VNNI, and so gives XNNPACK all of the work. */
const struct cpuid_feature *__x86_get_cpuid_feature_leaf(unsigned leaf) /* NOLINT */
{
	static const struct cpuid_feature none;

	return &none;
}
#endif

static void sleep_out_run(void)
{
	const char *board = getenv("SLOW_MODELS");
	bool pi3 = board && strcmp(board, "pi3") == 0;
	int64_t end_ns = run_start_ns + (int64_t)(run_work / (pi3 ? 3.5 : 6)) +
			 PREPARE_X86_NS * (pi3 ? 35 : 20);
	struct timespec end = { (time_t)(end_ns / SC_NS_PER_S), (long)(end_ns % SC_NS_PER_S) };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
	run_work = 0;
}

/* Each run ends by putting the pool's threads to sleep. */
void pthreadpool_parallelize_1d(void *pool, void *task, void *context, size_t range, uint32_t flags)
{
	NEXT(pthreadpool_parallelize_1d)(pool, task, context, range, flags);
	if (flags & PTHREADPOOL_FLAG_YIELD_WORKERS)
		sleep_out_run();
}
