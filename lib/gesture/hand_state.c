#include "gesture/hand_state.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"

static const struct {
	float smoothing_s;	   /* Of pose scores. */
	float rest_palms, rest_px; /* A hand rests while it stays within the larger of these. */
	float lowered_palms; /* A hand has been lowered if it was so much higher, so lately. */
	int64_t lowered_ns;
	float away_palms, away_presence; /* A picture that is half covered seems to move by less. */
	/* In the sides of a face's box. A larger palm is nearer to the camera than the face. */
	float palm_per_face, face_reach, chin_reach;
} parameters = {
	.smoothing_s = 0.12f,
	.rest_palms = 0.22f,
	.rest_px = 3,
	.lowered_palms = 0.5f,
	.lowered_ns = 800 * SC_NS_PER_MS,
	.away_palms = 1.1f,
	.away_presence = 0.9f,
	.palm_per_face = 0.8f,
	.face_reach = 0.45f,
	.chin_reach = 0.95f,
};

static enum sc_handedness name_handedness(float handedness, bool mirrored)
{
	return (handedness > 0.5f) != mirrored ? SC_HAND_RIGHT : SC_HAND_LEFT;
}

/* Returns whether that changed anything. */
static bool name_pose(struct sc_hand *hand, const struct sc_taught *taught, bool any_way_up)
{
	struct sc_named_pose pose = sc_taught_name_pose(taught, &hand->scores, hand->pose);
	bool raised = pose.raised || any_way_up;
	bool changed = raised != hand->raised || strcmp(pose.name, hand->pose) != 0;

	sc_text_copy(hand->pose, sizeof(hand->pose), pose.name);
	hand->confidence = pose.confidence;
	hand->raised = raised;
	return changed;
}

static void take_reading(struct sc_hand *hand, const struct sc_track *track)
{
	const struct sc_skeleton *skeleton = &track->reading.skeleton;
	float elapsed_s = (float)sc_seconds(track->read_ns - hand->read_ns);

	sc_pose_scores_measure(&hand->latest, skeleton);
	if (!hand->points.started) {
		hand->scores = hand->latest;
		hand->origin = sc_skeleton_center(skeleton);
	}
	sc_pose_scores_blend(&hand->scores, &hand->latest,
			     1 - expf(-fmaxf(elapsed_s, 0) / parameters.smoothing_s));
	hand->read_ns = track->read_ns;
	hand->presence = track->reading.presence;
	hand->has_moved |= track->reading.presence >= parameters.away_presence &&
			   sc_point_distance(sc_skeleton_center(skeleton), hand->origin) >
				   parameters.away_palms * sc_palm_length(skeleton->image);
}

static bool has_come_down(const struct sc_trajectory *trajectory)
{
	const struct sc_trajectory_sample *now = sc_trajectory_newest(trajectory);

	for (const struct sc_trajectory_sample *then =
		     sc_trajectory_at(trajectory, now->time_ns - parameters.lowered_ns);
	     then < now; then++)
		if (then->presence > 0 &&
		    now->center.y - then->center.y > parameters.lowered_palms * now->palm_px)
			return true;
	return false;
}

void sc_hand_update(struct sc_hand *hand, const struct sc_track *track,
		    const struct sc_taught *taught, bool any_way_up, bool mirrored)
{
	const struct sc_trajectory_sample *now = sc_track_now(track);
	struct sc_point middle = { now->center.x + now->reach.x / 2,
				   now->center.y + now->reach.y / 2 };
	bool restless = !hand->points.started || !sc_track_is_visible(track);

	hand->track = track;
	hand->id = track->id;
	if (track->reading.presence == 0)
		return;

	if (track->fresh || !hand->points.started)
		take_reading(hand, track);
	restless |= name_pose(hand, taught, any_way_up);
	if (restless)
		hand->posed_ns = now->time_ns;
	if (restless || sc_point_distance(middle, hand->rest) >
				fmaxf(parameters.rest_palms * now->palm_px, parameters.rest_px)) {
		hand->rest = middle;
		hand->rest_ns = now->time_ns;
		hand->lowered = has_come_down(&track->trajectory);
	}
	hand->handedness = name_handedness(track->handedness, mirrored);
	sc_point_filter_step(&hand->points, &track->skeleton, now->time_ns);
}

static struct sc_pose_scores average_views(const struct sc_still_hand *still)
{
	struct sc_pose_scores scores, view;

	sc_pose_scores_measure(&scores, &still->views[0].skeleton);
	for (int i = 1; i < still->view_count; i++) {
		sc_pose_scores_measure(&view, &still->views[i].skeleton);
		sc_pose_scores_blend(&scores, &view, 1 / (float)(i + 1));
	}
	return scores;
}

bool sc_still_hand_is_raised(const struct sc_still_hand *still)
{
	struct sc_pose_scores scores = average_views(still);

	return sc_pose_scores_is_raised(&scores);
}

void sc_hand_from_still(struct sc_hand *hand, const struct sc_still_hand *still,
			const struct sc_taught *taught, bool any_way_up, bool mirrored)
{
	float handedness = 0;

	for (int i = 0; i < still->view_count; i++)
		handedness += still->views[i].handedness / (float)still->view_count;
	hand->handedness = name_handedness(handedness, mirrored);
	hand->presence = still->views[0].presence;
	hand->latest = hand->scores = average_views(still);
	name_pose(hand, taught, any_way_up);
	sc_point_filter_step(&hand->points, &still->views[0].skeleton, 0);
}

bool sc_hand_is_on_face(const struct sc_hand *hand)
{
	const struct sc_skeleton *skeleton = &hand->points.skeleton;

	if (!hand->track ||
	    sc_palm_length(skeleton->image) >= parameters.palm_per_face * hand->track->face.size)
		return false;

	/* An ellipse that reaches down under the chin. Beside the cheek is where poses are held. */
	struct sc_point at =
		sc_rotated_rect_locate(&hand->track->face, sc_skeleton_point(skeleton, SC_MIDDLE));

	return hypotf(at.x / parameters.face_reach,
		      at.y / (at.y > 0 ? parameters.chin_reach : parameters.face_reach)) < 1;
}

void sc_hand_describe(const struct sc_hand *hand, struct sc_target *target)
{
	*target = (struct sc_target){ .id = hand->id,
				      .raised = hand->raised,
				      .hand = hand->handedness,
				      .confidence = hand->presence };
	sc_skeleton_describe(&hand->points.skeleton, target);
	sc_text_copy(target->pose, sizeof(target->pose), hand->pose);
}
