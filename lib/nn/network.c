#include "nn/network.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"

#define MAX_OUTPUT_PARTS 2

struct value {
	struct sc_activations activations;
	int reduction; /* How many times smaller than the input it is each way; 0 once pooled. */
	float *steps;  /* For int8, with their inverses after them. */
};

/* The parts of a joined output lie one after the other. */
struct output {
	int part_count;
	const struct sc_activations *parts[MAX_OUTPUT_PARTS];
	float *values;
};

struct sc_network {
	struct sc_runtime *runtime;
	int layer_count, output_count;
	struct value values[SC_GRAPH_MAX_NODES + 1]; /* The input, and then each layer's output. */
	struct sc_layer layers[SC_GRAPH_MAX_NODES];
	struct output outputs[SC_GRAPH_MAX_OUTPUTS];
	sc_network_observer *observer;
	void *observer_context;
};

struct builder {
	const struct sc_graph *graph;
	const struct sc_network_options *options;
	struct sc_network *network;
	int64_t places[SC_GRAPH_MAX_TENSORS], planned;
	int value_of[SC_GRAPH_MAX_TENSORS];
};

static int refuse_graph(struct sc_error *err)
{
	return sc_refuse(err, EINVAL, NULL, "the model is too large to run");
}

static bool set_steps(struct value *value, const struct sc_quantization *quantization)
{
	struct sc_activations *activations = &value->activations;
	int channels = activations->channels;

	value->steps = malloc(2 * (size_t)channels * sizeof(*value->steps));
	if (!value->steps)
		return false;
	for (int c = 0; c < channels; c++) {
		float letters = (float)(quantization->channels[c] - 'a');

		value->steps[c] =
			quantization->step * exp2f(-letters / SC_QUANTIZATION_LETTERS_AN_OCTAVE);
		value->steps[channels + c] = 1 / value->steps[c];
	}
	activations->zero = quantization->zero;
	activations->steps = value->steps;
	activations->inverse_steps = value->steps + channels;
	return true;
}

static bool is_joined(const struct sc_graph *graph, int tensor)
{
	for (const struct sc_node *node = graph->nodes; node < graph->nodes + graph->node_count;
	     node++)
		if (sc_node_is_join(node) && node->inputs[0] == tensor)
			return true;
	return false;
}

static enum sc_precision precision_of(const struct builder *builder, int tensor)
{
	/* The last layers cost little, and give places that 256 steps are too few for. */
	if (builder->graph->tensors[tensor].dims[SC_DIM_H] == 1 ||
	    is_joined(builder->graph, tensor))
		return SC_PRECISION_FLOAT;
	return builder->options->precision;
}

static int add_value(struct builder *builder, int index, int tensor, struct sc_error *err)
{
	const int *dims = builder->graph->tensors[tensor].dims;
	struct value *value = &builder->network->values[index];

	builder->value_of[tensor] = index;
	value->reduction = dims[SC_DIM_H] > 1 ? SC_NETWORK_MAX_HEIGHT / dims[SC_DIM_H] : 0;
	value->activations = (struct sc_activations){
		.data = builder->options->runtime->workspace + builder->places[tensor],
		.width = dims[SC_DIM_W],
		.height = dims[SC_DIM_H],
		.channels = dims[SC_DIM_C],
		.precision = precision_of(builder, tensor),
	};
	if (value->activations.precision == SC_PRECISION_INT8 &&
	    !set_steps(value, &builder->options->calibration[index]))
		return sc_fail_no_memory(err);
	return 0;
}

static const struct sc_activations *find_value(const struct builder *builder, int tensor)
{
	return tensor < 0 ? NULL : &builder->network->values[builder->value_of[tensor]].activations;
}

static int add_layer(struct builder *builder, const struct sc_node *node, struct sc_error *err)
{
	struct sc_network *network = builder->network;
	struct sc_layer *layer = &network->layers[network->layer_count++];
	int ret = add_value(builder, network->layer_count, node->output, err);

	if (ret < 0)
		return ret;
	layer->in = find_value(builder, node->inputs[0]);
	layer->addend = node->op == SC_OP_ADD ? find_value(builder, node->inputs[1]) : NULL;
	layer->out = find_value(builder, node->output);
	if (sc_node_is_convolution(node) && layer->in->precision != layer->out->precision) {
		if (builder->planned + builder->graph->tensors[node->inputs[0]].count >=
		    (int64_t)SC_COUNT(network->runtime->workspace) - SC_GRAPH_GRAIN)
			return refuse_graph(err);
		layer->converted = *layer->in;
		layer->converted.data = network->runtime->workspace + builder->planned;
		layer->converted.precision = layer->out->precision;
	}
	return sc_layer_init(layer, builder->graph, node, err);
}

static bool find_parts(const struct builder *builder, int tensor, struct output *output)
{
	for (int i = 0; i < builder->graph->node_count; i++) {
		const struct sc_node *node = &builder->graph->nodes[i];
		int parts = node->op == SC_OP_RESHAPE ? 1 : 3;

		if (node->output != tensor || !sc_node_is_join(node))
			continue;
		for (int k = 0; k < parts && node->inputs[k] >= 0; k++)
			if (!find_parts(builder, node->inputs[k], output))
				return false;
		return true;
	}
	if (output->part_count == MAX_OUTPUT_PARTS)
		return false;
	output->parts[output->part_count++] = find_value(builder, tensor);
	return true;
}

static int add_output(struct builder *builder, int tensor, struct sc_error *err)
{
	struct output *output = &builder->network->outputs[builder->network->output_count++];
	size_t count = 1;

	if (!find_parts(builder, tensor, output))
		return refuse_graph(err);
	for (int i = 0; i < output->part_count; i++)
		count += (size_t)(sc_activations_row_count(output->parts[i]) *
				  output->parts[i]->height);
	output->values = calloc(count, sizeof(float));
	return output->values ? 0 : sc_fail_no_memory(err);
}

int sc_network_create(struct sc_network **out, struct sc_graph *graph,
		      const struct sc_network_options *options, struct sc_error *err)
{
	struct builder builder = { graph, options };
	int ret;

	/* Tensors keep the places that they have at the largest size. */
	sc_graph_fuse(graph);
	if (!sc_graph_resize(graph, SC_NETWORK_MAX_WIDTH, SC_NETWORK_MAX_HEIGHT))
		return refuse_graph(err);
	builder.planned = sc_graph_plan(graph, builder.places);
	if (builder.planned > (int64_t)SC_COUNT(options->runtime->workspace))
		return refuse_graph(err);
	builder.network = calloc(1, sizeof(*builder.network));
	if (!builder.network)
		return sc_fail_no_memory(err);
	builder.network->runtime = options->runtime;
	ret = add_value(&builder, 0, graph->input, err);
	for (int i = 0; i < graph->node_count && ret == 0; i++)
		if (!sc_node_is_join(&graph->nodes[i]))
			ret = add_layer(&builder, &graph->nodes[i], err);
	for (int i = 0; i < graph->output_count && ret == 0; i++)
		ret = add_output(&builder, graph->outputs[i], err);
	if (ret < 0)
		sc_network_destroy(builder.network);
	else
		*out = builder.network;
	return ret;
}

void sc_network_destroy(struct sc_network *network)
{
	if (!network)
		return;
	for (int i = 0; i < network->layer_count; i++)
		sc_layer_finish(&network->layers[i]);
	for (int i = 0; i <= network->layer_count; i++)
		free(network->values[i].steps);
	for (int i = 0; i < network->output_count; i++)
		free(network->outputs[i].values);
	free(network);
}

const struct sc_activations *sc_network_input(struct sc_network *network, int width, int height)
{
	if (width < 1 || height < 1 || width % SC_NETWORK_SIDE_STEP ||
	    height % SC_NETWORK_SIDE_STEP ||
	    width > SC_NETWORK_MAX_WIDTH * SC_NETWORK_MAX_HEIGHT / height)
		return NULL;
	for (int i = 0; i <= network->layer_count; i++) {
		struct value *value = &network->values[i];

		if (value->reduction) {
			value->activations.width = width / value->reduction;
			value->activations.height = height / value->reduction;
		}
		if (sc_activations_row_count(&value->activations) > SC_ACTIVATIONS_MAX_ROW)
			return NULL;
	}
	return &network->values[0].activations;
}

static void join_parts(const struct sc_nn_kernels *kernels, const struct output *output)
{
	float *values = output->values;

	for (int i = 0; i < output->part_count; i++) {
		const struct sc_activations *part = output->parts[i];
		int count = sc_activations_row_count(part) * part->height;

		kernels->widen(values, part->data, count, part);
		values += count;
	}
}

bool sc_network_run(struct sc_network *network)
{
	struct sc_nn_threads *threads = &network->runtime->threads;
	bool computed = true;

	sc_nn_threads_begin_run(threads);
	for (int i = 0; i <= network->layer_count && computed; i++) {
		computed = i == 0 || sc_layer_run(&network->layers[i - 1], network->runtime);
		sc_nn_threads_end_layer(threads);
		if (network->observer)
			network->observer(network->observer_context, i,
					  &network->values[i].activations);
	}
	sc_nn_threads_end_run(threads);
	for (int i = 0; i < network->output_count && computed; i++)
		join_parts(network->runtime->kernels, &network->outputs[i]);
	return computed;
}

const float *sc_network_output(const struct sc_network *network, int index)
{
	return network->outputs[index].values;
}

int64_t sc_network_multiply_adds(const struct sc_network *network, enum sc_precision precision)
{
	int64_t sum = 0;

	for (int i = 0; i < network->layer_count; i++) {
		const struct sc_layer *layer = &network->layers[i];

		if (layer->out->precision == precision)
			sum += (int64_t)layer->weight_count * layer->out->width *
			       layer->out->height;
	}
	return sum;
}

void sc_network_observe(struct sc_network *network, sc_network_observer *observer, void *context)
{
	network->observer = observer;
	network->observer_context = context;
}
