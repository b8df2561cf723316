#include "gesture/custom/enroll.h"

#include <string.h>

#include "base/text.h"

#define LESSON_NS (2 * SC_NS_PER_S)
#define PATIENCE_NS (10 * SC_NS_PER_S)
#define SAMPLE_GAP_NS (LESSON_NS / SC_LESSON_SAMPLES)
#define WANTED_SAMPLES 20
#define MIN_SAMPLES 5
#define HANGING_RISE (-0.6f)
/* A lesson may show its pose in several ways. A shape with few others this near was in passing. */
#define ALIKE_DISTANCE 0.6f

#define NO_HAND "no hand was seen; hold one up to the camera, in good light, and teach again"

static void conclude(struct sc_teacher *teacher, enum sc_lesson_state state, const char *detail)
{
	struct sc_lesson *lesson = &teacher->lesson;

	lesson->state = state;
	lesson->serial++;
	lesson->progress = state == SC_LESSON_LEARNED ? 1 : 0;
	sc_text_copy(lesson->detail, sizeof(lesson->detail), detail);
}

int sc_teacher_begin(struct sc_teacher *teacher, const struct sc_taught *taught, const char *name,
		     bool classic, struct sc_error *err)
{
	enum sc_classic_gesture built_in = sc_classic_find(name);
	int ret = classic ? 0 : sc_taught_check_name(name, err);

	if (ret < 0)
		return ret;
	if (classic && built_in == SC_CLASSIC_NONE)
		return sc_refuse(err, EINVAL,
				 "use gesture.engine = landmarks for poses of your own",
				 "the classic engine learns only fist, open and wave");
	if (!classic && taught->count == SC_MAX_TAUGHT && sc_taught_find(taught, name) < 0)
		return sc_refuse(err, EINVAL, "forget one first",
				 "no more than %d poses can be taught", SC_MAX_TAUGHT);
	sc_text_copy(teacher->lesson.name, sizeof(teacher->lesson.name),
		     built_in == SC_CLASSIC_NONE ? name : sc_classic_name(built_in));
	teacher->timed = false;
	teacher->count = 0;
	conclude(teacher, SC_LESSON_RUNNING, "");
	return 0;
}

void sc_teacher_abandon(struct sc_teacher *teacher, const char *why)
{
	if (sc_teacher_is_busy(teacher))
		conclude(teacher, SC_LESSON_FAILED, why);
}

static void count_sample(struct sc_teacher *teacher, int64_t time_ns)
{
	if (!teacher->count++)
		teacher->first_ns = time_ns;
	teacher->last_ns = time_ns;
}

void sc_teacher_observe(struct sc_teacher *teacher, const struct sc_sight *sight, bool any_way_up)
{
	const struct sc_pose_scores *best = NULL;

	for (int i = 0; i < sight->hand_count; i++) {
		const struct sc_pose_scores *posture = &sight->hands[i].posture;

		if ((any_way_up || posture->rise > HANGING_RISE) &&
		    (!best || posture->rise > best->rise))
			best = posture;
	}
	if (!best || !sc_teacher_is_busy(teacher) || teacher->count == SC_LESSON_SAMPLES ||
	    (teacher->count && sight->time_ns - teacher->last_ns < SAMPLE_GAP_NS))
		return;
	teacher->samples[teacher->count] = *best;
	count_sample(teacher, sight->time_ns);
}

/* Keeps the progress, and returns whether there is enough to learn from. */
static bool is_complete(struct sc_teacher *teacher, int64_t now_ns)
{
	if (!teacher->timed || now_ns < teacher->began_ns)
		teacher->began_ns = now_ns;
	teacher->timed = true;
	if (teacher->count)
		teacher->lesson.progress =
			fminf((float)(teacher->last_ns - teacher->first_ns) / (float)LESSON_NS,
			      fminf((float)teacher->count / WANTED_SAMPLES, 1));
	if (teacher->lesson.progress >= 1)
		return true;
	if (now_ns - teacher->began_ns < PATIENCE_NS)
		return false;
	if (teacher->count < MIN_SAMPLES)
		conclude(teacher, SC_LESSON_FAILED, NO_HAND);
	return teacher->count >= MIN_SAMPLES;
}

static bool is_stray(const struct sc_teacher *teacher, const struct sc_pose_scores *sample)
{
	int alike = 0;

	for (int i = 0; i < teacher->count; i++)
		alike += sc_shape_distance(teacher->samples[i].shape, sample->shape) <
			 ALIKE_DISTANCE;
	return alike < sc_max(teacher->count / 12, 2);
}

/* Returns false if the samples show no one pose. */
static bool distil(const struct sc_teacher *teacher, struct sc_taught_pose *pose)
{
	const struct sc_pose_scores *kept[SC_LESSON_SAMPLES];
	int count = 0, votes[SC_POSE_COUNT] = { 0 };

	for (int i = 0; i < teacher->count; i++)
		if (!is_stray(teacher, &teacher->samples[i]))
			kept[count++] = &teacher->samples[i];
	for (int i = 0; i < count; i++) {
		enum sc_pose built_in = sc_pose_scores_pose(kept[i]);

		if (++votes[built_in] > count / 2)
			pose->replaces = built_in;
		pose->rise += kept[i]->rise / (float)count;
	}
	pose->count = sc_min(count, SC_MAX_EXAMPLES);
	for (int i = 0; i < pose->count; i++)
		memcpy(pose->examples[i], kept[i * count / pose->count]->shape,
		       sizeof(pose->examples[i]));
	return count * 2 > teacher->count;
}

bool sc_teacher_step_pose(struct sc_teacher *teacher, struct sc_taught *taught, int64_t now_ns)
{
	struct sc_taught_pose pose = { 0 };

	if (!is_complete(teacher, now_ns))
		return false;
	if (!distil(teacher, &pose)) {
		conclude(teacher, SC_LESSON_FAILED,
			 "the hand kept changing; hold one pose for two seconds and teach again");
		return false;
	}
	sc_text_copy(pose.name, sizeof(pose.name), teacher->lesson.name);

	int earlier = sc_taught_find(taught, pose.name);

	if (earlier >= 0)
		sc_taught_remove(taught, earlier);
	taught->poses[taught->count++] = pose;
	conclude(teacher, SC_LESSON_LEARNED, "");
	return true;
}

bool sc_teacher_step_classic(struct sc_teacher *teacher, struct sc_taught *taught,
			     const struct sc_classic *classic,
			     const struct sc_classic_settings *settings, int64_t now_ns)
{
	if (classic->has_blob) {
		if (!taught->has_perceptrons)
			taught->perceptrons = sc_fitted_perceptrons;
		taught->has_perceptrons = true;
		sc_perceptrons_teach(&taught->perceptrons, classic->features, settings->threshold,
				     sc_classic_find(teacher->lesson.name), settings->rate);
		count_sample(teacher, now_ns);
	}
	if (!is_complete(teacher, now_ns))
		return false;
	conclude(teacher, SC_LESSON_LEARNED, "");
	return true;
}
