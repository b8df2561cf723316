#include "vision/hand/frame_history.h"

#include <math.h>

#include "vision/scale.h"

#define SHRINK 4
#define MAX_UNSEEN_NS (450 * SC_NS_PER_MS)
/* Distances are in patch sides, each about three palms. */
#define REST_SIDES 0.1f
#define ASIDE_SIDES 0.7f
#define LEAP_SIDES 1.4f
#define MAX_MISMATCH 0.95f
#define MIN_CHANGE 0.15f
#define MAX_DRIFT 0.3f

void sc_past_add(struct sc_past *past, const struct sc_vision *vision,
		 const struct sc_fitted_frame *fitted)
{
	const struct sc_image *source = &fitted->picture;
	int next = (past->newest + 1) % SC_PAST_FRAMES;
	struct sc_buffer *picture = &past->frames[next].picture;

	if (past->count &&
	    fitted->time_ns - past->frames[past->newest].time_ns < SC_PAST_SPACING_NS)
		return;
	if (sc_buffer_shape(picture, sc_scaled_format(source), source->width / SHRINK,
			    source->height / SHRINK, NULL) < 0)
		return;
	picture->image.matrix = source->matrix;
	picture->image.full_range = source->full_range;
	sc_scale(vision, &picture->image, source);
	past->frames[next].time_ns = fitted->time_ns;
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

static struct sc_rotated_rect scaled(struct sc_rotated_rect region, float factor)
{
	region.center = (struct sc_point){ region.center.x * factor, region.center.y * factor };
	region.size *= factor;
	return region;
}

struct search {
	struct sc_warp *warp;
	struct sc_patch patch;	      /* In a thumbnail's pixels, as every region here is. */
	struct sc_fitted_frame known; /* A thumbnail in which the hand's place is known. */
	bool may_stay;
};

static struct sc_fitted_frame shot_of(const struct sc_glimpse *glimpse)
{
	const struct sc_image *image = &glimpse->picture.image;

	return (struct sc_fitted_frame){ *image, { 0, 0, image->width - 1, image->height - 1 } };
}

static bool is_near(const struct sc_rotated_rect *a, const struct sc_rotated_rect *b, float sides)
{
	return sc_point_distance(a->center, b->center) < sides * a->size;
}

static float compare(const struct search *search, const struct sc_fitted_frame *fitted,
		     struct sc_rotated_rect place, float aside)
{
	place.center.x += aside * place.size;
	return sc_patch_compare(&search->patch, search->warp, fitted, &place);
}

/*
 * Against another background a hand matches poorly, so what counts is that the place looked more
 * like it then than when it was elsewhere, which rules out a face; and more than what lay to either
 * side, which rules out a wooden floor that someone has since stepped in front of.
 */
static bool was_there(const struct search *search, const struct sc_fitted_frame *then,
		      const struct sc_rotated_rect *place)
{
	float mismatch = compare(search, then, *place, 0), worse = mismatch + MIN_CHANGE;
	/* Before much the same background, it matches about as well as where it was cut. */
	bool stayed =
		search->may_stay && is_near(place, &search->patch.region, 0.5f) &&
		mismatch < compare(search, &search->known, search->patch.region, 0) + MAX_DRIFT;

	return (stayed || compare(search, &search->known, *place, 0) > worse) &&
	       compare(search, then, *place, -ASIDE_SIDES) > worse &&
	       compare(search, then, *place, ASIDE_SIDES) > worse;
}

/* Looks nearby, and then further to either side. */
static bool seek(const struct search *search, const struct sc_glimpse *glimpse,
		 struct sc_rotated_rect *place)
{
	static const float leaps[] = { 0, -1, 1, -2, 2 };
	float least = MAX_MISMATCH;
	const struct sc_fitted_frame then = shot_of(glimpse);
	const struct sc_rotated_rect from = *place;
	bool found = false;

	for (size_t i = 0; i < SC_COUNT(leaps) && !(i == 1 && least < SC_PATCH_MAX_MISMATCH); i++) {
		struct sc_rotated_rect trial = from;

		trial.center.x += leaps[i] * LEAP_SIDES * from.size;

		float mismatch = sc_patch_find(&search->patch, search->warp, &then, &trial);

		if (mismatch < least && was_there(search, &then, &trial)) {
			least = mismatch;
			*place = trial;
			found = true;
		}
	}
	return found;
}

void sc_past_trace(const struct sc_past *past, struct sc_warp *warp, const struct sc_patch *patch,
		   int64_t cut_ns, int64_t since_ns, struct sc_trace *trace)
{
	struct search search = { warp, *patch, shot_of(&past->frames[past->newest]), true };
	struct sc_rotated_rect place = search.patch.region = scaled(patch->region, 1.0f / SHRINK);
	int64_t seen_ns = cut_ns;

	trace->count = trace->rested = 0;
	for (int age = 0; age < past->count; age++) {
		const struct sc_glimpse *glimpse = &past->frames[index_of(past, age)];
		struct sc_rotated_rect later = place;

		if (glimpse->time_ns <= since_ns || seen_ns - glimpse->time_ns > MAX_UNSEEN_NS)
			break;
		if (glimpse->time_ns >= cut_ns || !seek(&search, glimpse, &place))
			continue;
		trace->places[trace->count].time_ns = seen_ns = glimpse->time_ns;
		trace->places[trace->count++].region = scaled(place, SHRINK);
		if (is_near(&place, &later, REST_SIDES))
			trace->rested = trace->count;
	}
}

bool sc_past_chase(const struct sc_past *past, struct sc_warp *warp, const struct sc_patch *patch,
		   struct sc_waypoint *place)
{
	const struct sc_glimpse *newest = &past->frames[past->newest];
	int age = 0;

	while (age < past->count && past->frames[index_of(past, age)].time_ns > place->time_ns)
		age++;
	if (age == 0 || age == past->count)
		return false;

	struct search search = { warp, *patch, shot_of(&past->frames[index_of(past, age)]) };
	struct sc_rotated_rect region = scaled(place->region, 1.0f / SHRINK);

	search.patch.region = scaled(patch->region, 1.0f / SHRINK);
	if (!seek(&search, newest, &region))
		return false;
	*place = (struct sc_waypoint){ newest->time_ns, scaled(region, SHRINK) };
	return true;
}

void sc_past_finish(struct sc_past *past)
{
	for (int i = 0; i < SC_PAST_FRAMES; i++)
		sc_buffer_finish(&past->frames[i].picture);
}
