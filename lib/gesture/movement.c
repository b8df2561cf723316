#include "gesture/movement.h"

#include "base/util.h"
#include "gesture/stroke.h"

/* Lengths are in palms, about 9 cm, unless they say pixels. */
static const struct {
	/* Any to and fro. */
	float max_swing_s, min_swing_ratio;
	float max_swing_slope; /* A steeper stroke raises or lowers the arm. */

	/* A wave. */
	int wave_readings;
	float wave_openness, wave_rise, wave_breadth;

	/* From this size of palm on, a hand is near. It blurs, and has no room for a long sweep. */
	float near_palm_px;
	float near_length, near_length_px, near_speed_px, near_slope;
	float blur_length_px, blur_speed_px; /* With no sight of a hand at all. */

	/* A far hand is seen well, and is seen doing everything else as well. */
	float far_length, far_speed, far_slope;
	int far_readings;
	float far_openness, far_rise, far_breadth;
} parameters = {
	.max_swing_s = 1.0f,
	.min_swing_ratio = 0.35f,
	.max_swing_slope = 1.2f,
	.wave_readings = 3,
	.wave_openness = 0.6f,
	.wave_rise = 0.3f,
	.wave_breadth = 0.4f,
	.near_palm_px = 50,
	.near_length = 2.5f,
	.near_length_px = 170,
	.near_speed_px = 280,
	.near_slope = 0.8f,
	.blur_length_px = 220,
	.blur_speed_px = 500,
	.far_length = 2.8f,
	.far_speed = 3.5f,
	.far_slope = 0.4f,
	.far_readings = 2,
	.far_openness = 0.6f,
	.far_rise = 0.3f,
	.far_breadth = 0.4f,
};

/* The longest that a swinging hand would linger after this stroke. */
static float turnaround_s(const struct sc_stroke *stroke)
{
	return 0.15f + 0.7f * fminf(sc_stroke_duration_s(stroke), 0.6f);
}

static bool is_sideways(const struct sc_stroke *stroke)
{
	return fabsf(stroke->dy) <=
	       parameters.max_swing_slope * fabsf(stroke->dx) + 0.2f * stroke->palm_px;
}

/* Whether b swings straight back from a, at a like pace. */
static bool swings_back(const struct sc_stroke *a, const struct sc_stroke *b)
{
	return b->start_s - a->end_s <= turnaround_s(a) + 0.1f && is_sideways(a) &&
	       is_sideways(b) &&
	       sc_stroke_duration_s(b) <= 2.5f * sc_stroke_duration_s(a) + 0.15f &&
	       fmaxf(sc_stroke_duration_s(a), sc_stroke_duration_s(b)) <= parameters.max_swing_s;
}

/* Whether three strokes go to and fro, turning back twice. */
static bool is_shake(const struct sc_stroke *three)
{
	float shortest = INFINITY, longest = 0;

	for (int i = 0; i < 3; i++) {
		shortest = fminf(shortest, fabsf(three[i].dx));
		longest = fmaxf(longest, fabsf(three[i].dx));
	}
	return swings_back(&three[0], &three[1]) && swings_back(&three[1], &three[2]) &&
	       shortest >= parameters.min_swing_ratio * longest;
}

/* What the models saw over several strokes. */
static struct sc_stroke pool_readings(const struct sc_stroke *strokes, int count)
{
	struct sc_stroke sum = { 0 };

	for (const struct sc_stroke *stroke = strokes; stroke < strokes + count; stroke++) {
		sum.readings += stroke->readings;

		float share = (float)stroke->readings / (float)sc_max(sum.readings, 1);

		sum.openness += (stroke->openness - sum.openness) * share;
		sum.rise += (stroke->rise - sum.rise) * share;
		sum.breadth += (stroke->breadth - sum.breadth) * share;
		sum.presence += (stroke->presence - sum.presence) * share;
	}
	return sum;
}

static bool is_wave(const struct sc_stroke *three)
{
	struct sc_stroke hand = pool_readings(three, 3);

	for (int i = 0; i < 3; i++)
		if (three[i].readings && three[i].rise < 0)
			return false;
	return hand.readings >= parameters.wave_readings &&
	       hand.openness >= parameters.wave_openness && hand.rise >= parameters.wave_rise &&
	       hand.breadth >= parameters.wave_breadth;
}

static bool is_near_sweep(const struct sc_stroke *stroke, bool has_hand)
{
	float length = fabsf(stroke->dx);

	if (!has_hand &&
	    (length < parameters.blur_length_px || stroke->speed < parameters.blur_speed_px))
		return false;
	return length >=
		       fminf(parameters.near_length * stroke->palm_px, parameters.near_length_px) &&
	       stroke->speed >= parameters.near_speed_px &&
	       stroke->height <= parameters.near_slope * length;
}

static bool is_far_sweep(const struct sc_stroke *stroke)
{
	float length = fabsf(stroke->dx);

	return length >= parameters.far_length * stroke->palm_px &&
	       stroke->speed >= parameters.far_speed * stroke->palm_px &&
	       stroke->height <= parameters.far_slope * length &&
	       stroke->readings >= parameters.far_readings &&
	       stroke->openness >= parameters.far_openness && stroke->rise >= parameters.far_rise &&
	       stroke->breadth >= parameters.far_breadth;
}

static bool has_hand(const struct sc_trajectory *trajectory)
{
	for (int i = 0; i < trajectory->count; i++)
		if (trajectory->samples[i].presence > 0 || trajectory->samples[i].palm_score > 0)
			return true;
	return false;
}

static struct sc_movement describe(enum sc_movement_kind kind, const struct sc_stroke *first,
				   int count, int64_t now_ns)
{
	const struct sc_stroke *last = &first[count - 1];

	return (struct sc_movement){
		kind,
		last->dx > 0 ? 1 : -1,
		now_ns + sc_nanoseconds(first->start_s),
		now_ns + sc_nanoseconds(last->end_s),
		{ (last->from.x + last->to.x) / 2, (last->from.y + last->to.y) / 2 },
		fmaxf(pool_readings(first, count).presence, SC_MIN_PRESENCE),
	};
}

/* A wave's strokes are alike. A hand that takes its time to go no further is just going back. */
static bool is_leisurely(const struct sc_stroke *sweep, const struct sc_stroke *back)
{
	return fabsf(back->dx) <= 1.2f * fabsf(sweep->dx) &&
	       sc_stroke_duration_s(back) > 1.4f * sc_stroke_duration_s(sweep) + 0.05f;
}

/* A sweep is a swipe only once it is clear that it was no part of a wave. */
static enum sc_movement_kind judge_sweep(const struct sc_stroke *strokes, int count, int index)
{
	const struct sc_stroke *sweep = &strokes[index];
	int last = index;

	for (int first = sc_max(index - 2, 0); first <= index && first + 3 <= count; first++)
		if (is_shake(&strokes[first]))
			return SC_MOVEMENT_NONE;
	while (last + 1 < count && swings_back(&strokes[last], &strokes[last + 1]))
		last++;
	if (last == count - 1 && -strokes[last].end_s <= turnaround_s(&strokes[last]) &&
	    !(last == index + 1 && is_leisurely(sweep, &strokes[last])))
		return SC_MOVEMENT_UNDECIDED;
	/* Drawing the hand back first is a wind-up. */
	if (last > index && fabsf(sweep->dx) < 0.6f * fabsf(sweep[1].dx))
		return SC_MOVEMENT_NONE;
	return SC_MOVEMENT_SWIPE;
}

struct sc_movement sc_movement_classify(const struct sc_trajectory *trajectory, int64_t since_ns)
{
	struct sc_stroke strokes[SC_MAX_STROKES];
	int count = sc_strokes_find(trajectory, strokes);
	int64_t now_ns = sc_trajectory_newest(trajectory)->time_ns;
	bool undecided = count && -strokes[count - 1].end_s <= turnaround_s(&strokes[count - 1]) &&
			 sc_stroke_duration_s(&strokes[count - 1]) <= parameters.max_swing_s;

	/* The newest stroke may be too young to count, so the three before it are tried as well. */
	for (int i = count - 3; i >= sc_max(count - 4, 0); i--)
		if (-strokes[i + 2].end_s <= turnaround_s(&strokes[i + 2]) &&
		    is_shake(&strokes[i]) && is_wave(&strokes[i]))
			return describe(SC_MOVEMENT_WAVE, &strokes[i], 3, now_ns);
	for (int i = 0; i < count; i++) {
		const struct sc_stroke *stroke = &strokes[i];

		if (now_ns + sc_nanoseconds(stroke->start_s) < since_ns || stroke->end_s < -2 ||
		    !(stroke->palm_px >= parameters.near_palm_px
			      ? is_near_sweep(stroke, has_hand(trajectory))
			      : is_far_sweep(stroke)))
			continue;

		enum sc_movement_kind kind = judge_sweep(strokes, count, i);

		if (kind == SC_MOVEMENT_SWIPE)
			return describe(kind, stroke, 1, now_ns);
		undecided |= kind == SC_MOVEMENT_UNDECIDED;
	}
	return (struct sc_movement){ undecided ? SC_MOVEMENT_UNDECIDED : SC_MOVEMENT_NONE };
}
