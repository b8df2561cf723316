#include "gesture/pose.h"

#include "base/util.h"
#include "gesture/pose_weights.h"

#define MIN_PROBABILITY 0.55f

/* Sines of the angle above level, either side of 40 degrees, between which a direction fades in. */
#define LEVEL_SLOPE 0.54f
#define UPRIGHT_SLOPE 0.7f

/* How far a thumb's tip is past the end of the row of knuckles: in a fist, and when it is out. */
#define THUMB_IN_PALMS 0.2f
#define THUMB_OUT_PALMS 0.4f

/* Flat and loose hands rest level, and so must point well up. Other shapes need only point up. */
#define MIN_RISE 0.3f
/* Some poses are made with the palm level. Below this the hand hangs from its wrist. */
#define HANGING_RISE (-0.45f)
/* The wrist is often misread, but only a hand that is turned over has its index below the rest. */
#define TURNED_OVER_ROLL (-0.85f)
/* A closed hand may also be held out toward the camera. A flat one that points there is resting. */
#define MIN_THRUST 0.6f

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

static float flat_span(const struct sc_skeleton *skeleton, int from, int to)
{
	return sc_point_distance(sc_skeleton_point(skeleton, from),
				 sc_skeleton_point(skeleton, to));
}

/* Where the line from one joint to another points: 1 is up and -1 is down. */
static float slope(const struct sc_skeleton *skeleton, int from, int to)
{
	return (skeleton->image[from][1] - skeleton->image[to][1]) /
	       fmaxf(sc_joint_distance(skeleton->image, from, to), 1e-6f);
}

static void gather_inputs(float inputs[SC_POSE_INPUTS], const struct sc_skeleton *skeleton)
{
	const struct sc_pose_weights *weights = &sc_pose_weights;
	float palm_px = sc_palm_length(skeleton->image);

	for (int i = 0; i < SC_POSE_PAIRS; i++) {
		int from = weights->pairs[i][0], to = weights->pairs[i][1];

		inputs[i] = span_palms(skeleton->image, from, to);
		inputs[SC_POSE_PAIRS + i] = span_palms(skeleton->world, from, to);
		inputs[2 * SC_POSE_PAIRS + i] = flat_span(skeleton, from, to) / palm_px;
	}
	for (int i = 0; i < SC_POSE_SLOPES; i++)
		inputs[3 * SC_POSE_PAIRS + i] =
			slope(skeleton, weights->slopes[i][0], weights->slopes[i][1]);
}

static void classify(float probability[SC_POSE_COUNT], const struct sc_skeleton *skeleton)
{
	const struct sc_pose_weights *weights = &sc_pose_weights;
	float inputs[SC_POSE_INPUTS], hidden[SC_POSE_HIDDEN], top = -INFINITY, total = 0;

	gather_inputs(inputs, skeleton);
	for (int i = 0; i < SC_POSE_HIDDEN; i++)
		hidden[i] = fmaxf(0, dot(weights->hidden[i], inputs, SC_POSE_INPUTS) +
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

/* How far one point of the picture is above another, rather than beside it, 0..1. */
static float how_far_above(struct sc_point top, struct sc_point bottom)
{
	float sine = (bottom.y - top.y) / fmaxf(sc_point_distance(top, bottom), 1e-6f);

	return sc_ramp(sine, LEVEL_SLOPE, UPRIGHT_SLOPE);
}

/* 0..1. The thumb of a fist that is seen from its knuckles stands off too, but not that way. */
static float how_far_out(const struct sc_skeleton *skeleton)
{
	struct sc_point index = sc_skeleton_point(skeleton, SC_INDEX);
	struct sc_rotated_rect row = { index, sc_palm_length(skeleton->image),
				       sc_point_bearing(sc_skeleton_point(skeleton, SC_LITTLE),
							index) };

	return sc_ramp(
		-sc_rotated_rect_locate(&row, sc_skeleton_point(skeleton, SC_THUMB + SC_TIP)).y,
		THUMB_IN_PALMS, THUMB_OUT_PALMS);
}

/* The network knows shapes. Three poses also need a direction, and are no pose without it. */
static void apply_directions(float probability[SC_POSE_COUNT], const struct sc_skeleton *skeleton)
{
	float either = probability[SC_GESTURE_THUMBS_UP] + probability[SC_GESTURE_THUMBS_DOWN];
	float thumb = either * how_far_out(skeleton);
	/* A thumb itself leans by up to 50 degrees when it is meant to be upright. */
	struct sc_point palm = sc_skeleton_center(skeleton);
	struct sc_point tip = sc_skeleton_point(skeleton, SC_THUMB + SC_TIP);
	float up = how_far_above(tip, palm), down = how_far_above(palm, tip);
	float index_up = how_far_above(sc_skeleton_point(skeleton, SC_INDEX + SC_TIP),
				       sc_skeleton_point(skeleton, SC_INDEX));

	probability[SC_GESTURE_NONE] +=
		thumb * (1 - up - down) + probability[SC_GESTURE_POINT] * (1 - index_up);
	probability[SC_GESTURE_FIST] += either - thumb;
	probability[SC_GESTURE_THUMBS_UP] = thumb * up;
	probability[SC_GESTURE_THUMBS_DOWN] = thumb * down;
	probability[SC_GESTURE_POINT] *= index_up;
}

void sc_pose_scores_measure(struct sc_pose_scores *scores, const struct sc_skeleton *skeleton)
{
	classify(scores->probability, skeleton);
	apply_directions(scores->probability, skeleton);
	for (int i = 0; i < SC_SHAPE_SIZE; i++) {
		int from = shape_spans[i].from, to = shape_spans[i].to;

		scores->shape[i] = shape_spans[i].weight / 2 *
				   (span_palms(skeleton->image, from, to) +
				    span_palms(skeleton->world, from, to));
	}
	scores->rise = sc_skeleton_rise(skeleton);
	scores->roll = slope(skeleton, SC_LITTLE, SC_INDEX);
	scores->thrust = sc_skeleton_thrust(skeleton);
	scores->openness = sc_skeleton_openness(skeleton);
}

static void blend(float *values, const float *others, int count, float share)
{
	for (int i = 0; i < count; i++)
		values[i] += (others[i] - values[i]) * share;
}

void sc_pose_scores_blend(struct sc_pose_scores *scores, const struct sc_pose_scores *other,
			  float share)
{
	blend(scores->probability, other->probability, SC_POSE_COUNT, share);
	blend(scores->shape, other->shape, SC_SHAPE_SIZE, share);
	blend(&scores->rise, &other->rise, 1, share);
	blend(&scores->roll, &other->roll, 1, share);
	blend(&scores->thrust, &other->thrust, 1, share);
	blend(&scores->openness, &other->openness, 1, share);
}

enum sc_gesture sc_pose_scores_pose(const struct sc_pose_scores *scores)
{
	for (enum sc_gesture pose = SC_GESTURE_FIRST; pose < SC_POSE_COUNT; pose++)
		if (scores->probability[pose] >= MIN_PROBABILITY)
			return pose;
	return SC_GESTURE_NONE;
}

static bool is_held_out(const struct sc_pose_scores *scores)
{
	return scores->openness < 0.5f && scores->thrust > MIN_THRUST &&
	       scores->rise > HANGING_RISE;
}

bool sc_pose_scores_is_raised(const struct sc_pose_scores *scores)
{
	switch (sc_pose_scores_pose(scores)) {
	case SC_GESTURE_THUMBS_UP:
	case SC_GESTURE_POINT:
		return true;
	case SC_GESTURE_THUMBS_DOWN:
		return scores->rise > SC_DANGLING_RISE || scores->roll < TURNED_OVER_ROLL;
	case SC_GESTURE_CALL:
		return scores->rise > HANGING_RISE;
	case SC_GESTURE_FIST:
	case SC_GESTURE_VICTORY:
	case SC_GESTURE_ROCK:
	case SC_GESTURE_THREE:
		return scores->rise > 0 || is_held_out(scores);
	default:
		return scores->rise > MIN_RISE || is_held_out(scores);
	}
}

float sc_shape_distance(const float a[SC_SHAPE_SIZE], const float b[SC_SHAPE_SIZE])
{
	float sum = 0;

	for (int i = 0; i < SC_SHAPE_SIZE; i++)
		sum += (a[i] - b[i]) * (a[i] - b[i]);
	return sqrtf(sum);
}
