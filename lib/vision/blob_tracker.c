#include "vision/blob_tracker.h"

#include <math.h>

#include "base/rotated_rect.h"

struct choice {
	const struct sc_blob_tracker *tracker;
	struct sc_blob blob;
	float cost;
};

/* A new target is the largest. After that it is the one most like the last, in place and size. */
static void consider(void *context, const struct sc_blob *blob)
{
	struct choice *choice = context;
	const struct sc_blob_tracker *tracker = choice->tracker;
	float cost = -(float)blob->area;

	if (sc_box_is_empty(sc_box_intersect(blob->box, tracker->window)))
		return;
	if (tracker->locked)
		cost = sc_point_distance(sc_blob_target(blob, 0).center, tracker->target.center) +
		       fabsf(sqrtf((float)blob->area) - sqrtf((float)tracker->target.area));
	if (!choice->blob.area || cost < choice->cost) {
		choice->blob = *blob;
		choice->cost = cost;
	}
}

bool sc_blob_tracker_step(struct sc_blob_tracker *tracker, const struct sc_mask *mask,
			  const struct sc_track_settings *settings, enum sc_window_use use)
{
	struct sc_box field = sc_box_pad(sc_mask_bounds(mask), -settings->edge, -settings->edge);
	struct choice choice = { .tracker = tracker };
	struct sc_target seen;

	tracker->window = field;
	if (tracker->locked)
		tracker->window = sc_box_intersect(
			field, sc_box_pad(tracker->target.box,
					  settings->pad_x + tracker->fast * settings->fast_pad_x,
					  settings->pad_y + tracker->fast * settings->fast_pad_y));
	sc_blob_search(mask, use == SC_WINDOW_CUTS ? tracker->window : field, settings->min_area,
		       consider, &choice);
	if (!choice.blob.area) {
		tracker->locked = tracker->locked && ++tracker->missed < settings->hold_frames;
		return false;
	}
	seen = sc_blob_target(&choice.blob, tracker->target.id + !tracker->locked);
	tracker->fast = tracker->locked && sc_point_distance(seen.center, tracker->target.center) >
						   (float)settings->fast_move;
	tracker->target = seen;
	tracker->locked = true;
	tracker->missed = 0;
	return true;
}
