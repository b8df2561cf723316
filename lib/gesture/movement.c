#include "gesture/movement.h"

#include <math.h>
#include <string.h>

#include "base/util.h"

#define MIN_STEP_NS (12 * SC_NS_PER_MS)
#define MEMORY_NS (4 * SC_NS_PER_S)
#define MAX_STROKES 48

/* Distances are in palm lengths, about 9 cm. */
#define MIN_STROKE 0.28f
/* A stroke is timed from this share of its length to as near its end, because its ends are slow. */
#define TRIM 0.1f
#define MAX_SWING_S 0.85f
#define MIN_SWING_RATIO 0.33f
#define MIN_WAVE_OPENNESS 0.7f
/* Of its travel sideways. A hand that circles or rubs has about 1. */
#define MAX_WAVE_CLIMB 0.65f

#define SWIPE_WINDOW_S 0.4f
#define MIN_SWIPE 1.5f
#define MIN_SWIPE_PX 36.0f     /* Readings of a tiny hand can jump by less. */
#define ENOUGH_SWIPE_PX 190.0f /* A hand close to the lens has no room for more. */
#define MAX_SWIPE_SLOPE 0.6f
#define MIN_SWIPE_OPENNESS 0.35f
#define MIN_LEISURE 1.4f
#define AFTER_SHAKE_NS (300 * SC_NS_PER_MS)

/* One run sideways between two turns. Times are seconds from now, so at most 0. */
struct stroke {
	int first, last; /* Its steps. */
	float start_s, end_s;
	float dx, dy, palm_px;
	float step_s; /* The mean time between its steps. */
	float openness, raised_share;
};

void sc_trail_add(struct sc_trail *trail, const struct sc_footstep *step)
{
	struct sc_footstep *steps = trail->steps;
	int old = trail->count == SC_TRAIL_SIZE, at;

	while (old < trail->count && step->time_ns - steps[old].time_ns > MEMORY_NS)
		old++;
	trail->count -= old;
	memmove(steps, steps + old, (size_t)trail->count * sizeof(*steps));
	for (at = trail->count; at > 0 && steps[at - 1].time_ns > step->time_ns;)
		at--;
	if (at > 0 && step->time_ns - steps[at - 1].time_ns < MIN_STEP_NS) {
		int64_t time_ns = steps[at - 1].time_ns;

		steps[at - 1] = *step;
		steps[at - 1].time_ns = time_ns;
		return;
	}
	memmove(steps + at + 1, steps + at, (size_t)(trail->count++ - at) * sizeof(*steps));
	steps[at] = *step;
}

static float age_s(const struct sc_footstep *step, int64_t now_ns)
{
	return (float)sc_seconds(step->time_ns - now_ns);
}

/* When a stroke passed x, seeking from one of its ends by steps of direction. */
static float crossing_s(const struct sc_footstep *from, int direction, float x, int64_t now_ns)
{
	bool below = from->at.x < x;

	while ((from[direction].at.x < x) == below)
		from += direction;

	const struct sc_footstep *to = from + direction;
	float share = (x - from->at.x) / (to->at.x - from->at.x);

	return age_s(from, now_ns) + share * (age_s(to, now_ns) - age_s(from, now_ns));
}

static struct stroke measure(const struct sc_trail *trail, int first, int last, int64_t now_ns)
{
	const struct sc_footstep *a = &trail->steps[first], *b = &trail->steps[last];
	struct stroke stroke = { .dx = b->at.x - a->at.x };

	stroke.start_s = crossing_s(b, -1, a->at.x + TRIM * stroke.dx, now_ns);
	stroke.end_s = crossing_s(a, 1, b->at.x - TRIM * stroke.dx, now_ns);
	/* What the hand did while it waited at either end is no part of the stroke. */
	while (first + 1 < last && age_s(&trail->steps[first + 1], now_ns) <= stroke.start_s)
		first++;
	while (last - 1 > first && age_s(&trail->steps[last - 1], now_ns) >= stroke.end_s)
		last--;
	a = &trail->steps[stroke.first = first];
	b = &trail->steps[stroke.last = last];

	float count = (float)(last - first + 1);

	stroke.dy = b->at.y - a->at.y;
	stroke.step_s = (age_s(b, now_ns) - age_s(a, now_ns)) / (count - 1);
	for (; a <= b; a++) {
		stroke.palm_px += a->palm_px / count;
		stroke.openness += a->openness / count;
		stroke.raised_share += (float)a->raised / count;
	}
	return stroke;
}

/* Splits the trail at every turn that is more than jitter. The last stroke may be unfinished. */
static int find_strokes(const struct sc_trail *trail, int64_t now_ns, struct stroke *strokes)
{
	const struct sc_footstep *steps = trail->steps;
	int low = 0, high = 0, direction = 0, count = 0;

	for (int i = 1; i < trail->count; i++) {
		float x = steps[i].at.x, least = fmaxf(MIN_STROKE * steps[i].palm_px, 1);

		if (direction >= 0 && steps[high].at.x - x > least) {
			if (direction && count < MAX_STROKES - 1)
				strokes[count++] = measure(trail, low, high, now_ns);
			direction = -1;
			low = i;
		} else if (direction <= 0 && x - steps[low].at.x > least) {
			if (direction && count < MAX_STROKES - 1)
				strokes[count++] = measure(trail, high, low, now_ns);
			direction = 1;
			high = i;
		} else if (direction >= 0 && x > steps[high].at.x) {
			high = i;
		} else if (direction <= 0 && x < steps[low].at.x) {
			low = i;
		}
	}
	if (direction)
		strokes[count++] = measure(trail, sc_min(low, high), sc_max(low, high), now_ns);
	return count;
}

static float duration_s(const struct stroke *stroke)
{
	return stroke->end_s - stroke->start_s;
}

/* The longest that a swinging hand would linger after this stroke. */
static float turnaround_s(const struct stroke *stroke)
{
	return 0.1f + fminf(duration_s(stroke), 0.6f) + fminf(stroke->step_s, 0.15f);
}

/* Whether b swings straight back from a, at a like pace. */
static bool swings_back(const struct stroke *a, const struct stroke *b)
{
	return b->start_s - a->end_s <= turnaround_s(a) &&
	       duration_s(b) <= 2.5f * duration_s(a) + 0.1f + b->step_s &&
	       fmaxf(duration_s(a), duration_s(b)) <= MAX_SWING_S;
}

/* Whether three strokes go to and fro: two reversals. */
static bool is_shake(const struct stroke *three)
{
	float shortest = INFINITY, longest = 0;

	for (int i = 0; i < 3; i++) {
		shortest = fminf(shortest, fabsf(three[i].dx));
		longest = fmaxf(longest, fabsf(three[i].dx));
	}
	return swings_back(&three[0], &three[1]) && swings_back(&three[1], &three[2]) &&
	       shortest >= MIN_SWING_RATIO * longest;
}

static bool is_wave(const struct sc_trail *trail, const struct stroke *three)
{
	float openness = 0, raised = 0, across = 0, down = 0;

	for (int i = 0; i < 3; i++) {
		openness += three[i].openness / 3;
		raised += three[i].raised_share / 3;
	}
	for (int i = three[0].first; i < three[2].last; i++) {
		across += fabsf(trail->steps[i + 1].at.x - trail->steps[i].at.x);
		down += fabsf(trail->steps[i + 1].at.y - trail->steps[i].at.y);
	}
	return openness >= MIN_WAVE_OPENNESS && raised >= 0.7f && down <= MAX_WAVE_CLIMB * across;
}

/* The furthest that the hand went in any SWIPE_WINDOW_S of a stroke. */
static float burst_px(const struct sc_trail *trail, const struct stroke *stroke)
{
	const struct sc_footstep *steps = trail->steps;
	float furthest = 0;

	for (int from = stroke->first, to = from; from < stroke->last; from++) {
		while (to < stroke->last && age_s(&steps[to], steps[from].time_ns) < SWIPE_WINDOW_S)
			to++;

		float share = fminf(SWIPE_WINDOW_S / age_s(&steps[to], steps[from].time_ns), 1);

		furthest = fmaxf(furthest, fabsf(steps[to].at.x - steps[from].at.x) * share);
	}
	return furthest;
}

static bool is_swipe(const struct sc_trail *trail, const struct stroke *stroke)
{
	return burst_px(trail, stroke) >=
		       sc_clamp_real(MIN_SWIPE * stroke->palm_px, MIN_SWIPE_PX, ENOUGH_SWIPE_PX) &&
	       fabsf(stroke->dy) <= MAX_SWIPE_SLOPE * fabsf(stroke->dx) &&
	       stroke->raised_share > 0.5f && stroke->openness >= MIN_SWIPE_OPENNESS;
}

static void spend(struct sc_trail *trail, int64_t until_ns)
{
	trail->has_spent = true;
	trail->spent_ns = until_ns;
}

/* A wave's strokes are alike. A hand that takes its time to go no further is just going back. */
static bool is_leisurely(const struct stroke *sweep, const struct stroke *back)
{
	return fabsf(back->dx) <= 1.2f * fabsf(sweep->dx) &&
	       duration_s(back) > MIN_LEISURE * duration_s(sweep) + back->step_s;
}

/* A sweep is a swipe only once it is clear that it was not the first stroke of a wave. */
static void find_swipe(struct sc_trail *trail, const struct stroke *strokes, int count,
		       int64_t now_ns, struct sc_movement *movement)
{
	for (int i = 0; i < count; i++) {
		const struct stroke *stroke = &strokes[i];
		int64_t start_ns = now_ns + sc_nanoseconds(stroke->start_s);
		int last = i;

		if ((trail->has_spent && start_ns < trail->spent_ns) || !is_swipe(trail, stroke))
			continue;
		while (last + 1 < count && swings_back(&strokes[last], &strokes[last + 1]))
			last++;
		if (last == count - 1 && -strokes[last].end_s <= turnaround_s(&strokes[last]) &&
		    !(last == i + 1 && is_leisurely(stroke, &strokes[last])))
			return;
		/* Drawing the hand back first is a wind-up. */
		if (last > i && fabsf(stroke->dx) < 0.6f * fabsf(strokes[i + 1].dx))
			continue;
		movement->swipe = stroke->dx > 0 ? 1 : -1;
		movement->swipe_start_ns = start_ns;
		movement->swipe_end_ns = now_ns + sc_nanoseconds(stroke->end_s);
		spend(trail, (start_ns + movement->swipe_end_ns) / 2);
		return;
	}
}

struct sc_movement sc_trail_read(struct sc_trail *trail, int64_t now_ns)
{
	struct stroke strokes[MAX_STROKES];
	struct sc_movement movement = { 0 };
	int count = find_strokes(trail, now_ns, strokes);

	if (!count)
		return movement;

	const struct stroke *last = &strokes[count - 1];

	movement.busy = -last->end_s <= turnaround_s(last) && duration_s(last) <= MAX_SWING_S;
	/* The newest stroke may be too young to count, so the three before it are tried as well. */
	for (int i = sc_max(count - 4, 0); i + 3 <= count; i++) {
		const struct stroke *end = &strokes[i + 2];

		if (!is_shake(&strokes[i]) || -end->end_s > turnaround_s(end))
			continue;
		movement.waving |= is_wave(trail, &strokes[i]);
		spend(trail, now_ns + AFTER_SHAKE_NS);
	}
	find_swipe(trail, strokes, count, now_ns, &movement);
	return movement;
}
