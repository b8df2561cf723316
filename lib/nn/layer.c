#include "nn/layer.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"
#include "nn/weights.h"

/* Layers other than convolutions work in float, a row at a time, whatever they read and write. */
struct job {
	const struct sc_layer *layer;
	const struct sc_nn_kernels *kernels;
};

/* Row y as floats: where it lies if it is float already, else in spare. */
static const float *read_row(const struct job *job, const struct sc_activations *from, int y,
			     float *spare)
{
	if (from->precision == SC_PRECISION_FLOAT)
		return sc_activations_row(from, y);
	job->kernels->widen(spare, sc_activations_row(from, y), sc_activations_row_count(from),
			    from);
	return spare;
}

static float *begin_row(const struct sc_activations *to, int y, float *spare)
{
	return to->precision == SC_PRECISION_FLOAT ? sc_activations_row(to, y) : spare;
}

static void end_row(const struct job *job, const struct sc_activations *to, int y, const float *row)
{
	if (row != sc_activations_row(to, y))
		job->kernels->narrow(sc_activations_row(to, y), row, sc_activations_row_count(to),
				     to);
}

static void convert_row(void *context, size_t y)
{
	const struct job *job = context;
	float spare[SC_ACTIVATIONS_MAX_ROW];

	end_row(job, &job->layer->converted, (int)y, read_row(job, job->layer->in, (int)y, spare));
}

static void add_row(void *context, size_t y)
{
	const struct job *job = context;
	const struct sc_activations *addend = job->layer->addend, *out = job->layer->out;
	float spare[3][SC_ACTIVATIONS_MAX_ROW];
	const float *a = read_row(job, job->layer->in, (int)y, spare[0]);
	const float *b = addend ? read_row(job, addend, (int)y, spare[1]) : a;
	float *row = begin_row(out, (int)y, spare[2]);

	job->kernels->add_prelu(row, a, b, job->layer->slopes, out->width, out->channels,
				addend ? addend->channels : 0);
	end_row(job, out, (int)y, row);
}

static void max_pool_row(void *context, size_t y)
{
	const struct job *job = context;
	const struct sc_activations *in = job->layer->in, *out = job->layer->out;
	float spare[3][SC_ACTIVATIONS_MAX_ROW];
	float *row = begin_row(out, (int)y, spare[2]);

	job->kernels->max_pool(row, read_row(job, in, 2 * (int)y, spare[0]),
			       read_row(job, in, 2 * (int)y + 1, spare[1]), out->width,
			       out->channels);
	end_row(job, out, (int)y, row);
}

/* Of the two source pixels that a pixel of a doubled line lies between, the farther. */
static int farther(int doubled, int count)
{
	return sc_clamp(doubled / 2 + (doubled % 2 ? 1 : -1), 0, count - 1);
}

static void double_row(void *context, size_t y)
{
	const struct job *job = context;
	const struct sc_activations *in = job->layer->in, *out = job->layer->out;
	float spare[3][SC_ACTIVATIONS_MAX_ROW];
	float *between = spare[2], *row = begin_row(out, (int)y, spare[0]);
	int channels = in->channels;

	job->kernels->interpolate(between, read_row(job, in, (int)y / 2, spare[0]),
				  read_row(job, in, farther((int)y, in->height), spare[1]),
				  sc_activations_row_count(in));
	for (int x = 0; x < out->width; x++)
		job->kernels->interpolate(row + x * channels, between + x / 2 * channels,
					  between + farther(x, in->width) * channels, channels);
	end_row(job, out, (int)y, row);
}

static void mean_row(void *context, size_t only)
{
	const struct job *job = context;
	const struct sc_activations *in = job->layer->in;
	float spare[SC_ACTIVATIONS_MAX_ROW], mean[SC_ACTIVATIONS_MAX_ROW] = { 0 };

	for (int y = 0; y < in->height; y++) {
		const float *pixel = read_row(job, in, y, spare);

		for (int x = 0; x < in->width; x++, pixel += in->channels)
			for (int c = 0; c < in->channels; c++)
				mean[c] += pixel[c];
	}
	for (int c = 0; c < in->channels; c++)
		mean[c] /= (float)(in->width * in->height);
	end_row(job, job->layer->out, 0, mean);
}

static void logistic_row(void *context, size_t y)
{
	const struct job *job = context;
	float spare[SC_ACTIVATIONS_MAX_ROW];
	const float *row = read_row(job, job->layer->in, (int)y, spare);

	for (int i = 0; i < sc_activations_row_count(job->layer->in); i++)
		spare[i] = 1 / (1 + expf(-row[i]));
	end_row(job, job->layer->out, (int)y, spare);
}

static void (*const row_functions[SC_OP_PRELU + 1])(void *context, size_t y) = {
	[SC_OP_ADD] = add_row,
	[SC_OP_MAX_POOL] = max_pool_row,
	[SC_OP_RESIZE_BILINEAR] = double_row,
	[SC_OP_MEAN] = mean_row,
	[SC_OP_LOGISTIC] = logistic_row,
};

/* Only the forms that the five models use are written. */
static bool is_supported(const struct sc_layer *layer, const struct sc_node *node)
{
	const struct sc_activations *in = layer->in, *out = layer->out;

	if (node->op == SC_OP_MAX_POOL)
		return node->kernel[0] == 2 && node->kernel[1] == 2 && node->low < 0 &&
		       in->width == 2 * out->width && in->height == 2 * out->height;
	if (node->op == SC_OP_RESIZE_BILINEAR)
		return node->half_pixel && !node->align_corners && out->width == 2 * in->width &&
		       out->height == 2 * in->height;
	return row_functions[node->op] && node->high == INFINITY;
}

static int init_convolution(struct sc_layer *layer, const struct sc_graph *graph,
			    const struct sc_node *node, struct sc_error *err)
{
	struct sc_convolution_spec spec = {
		.depthwise = node->op == SC_OP_DEPTHWISE_CONV,
		.same_padding = node->same_padding,
		.kernel = { sc_max(node->kernel[0], 1), sc_max(node->kernel[1], 1) },
		.stride = { sc_max(node->stride[0], 1), sc_max(node->stride[1], 1) },
		.low = node->low,
		.high = node->high,
		.in = layer->converted.data ? &layer->converted : layer->in,
		.out = layer->out,
	};
	const struct sc_tensor *filter = &graph->tensors[node->inputs[1]];
	void *memory = sc_weights_prepare(&spec, filter, &graph->tensors[node->inputs[2]]);
	int ret = memory ? sc_convolver_create(&layer->convolution, &spec, err)
			 : sc_fail_no_memory(err);

	layer->weight_count = filter->count;
	free(memory);
	return ret;
}

int sc_layer_init(struct sc_layer *layer, const struct sc_graph *graph, const struct sc_node *node,
		  struct sc_error *err)
{
	int channels = layer->out->channels;

	layer->op = node->op;
	if (sc_node_is_convolution(node))
		return init_convolution(layer, graph, node, err);
	if (!is_supported(layer, node))
		return sc_refuse(err, EINVAL, NULL, "the model's operator %d cannot be run",
				 (int)node->op);
	if (node->op != SC_OP_ADD)
		return 0;
	layer->slopes = malloc((size_t)channels * sizeof(*layer->slopes));
	if (!layer->slopes)
		return sc_fail_no_memory(err);
	for (int c = 0; c < channels; c++)
		layer->slopes[c] = node->inputs[2] >= 0
					   ? sc_tensor_float(&graph->tensors[node->inputs[2]], c)
					   : (float)(node->low < 0);
	return 0;
}

void sc_layer_finish(struct sc_layer *layer)
{
	sc_convolver_destroy(layer->convolution);
	free(layer->slopes);
}

bool sc_layer_run(struct sc_layer *layer, const struct sc_runtime *runtime)
{
	struct job job = { layer, runtime->kernels };
	const struct sc_activations *in = layer->in;

	if (!layer->convolution) {
		sc_backend_for_each(runtime->threads.active, row_functions[layer->op], &job,
				    layer->out->height);
		return true;
	}
	if (layer->converted.data) {
		layer->converted.width = in->width;
		layer->converted.height = in->height;
		sc_backend_for_each(runtime->threads.active, convert_row, &job, in->height);
		in = &layer->converted;
	}
	return layer->convolution->ops->run(layer->convolution, in, layer->out,
					    runtime->threads.active);
}
