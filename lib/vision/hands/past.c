#include "vision/hands/past.h"

#include <math.h>

#include "vision/scale.h"

#define SHRINK 4
#define SPACING_NS (60 * SC_NS_PER_MS)
#define MAX_UNSEEN_NS (450 * SC_NS_PER_MS)
/* Distances are in patch sides, each about three palms. */
#define REST_SIDES 0.1f
#define LEAP_SIDES 1.4f
#define MAX_MISMATCH 0.95f
#define MIN_CHANGE 0.15f

void sc_past_add(struct sc_past *past, const struct sc_vision *vision, const struct sc_shot *shot)
{
	const struct sc_image *source = &shot->picture;
	int next = (past->newest + 1) % SC_PAST_FRAMES;
	struct sc_buffer *picture = &past->frames[next].picture;

	if (past->count && shot->time_ns - past->frames[past->newest].time_ns < SPACING_NS)
		return;
	if (sc_buffer_shape(picture, sc_scaled_format(source), source->width / SHRINK,
			    source->height / SHRINK, NULL) < 0)
		return;
	picture->image.matrix = source->matrix;
	picture->image.full_range = source->full_range;
	sc_scale(vision, &picture->image, source);
	past->frames[next].time_ns = shot->time_ns;
	past->frames[next].serial = ++past->serial;
	past->newest = next;
	past->count = sc_min(past->count + 1, SC_PAST_FRAMES);
}

static int index_of(const struct sc_past *past, int age)
{
	return (past->newest + SC_PAST_FRAMES - age) % SC_PAST_FRAMES;
}

void sc_past_copy(struct sc_past *dst, const struct sc_past *src)
{
	dst->newest = src->newest;
	for (dst->count = 0; dst->count < src->count; dst->count++) {
		const struct sc_glimpse *from = &src->frames[index_of(src, dst->count)];
		struct sc_glimpse *to = &dst->frames[index_of(src, dst->count)];

		if (to->serial != from->serial &&
		    sc_buffer_copy(&to->picture, &from->picture.image, NULL) < 0)
			return;
		to->serial = from->serial;
		to->time_ns = from->time_ns;
	}
}

static struct sc_region scaled(struct sc_region region, float factor)
{
	region.center = (struct sc_point){ region.center.x * factor, region.center.y * factor };
	region.size *= factor;
	return region;
}

struct search {
	struct sc_sampler *sampler;
	struct sc_patch patch; /* In a thumbnail's pixels, as every region here is. */
	struct sc_shot now;
};

static struct sc_shot shot_of(const struct sc_glimpse *glimpse)
{
	const struct sc_image *image = &glimpse->picture.image;

	return (struct sc_shot){ *image, { 0, 0, image->width - 1, image->height - 1 } };
}

static bool is_near(const struct sc_region *a, const struct sc_region *b, float sides)
{
	return sc_point_distance(a->center, b->center) < sides * a->size;
}

/*
 * Against another background a hand matches poorly, so what counts is that the place looked more
 * like it then than now. That also rules out the other hand, which has not left.
 */
static bool has_left(const struct search *search, const struct sc_shot *then,
		     const struct sc_region *place)
{
	return is_near(place, &search->patch.region, 0.5f) ||
	       sc_patch_compare(&search->patch, search->sampler, &search->now, place) >
		       sc_patch_compare(&search->patch, search->sampler, then, place) + MIN_CHANGE;
}

/* Looks nearby, and then further to either side. */
static bool step_back(const struct search *search, const struct sc_glimpse *glimpse,
		      struct sc_region *place)
{
	static const float leaps[] = { 0, -1, 1, -2, 2 };
	float least = MAX_MISMATCH;
	const struct sc_shot then = shot_of(glimpse);
	const struct sc_region from = *place;
	bool found = false;

	for (size_t i = 0; i < SC_COUNT(leaps) && !(i == 1 && least < SC_PATCH_MAX_MISMATCH); i++) {
		struct sc_region trial = from;

		trial.center.x += leaps[i] * LEAP_SIDES * from.size;

		float mismatch = sc_patch_find(&search->patch, search->sampler, &then, &trial);

		if (mismatch < least && has_left(search, &then, &trial)) {
			least = mismatch;
			*place = trial;
			found = true;
		}
	}
	return found;
}

void sc_past_trace(const struct sc_past *past, struct sc_sampler *sampler,
		   const struct sc_patch *patch, int64_t cut_ns, int64_t since_ns,
		   struct sc_trace *trace)
{
	struct search search = { sampler, *patch, shot_of(&past->frames[past->newest]) };
	struct sc_region place = search.patch.region = scaled(patch->region, 1.0f / SHRINK);
	int64_t seen_ns = cut_ns;

	trace->count = trace->rested = 0;
	for (int age = 0; age < past->count; age++) {
		const struct sc_glimpse *glimpse = &past->frames[index_of(past, age)];
		struct sc_region later = place;

		if (glimpse->time_ns <= since_ns || seen_ns - glimpse->time_ns > MAX_UNSEEN_NS)
			break;
		if (glimpse->time_ns >= cut_ns || !step_back(&search, glimpse, &place))
			continue;
		trace->places[trace->count].time_ns = seen_ns = glimpse->time_ns;
		trace->places[trace->count++].region = scaled(place, SHRINK);
		if (is_near(&place, &later, REST_SIDES))
			trace->rested = trace->count;
	}
}

void sc_past_finish(struct sc_past *past)
{
	for (int i = 0; i < SC_PAST_FRAMES; i++)
		sc_buffer_finish(&past->frames[i].picture);
}
