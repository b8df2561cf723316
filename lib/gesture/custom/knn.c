#include "gesture/custom/knn.h"

#include <string.h>

#include "base/text.h"

#define NEIGHBOURS 3
#define MATCH_RADIUS 0.7f
/* A hand that passes for fist or open is taken from it only by a close match. */
#define RIVAL_RADIUS 0.3f
#define MAX_TURN 1.15f /* Radians from the way up that it was taught. */
/* Of two lessons in one pose, the later wins. */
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

static float radius_for(const struct sc_taught_pose *pose, const struct sc_pose_scores *posture)
{
	enum sc_pose built_in = sc_pose_scores_pose(posture);

	if (fabsf(elevation(posture->rise) - elevation(pose->rise)) > MAX_TURN)
		return 0;
	if (built_in == SC_POSE_OTHER)
		return MATCH_RADIUS;
	return built_in == pose->replaces ? RIVAL_RADIUS : 0;
}

const struct sc_taught_pose *sc_taught_match(const struct sc_taught *taught,
					     const struct sc_pose_scores *posture)
{
	const struct sc_taught_pose *best = NULL;
	float least = INFINITY;

	for (int i = taught->count - 1; i >= 0; i--) {
		const struct sc_taught_pose *pose = &taught->poses[i];
		float distance = distance_to(pose, posture->shape);

		if (distance < radius_for(pose, posture) && distance * OLDER_HANDICAP < least) {
			least = distance;
			best = pose;
		}
	}
	return best;
}

int sc_taught_find(const struct sc_taught *taught, const char *name)
{
	for (int i = 0; i < taught->count; i++)
		if (sc_name_equal(taught->poses[i].name, name))
			return i;
	return -1;
}

void sc_taught_remove(struct sc_taught *taught, int index)
{
	memmove(&taught->poses[index], &taught->poses[index + 1],
		(size_t)(--taught->count - index) * sizeof(taught->poses[0]));
}

int sc_taught_check_name(const char *name, struct sc_error *err)
{
	static const char *const movements[] = { "wave", "swipe-left", "swipe-right" };

	if (!*name || strlen(name) >= SC_NAME_SIZE || !sc_text_is_printable(name))
		return sc_refuse(err, EINVAL, "choose another",
				 "a gesture's name is 1 to %d bytes of printable text",
				 SC_NAME_SIZE - 1);
	if (sc_name_equal(name, "all"))
		return sc_refuse(err, EINVAL, "choose another name",
				 "'all' stands for every taught gesture");
	for (size_t i = 0; i < SC_COUNT(movements); i++)
		if (sc_name_equal(name, movements[i]))
			return sc_refuse(err, EINVAL, "choose another name for a pose",
					 "%s is a built-in movement, and needs no teaching",
					 movements[i]);
	return 0;
}
