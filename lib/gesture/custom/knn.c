#include "gesture/custom/knn.h"

#include <errno.h>
#include <string.h>

#include "base/text.h"
#include "base/util.h"

#define NEIGHBOURS 3
#define MATCH_RADIUS 0.7f
/* A hand that passes for a built-in pose, which was not hidden wholly, needs a close match. */
#define RIVAL_RADIUS 0.3f
#define TYPICAL_RADIUS 0.6f
#define OVERLAP_RADIUS 0.35f
#define MAX_TURN 1.15f /* Radians from the way up that it was taught. */
/* For the name that a hand already has, every limit is this much wider. */
#define HYSTERESIS 1.3f
/* Of two lessons that are about as near, the later wins. */
#define OLDER_HANDICAP 1.25f

static float distance_to(const struct sc_taught_pose *pose, const float *shape)
{
	float nearest[NEIGHBOURS] = { INFINITY, INFINITY, INFINITY }, sum = 0;
	int count = sc_min(pose->count, NEIGHBOURS);

	for (int i = 0; i < pose->count; i++) {
		float distance = sc_shape_distance(pose->examples[i], shape);

		for (int k = 0; k < NEIGHBOURS; k++) {
			float further = fmaxf(distance, nearest[k]);

			nearest[k] = fminf(distance, nearest[k]);
			distance = further;
		}
	}
	for (int k = 0; k < count; k++)
		sum += nearest[k];
	return sum / (float)count;
}

static float elevation(float rise)
{
	return asinf((float)sc_clamp_real(rise, -1, 1));
}

/* The angle between two ways up, each as the hand's own axes see it. */
static float turn_from(const struct sc_taught_pose *pose, float rise, float roll)
{
	float tilt = elevation(rise) - elevation(pose->rise);

	return pose->legacy ? fabsf(tilt)
			    : fmaxf(fabsf(tilt), fabsf(elevation(roll) - elevation(pose->roll)));
}

static bool is_legacy_pose(enum sc_gesture pose)
{
	return pose == SC_GESTURE_FIST || pose == SC_GESTURE_OPEN;
}

void sc_taught_migrate(struct sc_taught_pose *pose)
{
	float least = TYPICAL_RADIUS;

	if (pose->hides != SC_GESTURE_NONE)
		return;
	for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_POSE_COUNT; each++) {
		struct sc_pose_scores typical;

		sc_pose_scores_measure(&typical, sc_gesture_hand(each));

		float distance = distance_to(pose, typical.shape);

		if (!is_legacy_pose(each) && distance < least) {
			least = distance;
			pose->hides = each;
		}
	}
}

bool sc_taught_hides_wholly(const struct sc_taught_pose *pose)
{
	if (pose->hides == SC_GESTURE_NONE)
		return false;
	/* Open takes in many shapes, of which a lesson may mean just one. */
	return pose->legacy ? !is_legacy_pose(pose->hides) : pose->hides != SC_GESTURE_OPEN;
}

/* How far from its examples a pose reaches, for a hand that passes for a given built-in one. */
static float radius_for(const struct sc_taught_pose *pose, enum sc_gesture built_in)
{
	if (built_in == SC_GESTURE_NONE)
		return MATCH_RADIUS;
	if (built_in == pose->hides)
		return sc_taught_hides_wholly(pose) ? INFINITY : RIVAL_RADIUS;
	if (!pose->legacy)
		return RIVAL_RADIUS;
	return is_legacy_pose(built_in) ? 0 : MATCH_RADIUS;
}

bool sc_taught_overlap(const struct sc_taught_pose *earlier, const struct sc_taught_pose *later)
{
	int near = 0;

	if (later->legacy || turn_from(earlier, later->rise, later->roll) > MAX_TURN)
		return false;
	if (sc_taught_hides_wholly(earlier) && earlier->hides == later->hides)
		return true;
	for (int i = 0; i < later->count; i++)
		near += distance_to(earlier, later->examples[i]) < OVERLAP_RADIUS;
	return near * 2 > later->count;
}

static bool is_upright(const struct sc_taught_pose *pose, const struct sc_pose_scores *scores,
		       float slack)
{
	return turn_from(pose, scores->rise, scores->roll) <= MAX_TURN * slack;
}

/* The index of the nearest pose that reaches the hand, or -1. */
static int find_nearest(const struct sc_taught *taught, const struct sc_pose_scores *scores,
			const char *previous)
{
	enum sc_gesture built_in = sc_pose_scores_pose(scores);
	float least = INFINITY;
	int best = -1;

	for (int i = taught->count - 1; i >= 0; i--) {
		const struct sc_taught_pose *pose = &taught->poses[i];
		float slack = strcmp(pose->name, previous) == 0 ? HYSTERESIS : 1;
		float distance = distance_to(pose, scores->shape) / slack;

		if (is_upright(pose, scores, slack) && distance < radius_for(pose, built_in) &&
		    distance * OLDER_HANDICAP < least) {
			least = distance;
			best = i;
		}
	}
	return best;
}

struct sc_named_pose sc_taught_name_pose(const struct sc_taught *taught,
					 const struct sc_pose_scores *scores, const char *previous)
{
	enum sc_gesture built_in = sc_pose_scores_pose(scores);
	int index = find_nearest(taught, scores, previous);

	if (index < 0)
		return (struct sc_named_pose){ sc_gesture_name(built_in),
					       scores->probability[built_in],
					       sc_pose_scores_is_raised(scores) };

	const struct sc_taught_pose *pose = &taught->poses[index];
	float doubt = fminf(distance_to(pose, scores->shape) / MATCH_RADIUS, 1);

	for (const struct sc_taught_pose *later = pose + 1; later < taught->poses + taught->count;
	     later++)
		if (is_upright(later, scores, HYSTERESIS) && sc_taught_overlap(pose, later))
			pose = later;
	/* It matches only the way up that it was taught, so that way is meant. */
	return (struct sc_named_pose){ pose->name, 1 - doubt * doubt / 2, true };
}

int sc_taught_find(const struct sc_taught *taught, const char *name)
{
	for (int i = 0; i < taught->count; i++)
		if (sc_name_equal(taught->poses[i].name, name))
			return i;
	return -1;
}

bool sc_taught_put(struct sc_taught *taught, const struct sc_taught_pose *pose)
{
	int earlier = sc_taught_find(taught, pose->name);

	if (earlier >= 0)
		sc_taught_remove(taught, earlier);
	if (taught->count == SC_MAX_TAUGHT)
		return false;
	taught->poses[taught->count++] = *pose;
	return true;
}

void sc_taught_remove(struct sc_taught *taught, int index)
{
	memmove(&taught->poses[index], &taught->poses[index + 1],
		(size_t)(--taught->count - index) * sizeof(taught->poses[0]));
}

int sc_taught_check_name(const char *name, struct sc_error *err)
{
	enum sc_gesture built_in = sc_gesture_find(name);

	if (!*name || strlen(name) >= SC_NAME_SIZE || !sc_text_is_printable(name))
		return sc_refuse(err, EINVAL, "choose another",
				 "a gesture's name is 1 to %d bytes of printable text",
				 SC_NAME_SIZE - 1);
	if (sc_name_equal(name, "all"))
		return sc_refuse(err, EINVAL, "choose another name",
				 "'all' stands for every taught gesture");
	if (sc_gesture_is_movement(built_in))
		return sc_refuse(err, EINVAL, "choose another name for a pose",
				 "%s is a built-in movement, and needs no teaching",
				 sc_gesture_name(built_in));
	return 0;
}
