#include "pipeline/pipeline.h"

#include <stdlib.h>
#include <string.h>

#include "pipeline/compare_view.h"
#include "vision/fit.h"
#include "vision/mask.h"
#include "vision/motion_detect.h"

#define SAMPLE_RADIUS 4
#define TONE_LIFE_NS (60 * SC_NS_PER_S)

struct sc_pipeline {
	int64_t (*stopwatch_ns)(void);
	struct sc_vision vision;
	struct sc_recognizer *recognizer;
	struct sc_mask mask;
	struct sc_fitter *fitters;
	struct sc_fitted_frame fitted[2];
	int fitted_count;

	const struct sc_mode *mode; /* Whose history is in states. */
	void *states[SC_MAX_STAGES];
	bool recognizing;
	struct sc_view view;
	struct sc_motion_detect activity;

	/* The colour of the last confirmed hand. */
	uint32_t tone;
	int64_t tone_until_ns;
};

/* Enough for any mode, so that changing mode cannot fail. Unused pages cost nothing. */
static size_t largest_state(int position)
{
	size_t size = 1;

	for (int i = 0; i < sc_mode_count; i++) {
		const struct sc_stage *stage = sc_modes[i]->stages[position];

		if (stage && stage->state_size > size)
			size = stage->state_size;
	}
	return size;
}

int sc_pipeline_create(struct sc_pipeline **out, int threads,
		       const struct sc_recognizer_options *options, struct sc_error *err)
{
	struct sc_pipeline *analyser = calloc(1, sizeof(*analyser));
	bool allocated;
	int ret;

	if (!analyser)
		return sc_fail_no_memory(err);
	analyser->stopwatch_ns = options->stopwatch_ns;
	analyser->fitters = aligned_alloc(_Alignof(struct sc_fitter), 2 * sizeof(struct sc_fitter));
	allocated = analyser->fitters;
	for (int i = 0; i < SC_MAX_STAGES; i++) {
		analyser->states[i] = malloc(largest_state(i));
		allocated = allocated && analyser->states[i];
	}
	ret = allocated ? sc_mask_init(&analyser->mask, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, err)
			: sc_fail_no_memory(err);
	if (ret == 0)
		ret = sc_pool_create(&analyser->vision.pool, threads, options->stopwatch_ns, err);
	if (ret == 0)
		ret = sc_recognizer_create(&analyser->recognizer, options, err);
	if (ret < 0) {
		sc_pipeline_destroy(analyser);
		return ret;
	}
	*out = analyser;
	return 0;
}

void sc_pipeline_destroy(struct sc_pipeline *analyser)
{
	if (!analyser)
		return;
	sc_recognizer_destroy(analyser->recognizer);
	sc_pool_destroy(analyser->vision.pool);
	sc_mask_finish(&analyser->mask);
	for (int i = 0; i < SC_MAX_STAGES; i++)
		free(analyser->states[i]);
	free(analyser->fitters);
	free(analyser);
}

void sc_pipeline_drop_fitted(struct sc_pipeline *analyser)
{
	analyser->fitted_count = 0;
}

void sc_pipeline_reset(struct sc_pipeline *analyser)
{
	analyser->mode = NULL;
	analyser->fitted_count = 0;
	analyser->tone_until_ns = 0;
	sc_recognizer_reset(analyser->recognizer);
}

/* Where chroma is shared by two pixels, the right half starts on an even one. */
static void split(struct sc_image eyes[2], const struct sc_image *both)
{
	enum sc_format format = both->format;
	bool paired =
		!sc_format_is_rgb(format) && format != SC_FORMAT_GREY && format != SC_FORMAT_YUV444;
	int start = sc_round_up(both->width / 2, paired ? 2 : 1);
	int last = sc_min(both->width / 2, both->width - start) - 1;

	eyes[0] = sc_image_crop(both, (struct sc_box){ 0, 0, last, both->height - 1 });
	eyes[1] = sc_image_crop(both, (struct sc_box){ start, 0, start + last, both->height - 1 });
}

static void take_fitted(struct sc_pipeline *analyser, const struct sc_pipeline_job *job,
			unsigned flags)
{
	const struct sc_view_settings *view = &job->settings->vision.view;
	struct sc_image eyes[2] = { job->frame->image };
	bool mirror = view->mirror || flags & SC_MODE_MIRRORED, both = job->second;

	if (job->side_by_side && eyes[0].width >= 4) {
		split(eyes, &job->frame->image);
		both = true;
	} else if (job->second) {
		eyes[1] = job->second->image;
	}
	/* What was being followed is now on the other side. */
	if (analyser->fitted[0].mirrored != mirror)
		sc_pipeline_reset(analyser);
	analyser->fitted_count = both && flags & (SC_MODE_SECOND_EYE | SC_MODE_BOTH_EYES) ? 2 : 1;
	for (int eye = 0; eye < analyser->fitted_count; eye++) {
		struct sc_fitted_frame *fitted = &analyser->fitted[eye];

		sc_fit(&analyser->fitters[eye], &analyser->vision, fitted, &eyes[eye],
		       view->quarter_turns, mirror);
		fitted->time_ns = job->time_ns;
		fitted->still = job->frame->still;
	}
}

static void note_tone(struct sc_pipeline *analyser, const struct sc_target *hand, int64_t time_ns)
{
	static const int palm[] = { 0, 0, 5, 9, 13, 17 };
	struct sc_point center = { 0, 0 };
	const int count = SC_COUNT(palm);
	uint32_t tone;

	for (int i = 0; i < count; i++) {
		center.x += hand->points[palm[i]].x / (float)count;
		center.y += hand->points[palm[i]].y / (float)count;
	}
	tone = sc_sample_color(&analyser->vision, &analyser->fitted[0].picture, (int)center.x,
			       (int)center.y, SAMPLE_RADIUS);
	/* Skin is redder than it is green in any light; a glove need not be. */
	if (tone >> 16 > (tone >> 8 & 255) + 8) {
		analyser->tone = tone;
		analyser->tone_until_ns = time_ns + TONE_LIFE_NS;
	}
}

static void recognize(struct sc_pipeline *analyser, const struct sc_pipeline_job *job,
		      const struct sc_stage_io *io, unsigned flags, struct sc_analysis *analysis)
{
	/* To a mode that reads the second eye, hands are only a stand-in for it. */
	bool mode_wants_hands = flags & SC_MODE_HANDS && !io->second;
	struct sc_recognizer_input input = {
		.settings = &job->settings->gesture,
		.vision = io->vision,
		.vision_settings = &job->settings->vision,
		.fitted = io->fitted,
		.skin = io->skin,
		.want_hands = job->wants_gestures || mode_wants_hands,
		.want_faces = flags & SC_MODE_FACES,
	};
	struct sc_frame_result *findings = io->findings;
	struct sc_recognition result;

	analysis->recognized = input.want_hands || sc_recognizer_is_teaching(analyser->recognizer);
	if (!analysis->recognized && !input.want_faces) {
		if (analyser->recognizing)
			sc_recognizer_reset(analyser->recognizer);
		analyser->recognizing = false;
		return;
	}
	analyser->recognizing = true;
	sc_recognizer_step(analyser->recognizer, &input, &result);
	findings->hands = result.hands;
	findings->faces = result.faces;
	findings->has_landmarks = result.has_landmarks;
	memcpy(findings->gesture, result.gesture, sizeof(findings->gesture));
	analysis->events = result.events;
	analysis->lesson = result.lesson;
	if (result.hands.count && result.hands.items[0].has_points && result.hands.items[0].pose[0])
		note_tone(analyser, &result.hands.items[0], job->time_ns);
}

struct timer {
	int64_t (*stopwatch_ns)(void);
	int64_t last_ns;
	struct sc_stage_time *next;
};

static void lap(struct timer *timer, const char *name)
{
	int64_t now_ns = timer->stopwatch_ns();

	*timer->next++ = (struct sc_stage_time){ name, now_ns - timer->last_ns };
	timer->last_ns = now_ns;
}

static void run_stages(struct sc_pipeline *analyser, const struct sc_mode *mode,
		       struct sc_stage_io *io, struct timer *timer)
{
	for (int i = 0; i < SC_MAX_STAGES && mode->stages[i]; i++) {
		if (analyser->mode != mode)
			memset(analyser->states[i], 0, mode->stages[i]->state_size);
		mode->stages[i]->run(analyser->states[i], io);
		lap(timer, mode->stages[i]->name);
	}
	analyser->mode = mode;
}

void sc_pipeline_run(struct sc_pipeline *analyser, const struct sc_pipeline_job *job,
		     struct sc_analysis *analysis)
{
	const struct sc_skin_settings *skin_settings = &job->settings->vision.skin;
	struct timer timer = { analyser->stopwatch_ns, analyser->stopwatch_ns(), analysis->times };
	unsigned flags = sc_mode_flags(job->mode, job->settings);
	struct sc_frame_result *findings = &analysis->findings;
	struct sc_color_rule skin;
	struct sc_stage_io io = { job->settings,	   &analyser->vision,
				  &analyser->fitted[0],	   .skin = &skin,
				  .mask = &analyser->mask, .picture = analysis->picture,
				  .findings = findings,	   .repeat = job->repeat };

	*analysis = (struct sc_analysis){ .mode = job->mode, .picture = io.picture };
	analyser->vision.dsp =
		sc_dsp_select(job->pipeline->simd == SC_SIMD_OFF ? 0 : sc_cpu_flags());
	if (job->frame->still)
		sc_pipeline_reset(analyser);
	take_fitted(analyser, job, flags);
	lap(&timer, "fit");
	io.second = analyser->fitted_count > 1 ? &analyser->fitted[1] : NULL;
	analysis->content = io.fitted->content;
	analysis->complete = io.second || !(flags & SC_MODE_BOTH_EYES);
	findings->time_ns = job->time_ns;
	findings->still = io.fitted->still;
	findings->mirrored = io.fitted->mirrored;

	sc_color_rule_for_skin(&skin, skin_settings);
	if (skin_settings->adapt && job->time_ns < analyser->tone_until_ns)
		sc_color_rule_admit_tone(&skin, analyser->tone);
	recognize(analyser, job, &io, flags, analysis);
	if (analyser->recognizing)
		lap(&timer, "hands");
	if (analysis->complete)
		run_stages(analyser, job->mode, &io, &timer);
	if (!(flags & SC_MODE_OPAQUE)) {
		sc_view_step(&analyser->view, job->pipeline, io.vision, &io.picture,
			     &io.fitted->picture);
		lap(&timer, "view");
	}
	analysis->active =
		!job->pipeline->idle_s ||
		sc_motion_detect_step(&analyser->activity, io.vision, &io.fitted->picture) ||
		(findings->has_landmarks && findings->hands.count) || findings->faces.count;
}

bool sc_pipeline_sample(const struct sc_pipeline *analyser, int x, int y, uint32_t *rgb)
{
	if (analyser->fitted_count)
		*rgb = sc_sample_color(&analyser->vision, &analyser->fitted[0].picture, x, y,
				       SAMPLE_RADIUS);
	return analyser->fitted_count;
}

struct sc_recognizer *sc_pipeline_recognizer(const struct sc_pipeline *analyser)
{
	return analyser->recognizer;
}

struct sc_recognizer *sc_pipeline_swap_recognizer(struct sc_pipeline *analyser,
						  struct sc_recognizer *next)
{
	struct sc_recognizer *old = analyser->recognizer;

	analyser->recognizer = next;
	return old;
}
