#include "gesture/pose.h"

#include "base/util.h"
#include "gesture/pose_weights.h"

#define MIN_ODDS 0.55f

#define MIN_RISE 0.3f
/* A closed hand may also be held out toward the camera. A flat one that points there is resting. */
#define MIN_THRUST 0.6f
#define MIN_THRUST_RISE (-0.45f)

/* Changing these changes what stored lessons mean, and so needs a new version of their file. */
static const struct {
	uint8_t from, to;
	float weight;
} shape_spans[SC_SHAPE_SIZE] = {
	{ SC_WRIST, SC_INDEX + SC_TIP, 1 },
	{ SC_WRIST, SC_MIDDLE + SC_TIP, 1 },
	{ SC_WRIST, SC_RING + SC_TIP, 1 },
	{ SC_WRIST, SC_LITTLE + SC_TIP, 1.2f },
	{ SC_INDEX, SC_INDEX + SC_TIP, 0.7f },
	{ SC_MIDDLE, SC_MIDDLE + SC_TIP, 0.7f },
	{ SC_RING, SC_RING + SC_TIP, 0.7f },
	{ SC_LITTLE, SC_LITTLE + SC_TIP, 0.7f },
	{ SC_THUMB + SC_TIP, SC_INDEX + SC_TIP, 0.7f },
	{ SC_THUMB + SC_TIP, SC_MIDDLE + 1, 0.7f },
	{ SC_THUMB + SC_TIP, SC_RING + SC_TIP, 0.5f },
	{ SC_THUMB + SC_TIP, SC_LITTLE, 1 },
	{ SC_THUMB + SC_TIP, SC_INDEX, 0.7f },
	{ SC_INDEX + SC_TIP, SC_MIDDLE + SC_TIP, 1 },
	{ SC_MIDDLE + SC_TIP, SC_RING + SC_TIP, 0.7f },
	{ SC_RING + SC_TIP, SC_LITTLE + SC_TIP, 0.7f },
};

static float dot(const float *a, const float *b, int count)
{
	float sum = 0;

	for (int i = 0; i < count; i++)
		sum += a[i] * b[i];
	return sum;
}

static float span_palms(const float points[SC_HAND_POINTS][3], int from, int to)
{
	return sc_joint_distance(points, from, to) / sc_palm_length(points);
}

static void classify(float probability[SC_POSE_COUNT], const struct sc_skeleton *skeleton)
{
	const struct sc_pose_weights *weights = &sc_pose_weights;
	float spans[2 * SC_POSE_PAIRS], hidden[SC_POSE_HIDDEN], top = -INFINITY, total = 0;

	for (int i = 0; i < SC_POSE_PAIRS; i++) {
		const uint8_t *pair = weights->pairs[i];

		spans[i] = span_palms(skeleton->image, pair[0], pair[1]);
		spans[SC_POSE_PAIRS + i] = span_palms(skeleton->world, pair[0], pair[1]);
	}
	for (int i = 0; i < SC_POSE_HIDDEN; i++)
		hidden[i] = fmaxf(0, dot(weights->hidden[i], spans, 2 * SC_POSE_PAIRS) +
					     weights->hidden_bias[i]);
	for (int i = 0; i < SC_POSE_COUNT; i++) {
		probability[i] =
			dot(weights->output[i], hidden, SC_POSE_HIDDEN) + weights->output_bias[i];
		top = fmaxf(top, probability[i]);
	}
	for (int i = 0; i < SC_POSE_COUNT; i++)
		total += probability[i] = expf(probability[i] - top);
	for (int i = 0; i < SC_POSE_COUNT; i++)
		probability[i] /= total;
}

void sc_pose_scores_measure(struct sc_pose_scores *posture, const struct sc_skeleton *skeleton)
{
	classify(posture->probability, skeleton);
	for (int i = 0; i < SC_SHAPE_SIZE; i++) {
		int from = shape_spans[i].from, to = shape_spans[i].to;

		posture->shape[i] = shape_spans[i].weight / 2 *
				    (span_palms(skeleton->image, from, to) +
				     span_palms(skeleton->world, from, to));
	}
	posture->rise = sc_skeleton_rise(skeleton);
	posture->thrust = sc_skeleton_thrust(skeleton);
	posture->openness = sc_skeleton_openness(skeleton);
}

static void blend(float *values, const float *others, int count, float share)
{
	for (int i = 0; i < count; i++)
		values[i] += (others[i] - values[i]) * share;
}

void sc_pose_scores_blend(struct sc_pose_scores *posture, const struct sc_pose_scores *other,
			  float share)
{
	blend(posture->probability, other->probability, SC_POSE_COUNT, share);
	blend(posture->shape, other->shape, SC_SHAPE_SIZE, share);
	blend(&posture->rise, &other->rise, 1, share);
	blend(&posture->thrust, &other->thrust, 1, share);
	blend(&posture->openness, &other->openness, 1, share);
}

enum sc_pose sc_pose_scores_pose(const struct sc_pose_scores *posture)
{
	if (posture->probability[SC_POSE_FIST] >= MIN_ODDS)
		return SC_POSE_FIST;
	return posture->probability[SC_POSE_OPEN] >= MIN_ODDS ? SC_POSE_OPEN : SC_POSE_OTHER;
}

bool sc_pose_scores_is_raised(const struct sc_pose_scores *posture)
{
	return posture->rise > MIN_RISE ||
	       (posture->openness < 0.5f && posture->thrust > MIN_THRUST &&
		posture->rise > MIN_THRUST_RISE);
}

float sc_shape_distance(const float a[SC_SHAPE_SIZE], const float b[SC_SHAPE_SIZE])
{
	float sum = 0;

	for (int i = 0; i < SC_SHAPE_SIZE; i++)
		sum += (a[i] - b[i]) * (a[i] - b[i]);
	return sqrtf(sum);
}

const char *sc_pose_name(enum sc_pose pose)
{
	static const char *const names[SC_POSE_COUNT] = { "", "fist", "open" };

	return names[pose];
}
