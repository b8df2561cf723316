/*
 * XNNPACK's operators, and not its subgraphs: in Debian 12 a subgraph has a fixed size, its own
 * copy of the weights and its own workspace, and no version has PReLU in int8.
 */
#include <stdlib.h>
#include <xnnpack.h>

#include "base/util.h"
#include "build_config.h"
#include "nn/backend.h"

/* In 2023 XNNPACK gave these calls two caches, renamed int8's, and split reshaping from setup. */
#if SC_HAVE_XNNPACK_RESHAPE
#define CREATE_INT8 xnn_create_convolution2d_nhwc_qs8_qc8w
#define RESULT(op) NULL, NULL, op
#else
#define CREATE_INT8 xnn_create_convolution2d_nhwc_qc8
#define RESULT(op) op
#endif

struct convolution {
	struct sc_convolver base;
	xnn_operator_t op;
	void *scratch;
	size_t scratch_size;
};

int sc_backend_check(struct sc_error *err)
{
	return 0;
}

bool sc_backend_has_half(void)
{
	const float weight = 1;
	const struct sc_activations format = { .channels = 1, .precision = SC_PRECISION_HALF };
	const struct sc_convolution_spec spec = {
		.kernel = { 1, 1 },
		.stride = { 1, 1 },
		.high = 1,
		.in = &format,
		.out = &format,
		.weights = &weight,
	};
	struct sc_convolver *trial = NULL;
	bool made = sc_convolver_create(&trial, &spec, NULL) == 0;

	sc_convolver_destroy(trial);
	return made;
}

struct pthreadpool *sc_backend_start_threads(int threads)
{
	return threads > 1 ? pthreadpool_create((size_t)threads) : NULL;
}

void sc_backend_stop_threads(struct pthreadpool *pool)
{
	pthreadpool_destroy(pool);
}

static void do_nothing(void *context, size_t index)
{
}

void sc_backend_park_threads(struct pthreadpool *pool)
{
	pthreadpool_parallelize_1d(pool, do_nothing, NULL, pthreadpool_get_threads_count(pool),
				   PTHREADPOOL_FLAG_YIELD_WORKERS);
}

void sc_backend_for_each(struct pthreadpool *pool, void (*work)(void *context, size_t index),
			 void *context, int count)
{
	pthreadpool_parallelize_1d(pool, work, context, (size_t)count,
				   PTHREADPOOL_FLAG_DISABLE_DENORMALS);
}

static enum xnn_status create_operator(const struct sc_convolution_spec *spec, xnn_operator_t *op)
{
	const struct sc_activations *in = spec->in, *out = spec->out;
	uint32_t kh = (uint32_t)spec->kernel[0], kw = (uint32_t)spec->kernel[1];
	uint32_t sh = (uint32_t)spec->stride[0], sw = (uint32_t)spec->stride[1];
	size_t from = (size_t)in->channels, to = (size_t)out->channels;
	uint32_t groups = spec->depthwise ? (uint32_t)from : 1;
	uint32_t flags = spec->depthwise ? XNN_FLAG_DEPTHWISE_CONVOLUTION : 0;

	/* A 1x1 window needs no padding, and the flag would cost it the fastest kernel. */
	if (spec->same_padding && kh * kw > 1)
		flags |= XNN_FLAG_TENSORFLOW_SAME_PADDING;
	if (in->precision == SC_PRECISION_INT8)
		return CREATE_INT8(0, 0, 0, 0, kh, kw, sh, sw, 1, 1, groups, from / groups,
				   to / groups, from, to, (int8_t)in->zero, 1, spec->weight_scales,
				   spec->weights, spec->biases, (int8_t)out->zero, 1,
				   sc_convolution_lowest_byte(spec), INT8_MAX, flags, RESULT(op));
	if (in->precision == SC_PRECISION_HALF)
		return xnn_create_convolution2d_nhwc_f16(
			0, 0, 0, 0, kh, kw, sh, sw, 1, 1, groups, from / groups, to / groups, from,
			to, spec->weights, spec->biases, spec->low, spec->high,
			flags | XNN_FLAG_FP32_STATIC_WEIGHTS, RESULT(op));
	return xnn_create_convolution2d_nhwc_f32(
		0, 0, 0, 0, kh, kw, sh, sw, 1, 1, groups, from / groups, to / groups, from, to,
		spec->weights, spec->biases, spec->low, spec->high, flags, RESULT(op));
}

static int create(struct sc_convolver **out, const struct sc_convolution_spec *spec,
		  struct sc_error *err)
{
	if (xnn_initialize(NULL) != xnn_status_success)
		return sc_refuse(err, ENOTSUP, "set gesture.engine to classic",
				 "XNNPACK does not support this processor");

	struct convolution *convolution = calloc(1, sizeof(*convolution));
	enum xnn_status status =
		convolution ? create_operator(spec, &convolution->op) : xnn_status_out_of_memory;

	if (status == xnn_status_success) {
		convolution->base.ops = &sc_convolver_xnnpack;
		*out = &convolution->base;
		return 0;
	}
	free(convolution);
	if (status == xnn_status_out_of_memory)
		return sc_fail_no_memory(err);
	return sc_refuse(err, ENOTSUP, "set gesture.precision to float",
			 "XNNPACK cannot run the model in %s",
			 sc_precision_name(spec->in->precision));
}

static void destroy(struct sc_convolver *convolver)
{
	struct convolution *convolution = SC_CONTAINER_OF(convolver, struct convolution, base);

	xnn_delete_operator(convolution->op);
	free(convolution->scratch);
	free(convolution);
}

#if SC_HAVE_XNNPACK_RESHAPE
static enum xnn_status reshape(struct convolution *convolution, const struct sc_activations *in,
			       struct pthreadpool *pool)
{
	size_t size = 0, alignment = 0;
	enum xnn_status status =
		(in->precision == SC_PRECISION_INT8   ? xnn_reshape_convolution2d_nhwc_qs8_qc8w
		 : in->precision == SC_PRECISION_HALF ? xnn_reshape_convolution2d_nhwc_f16
						      : xnn_reshape_convolution2d_nhwc_f32)(
			convolution->op, 1, (size_t)in->height, (size_t)in->width, &size,
			&alignment, NULL, NULL, pool);

	if (status != xnn_status_success || size <= convolution->scratch_size)
		return status;
	free(convolution->scratch);
	size = (size / alignment + 1) * alignment;
	convolution->scratch = aligned_alloc(alignment, size);
	convolution->scratch_size = convolution->scratch ? size : 0;
	return convolution->scratch ? xnn_status_success : xnn_status_out_of_memory;
}

static enum xnn_status set_up(struct convolution *convolution, const struct sc_activations *in,
			      void *out, struct pthreadpool *pool)
{
	enum xnn_status status = reshape(convolution, in, pool);
	xnn_operator_t op = convolution->op;
	void *scratch = convolution->scratch;

	if (status != xnn_status_success)
		return status;
	if (in->precision == SC_PRECISION_INT8)
		return xnn_setup_convolution2d_nhwc_qs8_qc8w(op, scratch, in->data, out);
	if (in->precision == SC_PRECISION_HALF)
		return xnn_setup_convolution2d_nhwc_f16(op, scratch, in->data, out);
	return xnn_setup_convolution2d_nhwc_f32(op, scratch, in->data, out);
}
#else
static enum xnn_status set_up(struct convolution *convolution, const struct sc_activations *in,
			      void *out, struct pthreadpool *pool)
{
	size_t height = (size_t)in->height, width = (size_t)in->width;
	xnn_operator_t op = convolution->op;

	if (in->precision == SC_PRECISION_INT8)
		return xnn_setup_convolution2d_nhwc_qc8(op, 1, height, width, in->data, out, pool);
	if (in->precision == SC_PRECISION_HALF)
		return xnn_setup_convolution2d_nhwc_f16(op, 1, height, width, in->data, out, pool);
	return xnn_setup_convolution2d_nhwc_f32(op, 1, height, width, in->data, out, pool);
}
#endif

static bool run(struct sc_convolver *convolver, const struct sc_activations *in,
		const struct sc_activations *out, struct pthreadpool *pool)
{
	struct convolution *convolution = SC_CONTAINER_OF(convolver, struct convolution, base);

	return set_up(convolution, in, out->data, pool) == xnn_status_success &&
	       xnn_run_operator(convolution->op, pool) == xnn_status_success;
}

const struct sc_convolver_ops sc_convolver_xnnpack = { create, destroy, run };
