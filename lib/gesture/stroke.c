#include "gesture/stroke.h"

#include "base/util.h"

/* A turn by less is jitter. */
#define MIN_TURN_PALMS 0.25f
#define MIN_TURN_PX 7.0f
/* A stroke is timed from this share of its length to as near its end. */
#define TRIM 0.1f
#define BURST_S 0.25f
#define BESIDE_S 0.1f

/* This point moves well whether a wave comes from the wrist or from the shoulder. */
static struct sc_point swing_point(const struct sc_trajectory_sample *sample)
{
	return (struct sc_point){ sample->center.x + 0.7f * sample->reach.x,
				  sample->center.y + 0.7f * sample->reach.y };
}

static float age_s(const struct sc_trajectory *trajectory, int index)
{
	return (float)sc_seconds(trajectory->samples[index].time_ns -
				 sc_trajectory_newest(trajectory)->time_ns);
}

/* When a stroke passed x, seeking from one of its ends by steps of direction. */
static float crossing_s(const struct sc_trajectory *trajectory, const struct sc_point *points,
			int from, int direction, float x)
{
	bool below = points[from].x < x;

	while ((points[from + direction].x < x) == below)
		from += direction;

	float share = (x - points[from].x) / (points[from + direction].x - points[from].x);

	return age_s(trajectory, from) +
	       share * (age_s(trajectory, from + direction) - age_s(trajectory, from));
}

static void measure_path(struct sc_stroke *stroke, const struct sc_trajectory *trajectory,
			 const struct sc_point *points, int first, int last)
{
	float top = INFINITY, bottom = -INFINITY;

	stroke->from = points[first];
	stroke->to = points[last];
	stroke->dy = stroke->to.y - stroke->from.y;
	for (int i = first, ahead = first; i <= last; i++) {
		top = fminf(top, points[i].y);
		bottom = fmaxf(bottom, points[i].y);
		stroke->palm_px += trajectory->samples[i].palm_px / (float)(last - first + 1);
		stroke->changed += trajectory->samples[i].changed / (float)(last - first + 1);
		if (i > first)
			stroke->leap = fmaxf(stroke->leap, fabsf(points[i].x - points[i - 1].x));
		while (ahead < last && age_s(trajectory, ahead) - age_s(trajectory, i) < BURST_S)
			ahead++;
		stroke->speed = fmaxf(
			stroke->speed,
			fabsf(points[ahead].x - points[i].x) /
				fmaxf(age_s(trajectory, ahead) - age_s(trajectory, i), BURST_S));
	}
	stroke->top = top;
	stroke->height = bottom - top;

	struct sc_point a = trajectory->samples[first].reach, b = trajectory->samples[last].reach;

	stroke->turn = fabsf(atan2f(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
}

static void measure_hand(struct sc_stroke *stroke, const struct sc_trajectory *trajectory)
{
	for (int i = 0; i < trajectory->count; i++) {
		const struct sc_trajectory_sample *sample = &trajectory->samples[i];

		if (age_s(trajectory, i) < stroke->start_s - BESIDE_S ||
		    age_s(trajectory, i) > stroke->end_s + BESIDE_S)
			continue;
		stroke->sightings += sample->presence > 0 || sample->palm_score > 0;
		if (sample->presence == 0)
			continue;

		float share = 1 / (float)++stroke->readings;

		stroke->openness += (sample->openness - stroke->openness) * share;
		stroke->rise += (sample->rise - stroke->rise) * share;
		stroke->breadth += (sample->breadth - stroke->breadth) * share;
		stroke->presence += (sample->presence - stroke->presence) * share;
	}
}

static struct sc_stroke measure(const struct sc_trajectory *trajectory,
				const struct sc_point *points, int first, int last)
{
	struct sc_stroke stroke = { .dx = points[last].x - points[first].x };

	stroke.start_s =
		crossing_s(trajectory, points, last, -1, points[first].x + TRIM * stroke.dx);
	stroke.end_s = crossing_s(trajectory, points, first, 1, points[last].x - TRIM * stroke.dx);
	/* What the hand did while it waited at either end is no part of the stroke. */
	while (first + 1 < last && age_s(trajectory, first + 1) <= stroke.start_s)
		first++;
	while (last - 1 > first && age_s(trajectory, last - 1) >= stroke.end_s)
		last--;
	measure_path(&stroke, trajectory, points, first, last);
	measure_hand(&stroke, trajectory);
	return stroke;
}

int sc_strokes_find(const struct sc_trajectory *trajectory,
		    struct sc_stroke strokes[SC_MAX_STROKES])
{
	struct sc_point points[SC_TRAJECTORY_SIZE] = { 0 };
	int turns[SC_TRAJECTORY_SIZE + 1], count = 0, low = 0, high = 0, direction = 0;

	for (int i = 0; i < trajectory->count; i++) {
		float least = fmaxf(MIN_TURN_PALMS * trajectory->samples[i].palm_px, MIN_TURN_PX);

		points[i] = swing_point(&trajectory->samples[i]);
		if (direction >= 0 && points[high].x - points[i].x > least) {
			turns[count++] = high;
			direction = -1;
			low = i;
		} else if (direction <= 0 && points[i].x - points[low].x > least) {
			turns[count++] = low;
			direction = 1;
			high = i;
		} else if (direction >= 0 && points[i].x > points[high].x) {
			high = i;
		} else if (direction <= 0 && points[i].x < points[low].x) {
			low = i;
		}
	}
	turns[count] = direction > 0 ? high : low;

	int skipped = sc_max(count - SC_MAX_STROKES, 0);

	for (int i = skipped; i < count; i++)
		strokes[i - skipped] = measure(trajectory, points, turns[i], turns[i + 1]);
	return count - skipped;
}
