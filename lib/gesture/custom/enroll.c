#include "gesture/custom/enroll.h"

#include <string.h>

#include "base/text.h"

#define LESSON_NS (2 * SC_NS_PER_S)
#define TIMEOUT_NS (10 * SC_NS_PER_S)
#define SAMPLE_GAP_NS (LESSON_NS / SC_LESSON_SAMPLES)
#define WANTED_SAMPLES 20
#define MIN_SAMPLES 5
#define HANGING_RISE (-0.6f)
/* A lesson may show its pose in several ways. A shape with few others this near was in passing. */
#define ALIKE_DISTANCE 0.6f

#define NO_HAND "no hand was seen; hold one up to the camera, in good light, and teach again"

static void conclude(struct sc_enrollment *enrollment, enum sc_lesson_state state,
		     const char *detail)
{
	struct sc_lesson *lesson = &enrollment->lesson;

	lesson->state = state;
	lesson->serial++;
	lesson->progress = state == SC_LESSON_LEARNED ? 1 : 0;
	sc_text_copy(lesson->detail, sizeof(lesson->detail), detail);
}

int sc_enroll_check(const struct sc_taught *taught, const char *name, bool classic,
		    struct sc_error *err)
{
	if (classic && sc_classic_find(name) == SC_CLASSIC_NONE)
		return sc_refuse(err, EINVAL,
				 "use gesture.engine = landmarks for poses of your own",
				 "the classic engine learns only fist, open and wave");
	if (classic)
		return 0;
	if (taught->count == SC_MAX_TAUGHT && sc_taught_find(taught, name) < 0)
		return sc_refuse(err, EINVAL, "forget one first",
				 "no more than %d poses can be taught", SC_MAX_TAUGHT);
	return sc_taught_check_name(name, err);
}

int sc_enroll_begin(struct sc_enrollment *enrollment, const struct sc_taught *taught,
		    const char *name, bool classic, struct sc_error *err)
{
	enum sc_gesture built_in = sc_gesture_find(name);
	int ret = sc_enroll_check(taught, name, classic, err);

	if (ret < 0)
		return ret;
	sc_text_copy(enrollment->lesson.name, sizeof(enrollment->lesson.name),
		     built_in == SC_GESTURE_NONE ? name : sc_gesture_name(built_in));
	enrollment->timed = false;
	enrollment->count = 0;
	conclude(enrollment, SC_LESSON_RUNNING, "");
	return 0;
}

void sc_enroll_abandon(struct sc_enrollment *enrollment, const char *why)
{
	if (sc_enroll_is_running(enrollment))
		conclude(enrollment, SC_LESSON_FAILED, why);
}

static void count_sample(struct sc_enrollment *enrollment, int64_t time_ns)
{
	if (!enrollment->count++)
		enrollment->first_ns = time_ns;
	enrollment->last_ns = time_ns;
}

float sc_enroll_preference(const struct sc_pose_scores *scores, bool any_way_up)
{
	if (sc_pose_scores_is_raised(scores))
		return 4 + scores->rise;
	return any_way_up || scores->rise > HANGING_RISE ? 2 + scores->rise : 0;
}

void sc_enroll_observe(struct sc_enrollment *enrollment, const struct sc_pose_scores *scores,
		       const struct sc_skeleton *skeleton, int64_t time_ns)
{
	if (!sc_enroll_is_running(enrollment) || enrollment->count == SC_LESSON_SAMPLES ||
	    (enrollment->count && time_ns - enrollment->last_ns < SAMPLE_GAP_NS))
		return;
	enrollment->samples[enrollment->count] = *scores;
	sc_drawing_fit(&enrollment->drawings[enrollment->count], skeleton);
	count_sample(enrollment, time_ns);
}

/* Keeps the progress, and returns whether there is enough to learn from. */
static bool is_complete(struct sc_enrollment *enrollment, int64_t now_ns)
{
	if (!enrollment->timed || now_ns < enrollment->began_ns)
		enrollment->began_ns = now_ns;
	enrollment->timed = true;
	if (enrollment->count)
		enrollment->lesson.progress = fminf(
			(float)(enrollment->last_ns - enrollment->first_ns) / (float)LESSON_NS,
			fminf((float)enrollment->count / WANTED_SAMPLES, 1));
	if (enrollment->lesson.progress >= 1)
		return true;
	if (now_ns - enrollment->began_ns < TIMEOUT_NS)
		return false;
	if (enrollment->count < MIN_SAMPLES)
		conclude(enrollment, SC_LESSON_FAILED, NO_HAND);
	return enrollment->count >= MIN_SAMPLES;
}

static int count_alike(const struct sc_enrollment *enrollment, const struct sc_pose_scores *sample)
{
	int alike = 0;

	for (int i = 0; i < enrollment->count; i++)
		alike += sc_shape_distance(enrollment->samples[i].shape, sample->shape) <
			 ALIKE_DISTANCE;
	return alike;
}

/* Returns false if the samples show no one pose. */
static bool distil(const struct sc_enrollment *enrollment, struct sc_taught_pose *pose)
{
	const struct sc_pose_scores *kept[SC_LESSON_SAMPLES];
	int count = 0, most_alike = 0, votes[SC_POSE_COUNT] = { 0 };

	for (int i = 0; i < enrollment->count; i++) {
		int alike = count_alike(enrollment, &enrollment->samples[i]);

		if (alike >= sc_max(enrollment->count / 12, 2))
			kept[count++] = &enrollment->samples[i];
		if (alike >= most_alike)
			pose->drawing = enrollment->drawings[i];
		most_alike = sc_max(most_alike, alike);
	}
	for (int i = 0; i < count; i++) {
		enum sc_gesture built_in = sc_pose_scores_pose(kept[i]);

		if (++votes[built_in] > count / 2)
			pose->hides = built_in;
		pose->rise += kept[i]->rise / (float)count;
		pose->roll += kept[i]->roll / (float)count;
	}
	pose->count = sc_min(count, SC_MAX_EXAMPLES);
	for (int i = 0; i < pose->count; i++)
		memcpy(pose->examples[i], kept[i * count / pose->count]->shape,
		       sizeof(pose->examples[i]));
	return count * 2 > enrollment->count;
}

/* What adding a pose does to the names that there are, in sentences that each end in a space. */
static void describe_effects(char *text, size_t size, const struct sc_taught *taught,
			     const struct sc_taught_pose *pose)
{
	enum sc_gesture namesake = sc_gesture_find(pose->name);
	int replaced = sc_taught_find(taught, pose->name);

	if (replaced >= 0)
		sc_text_append(text, size, "It replaces the pose taught as '%s'. ",
			       taught->poses[replaced].name);
	if (namesake != SC_GESTURE_NONE && namesake != pose->hides)
		sc_text_append(text, size,
			       "'%s' is also a built-in pose, so both now give that name. ",
			       pose->name);
	if (pose->hides != SC_GESTURE_NONE && namesake != pose->hides)
		sc_text_append(text, size, "It hides the built-in '%s'%s. ",
			       sc_gesture_name(pose->hides),
			       sc_taught_hides_wholly(pose) ? "" : " in hands much like this one");
	for (int i = taught->count - 1; i >= 0; i--)
		if (i != replaced && sc_taught_overlap(&taught->poses[i], pose))
			sc_text_append(text, size, "It overlaps '%s', and takes its place. ",
				       taught->poses[i].name);
}

bool sc_enroll_step_pose(struct sc_enrollment *enrollment, struct sc_taught *taught, int64_t now_ns)
{
	struct sc_taught_pose pose = { 0 };
	char effects[sizeof(enrollment->lesson.detail)] = "";

	if (!is_complete(enrollment, now_ns))
		return false;
	if (!distil(enrollment, &pose)) {
		conclude(enrollment, SC_LESSON_FAILED,
			 "the hand kept changing; hold one pose for two seconds and teach again");
		return false;
	}
	sc_text_copy(pose.name, sizeof(pose.name), enrollment->lesson.name);
	describe_effects(effects, sizeof(effects), taught, &pose);
	sc_taught_put(taught, &pose);
	conclude(enrollment, SC_LESSON_LEARNED, sc_text_trim(effects));
	return true;
}

bool sc_enroll_step_classic(struct sc_enrollment *enrollment, struct sc_taught *taught,
			    const struct sc_classic *classic,
			    const struct sc_classic_settings *settings, int64_t now_ns)
{
	if (classic->has_blob) {
		if (!taught->has_perceptrons)
			taught->perceptrons = sc_fitted_perceptrons;
		taught->has_perceptrons = true;
		sc_perceptrons_teach(&taught->perceptrons, classic->features, settings->threshold,
				     sc_classic_find(enrollment->lesson.name), settings->rate);
		count_sample(enrollment, now_ns);
	}
	if (!is_complete(enrollment, now_ns))
		return false;
	conclude(enrollment, SC_LESSON_LEARNED, "");
	return true;
}
