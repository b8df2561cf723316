#include "vision/hand/trajectory.h"

#include <string.h>

#include "base/util.h"

#define BACKTRACK_NS (1000 * SC_NS_PER_MS)
#define RADIUS_PALMS 0.9f
/* Less than this share of a hand in motion is its rim, or something that passes behind it. */
#define MIN_SUPPORT 0.06f

static int index_at(const struct sc_trajectory *trajectory, int64_t time_ns)
{
	int index = trajectory->count - 1;

	while (index > 0 && trajectory->samples[index].time_ns > time_ns)
		index--;
	return index;
}

const struct sc_trajectory_sample *sc_trajectory_at(const struct sc_trajectory *trajectory,
						    int64_t time_ns)
{
	return &trajectory->samples[index_at(trajectory, time_ns)];
}

static void append(struct sc_trajectory *trajectory, const struct sc_trajectory_sample *sample)
{
	if (trajectory->count == SC_TRAJECTORY_SIZE)
		memmove(trajectory->samples, trajectory->samples + 1,
			(size_t)--trajectory->count * sizeof(*sample));
	trajectory->samples[trajectory->count++] = *sample;
}

/* The flow over the whole hand. Its middle lies a third of the way to the fingertips. */
static struct sc_local_flow flow_at(const struct sc_flow_field *field,
				    const struct sc_trajectory_sample *sample, struct sc_point lead)
{
	struct sc_point at = { sample->center.x + sample->reach.x / 3 + lead.x,
			       sample->center.y + sample->reach.y / 3 + lead.y };
	struct sc_local_flow flow = sc_flow_field_sample(field, at, RADIUS_PALMS * sample->palm_px);

	if (flow.support < MIN_SUPPORT)
		flow.shift = (struct sc_point){ 0, 0 };
	return flow;
}

/* direction is 1 to go on into a field's frame, and -1 to go back from it. */
static void move(struct sc_trajectory_sample *sample, struct sc_point shift, float direction)
{
	sample->center.x += direction * shift.x;
	sample->center.y += direction * shift.y;
	sample->presence = sample->palm_score = 0;
}

/* Half of the last frame's move: a hand that swings is as likely to have turned as gone on. */
static struct sc_point half_step(const struct sc_trajectory *trajectory)
{
	struct sc_point from = trajectory->samples[sc_max(trajectory->count - 2, 0)].center;
	struct sc_point to = sc_trajectory_newest(trajectory)->center;

	return (struct sc_point){ (to.x - from.x) / 2, (to.y - from.y) / 2 };
}

void sc_trajectory_advance(struct sc_trajectory *trajectory, const struct sc_flow_history *flow)
{
	for (int age = flow->count - 1; age >= 0; age--) {
		const struct sc_flow_field *field = sc_flow_history_at(flow, age);
		struct sc_trajectory_sample sample = *sc_trajectory_newest(trajectory);

		if (field->time_ns <= sample.time_ns)
			continue;

		/* A vector sits where it ends, so each guess says where to look for the next. */
		struct sc_local_flow local = flow_at(field, &sample, half_step(trajectory));

		local = flow_at(field, &sample, local.shift);
		move(&sample, local.shift, 1);
		sample.time_ns = field->time_ns;
		sample.changed = local.changed;
		append(trajectory, &sample);
	}
}

static void backtrack(struct sc_trajectory *trajectory, const struct sc_trajectory_sample *measured,
		      const struct sc_flow_history *flow)
{
	struct sc_trajectory_sample earlier[SC_FLOW_HISTORY], sample = *measured;
	int count = 0;

	for (int age = 0; age < flow->count; age++) {
		const struct sc_flow_field *field = sc_flow_history_at(flow, age);

		if (field->time_ns > measured->time_ns)
			continue;
		if (measured->time_ns - field->time_ns > BACKTRACK_NS)
			break;

		struct sc_local_flow local = flow_at(field, &sample, (struct sc_point){ 0, 0 });

		sample.time_ns = field->time_ns;
		sample.changed = local.changed;
		earlier[count++] = sample;
		move(&sample, local.shift, -1);
	}
	if (!count)
		earlier[count++] = *measured;
	while (count)
		append(trajectory, &earlier[--count]);
}

static void blend(float *value, float from, float to, float share)
{
	*value = from + (to - from) * share;
}

/* Spreads the flow's error, and the change of shape, over the samples since the last reading. */
static void close_gap(struct sc_trajectory *trajectory, const struct sc_trajectory_sample *measured)
{
	struct sc_trajectory_sample *last = &trajectory->samples[trajectory->count - 1],
				    *first = last;
	struct sc_point error = { measured->center.x - last->center.x,
				  measured->center.y - last->center.y };
	float travel[SC_TRAJECTORY_SIZE] = { 0 };
	int count;

	while (first > trajectory->samples && first->presence == 0 && first->palm_score == 0)
		first--;
	count = (int)(last - first);
	/* The error arose while the hand moved, and not while it rested. */
	for (int i = 1; i <= count; i++)
		travel[i] = travel[i - 1] + first[i].changed + 0.01f;
	for (int i = 1; i < count; i++) {
		struct sc_trajectory_sample *sample = &first[i];
		float share = travel[i] / travel[count];

		sample->center.x += error.x * share;
		sample->center.y += error.y * share;
		blend(&sample->palm_px, first->palm_px, measured->palm_px, share);
		blend(&sample->reach.x, first->reach.x, measured->reach.x, share);
		blend(&sample->reach.y, first->reach.y, measured->reach.y, share);
		blend(&sample->openness, first->openness, measured->openness, share);
		blend(&sample->rise, first->rise, measured->rise, share);
		blend(&sample->breadth, first->breadth, measured->breadth, share);
	}

	float changed = last->changed;

	*last = *measured;
	last->changed = changed;
}

void sc_trajectory_correct(struct sc_trajectory *trajectory,
			   const struct sc_trajectory_sample *measured,
			   const struct sc_flow_history *flow)
{
	if (trajectory->count) {
		trajectory->count = index_at(trajectory, measured->time_ns) + 1;
		close_gap(trajectory, measured);
	} else {
		backtrack(trajectory, measured, flow);
	}
	sc_trajectory_advance(trajectory, flow);
}

void sc_trajectory_pull(struct sc_trajectory *trajectory, struct sc_point to, float share)
{
	struct sc_point *center = &trajectory->samples[trajectory->count - 1].center;

	blend(&center->x, center->x, to.x, share);
	blend(&center->y, center->y, to.y, share);
}
