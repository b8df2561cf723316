#include "vision/hand/inference.h"

#include "base/util.h"

/* The detector is trusted with little: it is the landmark model that confirms a hand. */
#define MIN_PALM_SCORE 0.3f
#define SURE_PALM_SCORE 0.65f
#define MIN_FIRST_PRESENCE 0.2f
#define MIN_KEPT_PRESENCE 0.5f
#define MIN_NEW_PRESENCE 0.8f
#define MIN_DOUBTED_PRESENCE 0.93f
/* Two readings of a real hand put its joints within this many palms of each other, on average. */
#define MAX_DISAGREEMENT 0.25f
#define MIN_PALM_NATIVE_PX 14.0f
#define CLEAR_ODDS 0.9f

#define MIN_FACE_SCORE 0.6f
#define MIN_KEPT_FACE_SCORE 0.45f
#define FACE_CROP 3.0f

struct looking {
	const struct sc_look *look;
	struct sc_models *models;
	const struct sc_fitted_frame *fitted;
	const struct sc_past *past;
	struct sc_sight *sight;
};

static void read_crop(const struct looking *at, bool careful, const struct sc_rotated_rect *crop,
		      struct sc_reading *reading)
{
	bool full = at->look->thorough || (careful && !at->look->hurried);

	sc_landmarks_read(at->models, full ? SC_MODEL_LANDMARKS : SC_MODEL_LIGHT_LANDMARKS,
			  at->fitted, crop, reading);
}

static float disagreement(const struct sc_skeleton *a, const struct sc_skeleton *b)
{
	float sum = 0;

	for (int i = 0; i < SC_HAND_POINTS; i++)
		sum += sc_point_distance(sc_skeleton_point(a, i), sc_skeleton_point(b, i));
	return sum / SC_HAND_POINTS / sc_palm_length(b->image);
}

/* Returns NULL for a hand that is too small to read, seen already, or one too many. */
static struct sc_sighting *add(const struct looking *at, const struct sc_reading *reading, int id)
{
	struct sc_sight *sight = at->sight;
	const struct sc_skeleton *skeleton = &reading->skeleton;
	float palm_px =
		sc_palm_length(skeleton->image) * fmaxf(sc_fitted_frame_detail(at->fitted), 1);

	if (sight->hand_count == SC_MAX_SIGHTINGS || palm_px < MIN_PALM_NATIVE_PX)
		return NULL;
	for (int i = 0; i < sight->hand_count; i++)
		if (sc_skeleton_overlaps(&sight->hands[i].reading.skeleton, skeleton))
			return NULL;

	struct sc_sighting *sighting = &sight->hands[sight->hand_count++];

	sighting->id = id;
	sighting->reading = *reading;
	sc_pose_scores_measure(&sighting->posture, skeleton);
	sc_patch_cut(&sighting->patch, &at->models->warp, at->fitted, skeleton);
	return sighting;
}

static bool is_clear(const struct sc_pose_scores *posture)
{
	return posture->probability[sc_pose_scores_pose(posture)] >= CLEAR_ODDS;
}

/* Averages in closer and wider views, while the pose is in doubt. votes are those it has had. */
static void deliberate(const struct looking *at, struct sc_sighting *sighting, float votes)
{
	static const struct {
		float zoom, turn;
	} views[] = { { 1.15f, 0 }, { 0.9f, 0.15f }, { 1.3f, -0.15f }, { 1, 0 } };

	for (size_t i = 0; i < SC_COUNT(views) && !is_clear(&sighting->posture); i++) {
		struct sc_rotated_rect crop = sc_skeleton_crop(&sighting->reading.skeleton);
		struct sc_reading reading;
		struct sc_pose_scores posture;

		crop.size *= views[i].zoom;
		crop.angle += views[i].turn;
		crop.flipped = i % 3 != 0;
		read_crop(at, true, &crop, &reading);
		if (reading.presence < MIN_KEPT_PRESENCE)
			continue;
		sc_pose_scores_measure(&posture, &reading.skeleton);
		sc_pose_scores_blend(&sighting->posture, &posture, 1 / ++votes);
	}
}

/*
 * A hand is believed when a second reading, mirrored and framed by the first, finds the same
 * joints. Ears, knees and folds of cloth can pass for a hand once, but seldom twice alike.
 */
static void confirm(const struct looking *at, const struct sc_detection *palm)
{
	struct sc_rotated_rect crop = sc_landmarks_crop(&palm->region);
	float least = palm->score < SURE_PALM_SCORE ? MIN_DOUBTED_PRESENCE : MIN_NEW_PRESENCE;
	struct sc_reading first, second;

	read_crop(at, false, &crop, &second);
	for (int tries = at->look->thorough ? 3 : 2; tries > 0; tries--) {
		if (second.presence < MIN_FIRST_PRESENCE)
			return;
		first = second;

		bool flipped = !crop.flipped;

		crop = sc_skeleton_crop(&first.skeleton);
		crop.flipped = flipped;
		read_crop(at, true, &crop, &second);
		if (second.presence < least || first.presence < MIN_KEPT_PRESENCE ||
		    disagreement(&first.skeleton, &second.skeleton) > MAX_DISAGREEMENT)
			continue;

		struct sc_sighting *sighting = add(at, &second, 0);
		struct sc_pose_scores earlier;

		if (!sighting)
			return;
		sc_pose_scores_measure(&earlier, &first.skeleton);
		sc_pose_scores_blend(&sighting->posture, &earlier, 0.5f);
		if (at->look->thorough)
			deliberate(at, sighting, 2);
		return;
	}
}

static bool is_known(const struct looking *at, struct sc_point palm)
{
	for (int i = 0; i < at->look->known_count; i++)
		if (sc_rotated_rect_holds(&at->look->known[i], palm))
			return true;
	for (int i = 0; i < at->sight->hand_count; i++) {
		const struct sc_skeleton *skeleton = &at->sight->hands[i].reading.skeleton;

		if (sc_point_distance(palm, sc_skeleton_center(skeleton)) <
		    0.7f * sc_palm_length(skeleton->image))
			return true;
	}
	return false;
}

static void search(const struct looking *at, const struct sc_rotated_rect *region)
{
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int count = sc_detect(at->models, SC_MODEL_PALM, at->fitted, region, MIN_PALM_SCORE, palms);

	for (int i = 0; i < count; i++)
		if (!is_known(at, palms[i].region.center))
			confirm(at, &palms[i]);
}

/* Whether a reading lies where the model expects a hand to lie in its crop. */
static bool is_well_framed(const struct sc_rotated_rect *crop, const struct sc_reading *reading)
{
	struct sc_rotated_rect ideal = sc_skeleton_crop(&reading->skeleton);

	return sc_point_distance(ideal.center, crop->center) < 0.2f * crop->size &&
	       ideal.size > 0.7f * crop->size && ideal.size < 1.4f * crop->size &&
	       cosf(ideal.angle - crop->angle) > 0.7f;
}

static bool reread(const struct looking *at, const struct sc_revisit *hand,
		   struct sc_rotated_rect crop)
{
	struct sc_reading reading;

	read_crop(at, hand->careful, &crop, &reading);
	if (reading.presence >= MIN_FIRST_PRESENCE &&
	    (reading.presence < MIN_KEPT_PRESENCE || !is_well_framed(&crop, &reading))) {
		crop = sc_skeleton_crop(&reading.skeleton);
		read_crop(at, hand->careful, &crop, &reading);
	}
	return reading.presence >= MIN_KEPT_PRESENCE && add(at, &reading, hand->id);
}

/* One hand's thumbnail is much like the other's. */
static bool is_anothers(const struct looking *at, const struct sc_revisit *hand,
			const struct sc_rotated_rect *place)
{
	for (const struct sc_revisit *other = at->look->revisits;
	     other < at->look->revisits + at->look->revisit_count; other++)
		if (other != hand &&
		    sc_point_distance(other->last.region.center, place->center) <
			    sc_point_distance(hand->last.region.center, place->center))
			return true;
	for (int i = 0; i < at->look->known_count; i++)
		if (sc_point_distance(at->look->known[i].center, place->center) < place->size)
			return true;
	return false;
}

/* Returns whether that accounts for the hand, so that it needs no search. */
static bool revisit(const struct looking *at, const struct sc_revisit *hand,
		    struct sc_waypoint *chased)
{
	struct sc_waypoint place = hand->last;
	struct sc_rotated_rect crop = hand->crop;

	*chased = (struct sc_waypoint){ 0 };
	if (!hand->lost && reread(at, hand, crop))
		return true;
	if (hand->patch.region.size > 0 &&
	    sc_past_chase(at->past, &at->models->warp, &hand->patch, &place) &&
	    !is_anothers(at, hand, &place.region)) {
		*chased = place;
		crop.center = place.region.center;
		crop.angle = place.region.angle;
		return reread(at, hand, crop) || hand->lost;
	}
	return hand->lost && reread(at, hand, crop);
}

static bool is_much_like(const struct sc_rotated_rect *a, const struct sc_rotated_rect *b)
{
	return sc_point_distance(a->center, b->center) + fabsf(a->size - b->size) < a->size / 3;
}

static bool has_raised_hand(const struct sc_sight *sight)
{
	for (int i = 0; i < sight->hand_count; i++)
		if (sc_pose_scores_is_raised(&sight->hands[i].posture))
			return true;
	return false;
}

static int64_t known_until_ns(const struct sc_look *look, int id)
{
	for (int i = 0; i < look->revisit_count; i++)
		if (look->revisits[i].id == id)
			return look->revisits[i].last.time_ns;
	return INT64_MIN;
}

static void find_faces(const struct looking *at, enum sc_model model,
		       const struct sc_rotated_rect *region, float min_score)
{
	struct sc_sight *sight = at->sight;
	struct sc_detection found[SC_MAX_DETECTIONS];
	int count = sc_detect(at->models, model, at->fitted, region, min_score, found);

	for (int i = 0; i < count && sight->face_count < SC_MAX_DETECTIONS; i++) {
		bool seen = false;

		for (int k = 0; k < sight->face_count; k++)
			seen |= sc_rotated_rect_holds(&sight->faces[k], found[i].region.center);
		if (!seen)
			sight->faces[sight->face_count++] = found[i].region;
	}
}

static void look_for_faces(const struct looking *at)
{
	const struct sc_look *look = at->look;
	struct sc_rotated_rect whole = sc_rotated_rect_around(at->fitted->content);

	for (int i = 0; i < look->face_count; i++) {
		struct sc_rotated_rect crop = look->faces[i];

		crop.size *= FACE_CROP;
		find_faces(at, SC_MODEL_NEAR_FACE, &crop, MIN_KEPT_FACE_SCORE);
	}
	if (!look->seek_faces && at->sight->face_count >= look->face_count)
		return;
	find_faces(at, SC_MODEL_FAR_FACE, &whole, MIN_FACE_SCORE);
	if (!at->sight->face_count)
		find_faces(at, SC_MODEL_NEAR_FACE, &whole, MIN_FACE_SCORE);
}

void sc_look_run(const struct sc_look *look, struct sc_models *models,
		 const struct sc_fitted_frame *fitted, const struct sc_past *past,
		 struct sc_sight *sight)
{
	const struct looking at = { look, models, fitted, past, sight };
	bool found[SC_MAX_HANDS] = { false };
	struct sc_rotated_rect searched = { 0 };

	sight->time_ns = fitted->time_ns;
	sight->hand_count = sight->face_count = 0;
	for (int i = 0; i < look->revisit_count; i++)
		found[i] = revisit(&at, &look->revisits[i], &sight->chased[i]);
	for (int i = 0; i < look->revisit_count; i++) {
		const struct sc_rotated_rect *nearby = &look->revisits[i].nearby;

		if (!found[i] && nearby->size > 0 && !is_much_like(nearby, &searched)) {
			search(&at, nearby);
			searched = *nearby;
		}
	}
	for (int i = 0; i < look->search_count && !(i > 0 && has_raised_hand(sight)); i++)
		search(&at, &look->searches[i]);
	for (int i = 0; i < sight->hand_count; i++)
		sc_past_trace(past, &models->warp, &sight->hands[i].patch, fitted->time_ns,
			      known_until_ns(look, sight->hands[i].id), &sight->hands[i].trace);
	look_for_faces(&at);
}
