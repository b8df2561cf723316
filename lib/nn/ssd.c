#include "nn/ssd.h"

#define MAX_CANDIDATES 128
#define SAME_OBJECT_OVERLAP 0.3f

/* What a model says at each anchor, in its input's pixels. Points come in pairs after the size. */
enum {
	CENTER_X,
	CENTER_Y,
	WIDTH,
	HEIGHT,
	WRIST_X,
	WRIST_Y,
	MIDDLE_X = 8,
	MIDDLE_Y,
	USED_VALUES
};

/* A grid has a cell for every stride pixels of the input, each way. */
static const struct layout {
	int values;
	struct {
		int stride, anchors;
	} grids[2];
} layouts[SC_MODEL_COUNT] = {
	[SC_MODEL_PALM] = { 18, { { 8, 2 }, { 16, 6 } } },
	[SC_MODEL_NEAR_FACE] = { 16, { { 8, 2 }, { 16, 6 } } },
	[SC_MODEL_FAR_FACE] = { 16, { { 4, 1 } } },
};

/* In the region's own coordinates. A score of 0 marks one that has been used. */
struct candidate {
	float score, value[USED_VALUES];
};

static struct candidate decode(const float *values, float logit, int width, int height, int stride,
			       int cell)
{
	int row = cell / (width / stride), column = cell % (width / stride);
	float anchor[2] = { (column + 0.5f) * stride - width / 2.0f,
			    (row + 0.5f) * stride - height / 2.0f };
	struct candidate candidate = { .score = 1 / (1 + expf(-logit)) };

	for (int i = 0; i < USED_VALUES; i++)
		candidate.value[i] =
			(values[i] + (i == WIDTH || i == HEIGHT ? 0 : anchor[i % 2])) / width;
	return candidate;
}

static int collect(const struct sc_network *network, const struct sc_model_input *input,
		   float min_score, struct candidate *candidates)
{
	const struct layout *layout = &layouts[input->model];
	const float *values = sc_network_output(network, 0), *logit = sc_network_output(network, 1);
	int width = input->width ? input->width : sc_model_side(input->model);
	int height = input->height ? input->height : width;
	float min_logit = logf(min_score / (1 - min_score));
	int count = 0;

	for (int grid = 0; grid < 2 && layout->grids[grid].stride; grid++) {
		int stride = layout->grids[grid].stride, anchors = layout->grids[grid].anchors;
		int total = (width / stride) * (height / stride) * anchors;

		for (int i = 0; i < total; i++, logit++, values += layout->values)
			if (*logit >= min_logit && values[WIDTH] > 1 && count < MAX_CANDIDATES)
				candidates[count++] =
					decode(values, *logit, width, height, stride, i / anchors);
	}
	return count;
}

/* Intersection over union. Every box of these models is square. */
static float overlap(const float *a, const float *b)
{
	float common = 1;

	for (int axis = CENTER_X; axis <= CENTER_Y; axis++)
		common *= fmaxf(0, fminf((a[WIDTH] + b[WIDTH]) / 2 - fabsf(a[axis] - b[axis]),
					 fminf(a[WIDTH], b[WIDTH])));
	return common / (a[WIDTH] * a[WIDTH] + b[WIDTH] * b[WIDTH] - common);
}

/* Takes out the best candidate and those that overlap it, and gives their weighted mean. */
static bool merge_best(struct candidate *candidates, int count, struct candidate *mean)
{
	struct candidate best = { 0 };
	float total = 0;

	for (int i = 0; i < count; i++)
		if (candidates[i].score > best.score)
			best = candidates[i];
	*mean = (struct candidate){ .score = best.score };
	for (int i = 0; i < count; i++) {
		struct candidate *each = &candidates[i];

		if (each->score <= 0 || overlap(each->value, best.value) < SAME_OBJECT_OVERLAP)
			continue;
		total += each->score;
		for (int k = 0; k < USED_VALUES; k++)
			mean->value[k] += (each->value[k] - mean->value[k]) * each->score / total;
		each->score = 0;
	}
	return total > 0;
}

int sc_ssd_detect(struct sc_models *models, const struct sc_fitted_frame *fitted,
		  const struct sc_model_input *input, float min_score,
		  struct sc_detection found[SC_MAX_DETECTIONS])
{
	const struct sc_rotated_rect *region = &input->region;
	const struct sc_network *network = sc_models_infer(models, fitted, input);
	struct candidate candidates[MAX_CANDIDATES], mean;
	int left = network ? collect(network, input, min_score, candidates) : 0;
	int count = 0;

	while (count < SC_MAX_DETECTIONS && merge_best(candidates, left, &mean)) {
		const float *value = mean.value;
		struct sc_rotated_rect box = { sc_rotated_rect_place(region, value[CENTER_X],
								     value[CENTER_Y]),
					       value[WIDTH] * region->size };

		if (input->model == SC_MODEL_PALM)
			box.angle = sc_point_bearing(
				sc_rotated_rect_place(region, value[WRIST_X], value[WRIST_Y]),
				sc_rotated_rect_place(region, value[MIDDLE_X], value[MIDDLE_Y]));
		found[count++] = (struct sc_detection){ mean.score, box };
	}
	return count;
}

struct sc_model_input sc_ssd_window(enum sc_model model, struct sc_box window, int width,
				    int height)
{
	struct sc_model_input input = { model, sc_rotated_rect_around(window), width, height };

	input.region.size = fmaxf((float)sc_box_width(window),
				  (float)sc_box_height(window) * (float)width / (float)height);
	return input;
}
