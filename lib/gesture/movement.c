#include "gesture/movement.h"

#include "base/util.h"
#include "gesture/stroke.h"

/* Lengths are in palms, about 9 cm, unless they say pixels. A slope is height over length. */
static const struct {
	/* Any to and fro. */
	float min_swing_s, max_swing_s, min_swing_ratio;
	float max_swing_slope; /* A steeper stroke raises or lowers the arm. */
	float min_speed;       /* A slower hand only drifts. */
	float min_changed;     /* With less, it was the readings that moved and not the hand. */

	/* A wave. From the shoulder it is so long and fast that the fingers cannot be read. */
	int wave_readings;
	float wave_openness, wave_rise, wave_breadth;
	float wave_lift, wave_drop; /* As shares of its length. */
	float arm_length, arm_turn, arm_slope, arm_rise;

	/* A swipe that the models see: an open, upright hand that keeps level. */
	int open_sightings;
	float open_length, open_speed, open_openness, open_rise, open_breadth;
	/* Nearer, a swipe comes from the elbow: it arches, and may lead with the hand's edge. */
	float far_palm_px, far_slope, near_slope;

	/* From this size on, a hand is near. It blurs, so any shape may sweep the picture. */
	float near_palm_px;
	float broad_length_px, broad_speed_px, broad_slope;
	float broad_lowest_px; /* Along the bottom of the picture, a hand is at its desk. */
	/* So fast a hand needs no reading, and flow loses some of its way. */
	float blur_speed_px, blur_length_px;
	/* A slower sweep can be seen, unless a passer-by has taken the track along. */
	float unread_s;
	int slow_sightings;

	float max_leap; /* A sweep that goes more of its way in one frame is a cut in a film. */
	float wind_up_ratio; /* A stroke back that is this much longer is the swipe itself. */
} parameters = {
	.min_swing_s = 0.055f,
	.max_swing_s = 1.2f,
	.min_swing_ratio = 0.35f,
	.max_swing_slope = 1.0f,
	.min_speed = 1.2f,
	.min_changed = 0.1f,
	.wave_readings = 3,
	.wave_openness = 0.65f,
	.wave_rise = 0.55f,
	.wave_breadth = 0.5f,
	.wave_lift = 0.45f,
	.wave_drop = 0.15f,
	.arm_length = 5,
	.arm_turn = 0.9f,
	.arm_slope = 0.25f,
	.arm_rise = 0.35f,
	.open_sightings = 2,
	.open_length = 3,
	.open_speed = 4,
	.open_openness = 0.8f,
	.open_rise = 0.5f,
	.open_breadth = 0.5f,
	.far_palm_px = 26,
	.far_slope = 0.24f,
	.near_slope = 0.45f,
	.near_palm_px = 45,
	.broad_length_px = 265,
	.broad_speed_px = 400,
	.broad_slope = 0.7f,
	.broad_lowest_px = 420,
	.blur_speed_px = 750,
	.blur_length_px = 225,
	.unread_s = 0.7f,
	.slow_sightings = 3,
	.max_leap = 0.65f,
	.wind_up_ratio = 1.3f,
};

/* The longest that a swinging hand would linger after this stroke. */
static float turnaround_s(const struct sc_stroke *stroke)
{
	return 0.2f + 0.5f * fminf(sc_stroke_duration_s(stroke), 0.6f);
}

static bool is_swing(const struct sc_stroke *stroke)
{
	return fabsf(stroke->dy) <=
		       parameters.max_swing_slope * fabsf(stroke->dx) + 0.2f * stroke->palm_px &&
	       sc_stroke_duration_s(stroke) <= parameters.max_swing_s &&
	       stroke->changed >= parameters.min_changed;
}

/* Whether b swings straight back from a, at a like speed. */
static bool swings_back(const struct sc_stroke *a, const struct sc_stroke *b)
{
	return b->start_s - a->end_s <= turnaround_s(a) + 0.15f && is_swing(a) && is_swing(b) &&
	       sc_stroke_duration_s(b) <= 2.5f * sc_stroke_duration_s(a) + 0.15f;
}

/* Whether three strokes go to and fro, turning back twice. */
static bool is_shake(const struct sc_stroke *three)
{
	float shortest = INFINITY, longest = 0;

	for (int i = 0; i < 3; i++) {
		if (sc_stroke_duration_s(&three[i]) < parameters.min_swing_s)
			return false;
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

static bool is_from_shoulder(const struct sc_stroke *stroke)
{
	return fabsf(stroke->dx) >= parameters.arm_length * stroke->palm_px &&
	       (stroke->turn >= parameters.arm_turn ||
		stroke->height >= parameters.arm_slope * fabsf(stroke->dx));
}

static float bottom(const struct sc_stroke *stroke)
{
	return fmaxf(stroke->from.y, stroke->to.y);
}

static bool is_wave(const struct sc_stroke *three)
{
	struct sc_stroke hand = pool_readings(three, 3);

	/* A wave goes to and fro on one path. A stroke from or to far below it lifts or drops the
	 * arm. */
	float path = bottom(&three[1]) + 0.4f * three[1].palm_px, length = fabsf(three[1].dx);

	if (bottom(&three[0]) > path + parameters.wave_lift * length ||
	    bottom(&three[2]) > path + parameters.wave_drop * length)
		return false;
	for (int i = 0; i < 3; i++)
		if (three[i].readings && three[i].rise < 0)
			return false;
	if (hand.readings < parameters.wave_readings || hand.breadth < parameters.wave_breadth)
		return false;
	if (is_from_shoulder(&three[0]) && is_from_shoulder(&three[1]))
		return hand.rise >= parameters.arm_rise;
	return three[0].readings && three[1].readings && hand.rise >= parameters.wave_rise &&
	       hand.openness >= parameters.wave_openness;
}

static bool is_open_sweep(const struct sc_stroke *stroke)
{
	float length = fabsf(stroke->dx);
	float nearness = sc_ramp(stroke->palm_px, parameters.far_palm_px, parameters.near_palm_px);
	float slope =
		parameters.far_slope + nearness * (parameters.near_slope - parameters.far_slope);

	return length >= parameters.open_length * stroke->palm_px &&
	       stroke->speed >= parameters.open_speed * stroke->palm_px &&
	       stroke->height <= slope * length && stroke->readings &&
	       stroke->sightings >= parameters.open_sightings &&
	       stroke->openness >= parameters.open_openness &&
	       stroke->rise >= parameters.open_rise &&
	       stroke->breadth >= parameters.open_breadth * (1 - nearness / 2);
}

static bool is_broad_sweep(const struct sc_stroke *stroke)
{
	float length = fabsf(stroke->dx);
	bool blurred = stroke->speed >= parameters.blur_speed_px;

	if (sc_stroke_duration_s(stroke) > parameters.unread_s &&
	    stroke->sightings < parameters.slow_sightings)
		return false;
	return stroke->palm_px >= parameters.near_palm_px &&
	       stroke->top <= parameters.broad_lowest_px &&
	       stroke->height <= parameters.broad_slope * length &&
	       (blurred ? length >= parameters.blur_length_px
			: stroke->readings && length >= parameters.broad_length_px &&
				  stroke->speed >= parameters.broad_speed_px);
}

static bool is_sweep(const struct sc_stroke *stroke)
{
	return stroke->changed >= 2 * parameters.min_changed &&
	       stroke->leap <= parameters.max_leap * fabsf(stroke->dx) &&
	       (is_open_sweep(stroke) || is_broad_sweep(stroke));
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
		is_from_shoulder(first),
	};
}

/* A wave's strokes are alike. A hand that takes its time to go no further is just going back. */
static bool is_leisurely(const struct sc_stroke *sweep, const struct sc_stroke *back)
{
	return fabsf(back->dx) <= fabsf(sweep->dx) &&
	       sc_stroke_duration_s(back) > 1.5f * sc_stroke_duration_s(sweep) + 0.1f;
}

/* A sweep is a swipe only once it is clear that it was no part of a wave, and no wind-up. */
static enum sc_movement_kind judge_sweep(const struct sc_stroke *strokes, int count, int index)
{
	const struct sc_stroke *sweep = &strokes[index];
	int last = index;

	for (int first = sc_max(index - 2, 0); first <= index && first + 3 <= count; first++)
		if (is_shake(&strokes[first]))
			return SC_MOVEMENT_NONE;
	if (index > 0 && swings_back(sweep - 1, sweep) && is_from_shoulder(sweep - 1) &&
	    sweep[-1].rise > 0)
		return SC_MOVEMENT_NONE;
	while (last + 1 < count && swings_back(&strokes[last], &strokes[last + 1]))
		last++;
	if (last == count - 1 && -strokes[last].end_s <= turnaround_s(&strokes[last]) &&
	    !(last == index + 1 && is_leisurely(sweep, &strokes[last])))
		return SC_MOVEMENT_UNDECIDED;
	if (last > index && fabsf(sweep[1].dx) > parameters.wind_up_ratio * fabsf(sweep->dx))
		return SC_MOVEMENT_NONE;
	return SC_MOVEMENT_SWIPE;
}

struct sc_movement sc_movement_classify(const struct sc_trajectory *trajectory, int64_t since_ns)
{
	struct sc_stroke strokes[SC_MAX_STROKES];
	int count = sc_strokes_find(trajectory, strokes);
	int64_t now_ns = sc_trajectory_newest(trajectory)->time_ns;
	bool undecided =
		count && -strokes[count - 1].end_s <= turnaround_s(&strokes[count - 1]) &&
		is_swing(&strokes[count - 1]) &&
		strokes[count - 1].speed >= parameters.min_speed * strokes[count - 1].palm_px;

	/* The newest stroke may be too young to count, so the three before it are tried as well. */
	for (int i = count - 3; i >= sc_max(count - 4, 0); i--)
		if (-strokes[i + 2].end_s <= turnaround_s(&strokes[i + 2]) &&
		    is_shake(&strokes[i]) && is_wave(&strokes[i]))
			return describe(SC_MOVEMENT_WAVE, &strokes[i], 3, now_ns);
	for (int i = 0; i < count; i++) {
		const struct sc_stroke *stroke = &strokes[i];

		if (now_ns + sc_nanoseconds(stroke->start_s) < since_ns || stroke->end_s < -2 ||
		    !is_sweep(stroke))
			continue;

		enum sc_movement_kind kind = judge_sweep(strokes, count, i);

		if (kind == SC_MOVEMENT_SWIPE)
			return describe(kind, stroke, 1, now_ns);
		undecided |= kind == SC_MOVEMENT_UNDECIDED;
	}
	return (struct sc_movement){ undecided ? SC_MOVEMENT_UNDECIDED : SC_MOVEMENT_NONE };
}
