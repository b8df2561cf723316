#include "pipeline/pipeline.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "pipeline/compare_view.h"
#include "pipeline/output/camera_view.h"
#include "pipeline/stages.h"
#include "vision/filters.h"
#include "vision/fit_to_picture.h"
#include "vision/mask.h"
#include "vision/motion_detect.h"

#define SAMPLE_RADIUS 4
#define PRESENCE_SEARCH_NS (5 * SC_NS_PER_S)
#define TONE_LIFE_NS (60 * SC_NS_PER_S)

struct sc_pipeline {
	int64_t (*stopwatch_ns)(void);
	struct sc_vision vision;
	struct sc_recognizer *recognizer;
	struct sc_mask mask;
	struct sc_fitter *fitters;
	struct sc_fitted_frame fitted[2];
	int fitted_count;

	char mode[SC_MODE_NAME_SIZE]; /* Whose history is in states. */
	void *states[SC_MAX_STAGES];
	bool recognizing, had_hands;
	struct sc_view view;
	struct sc_camera_view camera_view;
	struct sc_motion_detect motion;
	int64_t active_ns; /* Of the last frame with motion or a person; 0 before any frame. */

	/* The colour of the last confirmed hand. */
	uint32_t tone;
	int64_t tone_until_ns;
};

int sc_pipeline_create(struct sc_pipeline **out, int threads,
		       const struct sc_recognizer_options *options, struct sc_error *err)
{
	struct sc_pipeline *pipeline = calloc(1, sizeof(*pipeline));
	bool allocated;
	int ret;

	if (!pipeline)
		return sc_fail_no_memory(err);
	pipeline->stopwatch_ns = options->stopwatch_ns;
	pipeline->fitters = aligned_alloc(_Alignof(struct sc_fitter), 2 * sizeof(struct sc_fitter));
	allocated = pipeline->fitters;
	/* Enough for any mode, so that changing mode cannot fail. Unused pages cost nothing. */
	for (int i = 0; i < SC_MAX_STAGES; i++) {
		pipeline->states[i] = malloc(sc_stage_state_size());
		allocated = allocated && pipeline->states[i];
	}
	ret = allocated ? sc_mask_init(&pipeline->mask, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, err)
			: sc_fail_no_memory(err);
	if (ret == 0)
		ret = sc_pool_create(&pipeline->vision.pool, threads, options->stopwatch_ns, err);
	if (ret == 0)
		ret = sc_recognizer_create(&pipeline->recognizer, options, err);
	if (ret < 0) {
		sc_pipeline_destroy(pipeline);
		return ret;
	}
	*out = pipeline;
	return 0;
}

void sc_pipeline_destroy(struct sc_pipeline *pipeline)
{
	if (!pipeline)
		return;
	sc_recognizer_destroy(pipeline->recognizer);
	sc_pool_destroy(pipeline->vision.pool);
	sc_mask_finish(&pipeline->mask);
	for (int i = 0; i < SC_MAX_STAGES; i++)
		free(pipeline->states[i]);
	sc_camera_view_finish(&pipeline->camera_view);
	free(pipeline->fitters);
	free(pipeline);
}

void sc_pipeline_drop_fitted(struct sc_pipeline *pipeline)
{
	pipeline->fitted_count = 0;
}

void sc_pipeline_reset(struct sc_pipeline *pipeline)
{
	pipeline->mode[0] = '\0';
	pipeline->fitted_count = 0;
	pipeline->tone_until_ns = pipeline->active_ns = 0;
	sc_recognizer_reset(pipeline->recognizer);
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

static void take_fitted(struct sc_pipeline *pipeline, const struct sc_pipeline_job *job,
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
	if (pipeline->fitted[0].mirrored != mirror)
		sc_pipeline_reset(pipeline);
	pipeline->fitted_count = both && flags & (SC_MODE_SECOND_EYE | SC_MODE_BOTH_EYES) ? 2 : 1;
	for (int eye = 0; eye < pipeline->fitted_count; eye++) {
		struct sc_fitted_frame *fitted = &pipeline->fitted[eye];

		sc_fit(&pipeline->fitters[eye], &pipeline->vision, fitted, &eyes[eye],
		       view->quarter_turns, mirror);
		fitted->time_ns = job->time_ns;
		fitted->still = job->frame->still;
	}
}

static void note_tone(struct sc_pipeline *pipeline, const struct sc_target *hand, int64_t time_ns)
{
	static const int palm[] = { 0, 0, 5, 9, 13, 17 };
	struct sc_point center = { 0, 0 };
	const int count = SC_COUNT(palm);
	uint32_t tone;

	for (int i = 0; i < count; i++) {
		center.x += hand->points[palm[i]].x / (float)count;
		center.y += hand->points[palm[i]].y / (float)count;
	}
	tone = sc_sample_color(&pipeline->vision, &pipeline->fitted[0].picture, (int)center.x,
			       (int)center.y, SAMPLE_RADIUS);
	/* Skin is redder than it is green in any light; a glove need not be. */
	if (tone >> 16 > (tone >> 8 & 255) + 8) {
		pipeline->tone = tone;
		pipeline->tone_until_ns = time_ns + TONE_LIFE_NS;
	}
}

/* For presence, a still room is not searched; nor one with a hand, which needs the models' time. */
static enum sc_face_need face_need(const struct sc_pipeline *pipeline,
				   const struct sc_pipeline_job *job, unsigned flags)
{
	if (job->framed)
		return SC_FACES_GROUP;
	if (flags & SC_MODE_FACES)
		return SC_FACES_TARGET;
	if (!job->wants_presence)
		return SC_FACES_NONE;
	return pipeline->had_hands || job->time_ns - pipeline->active_ns > PRESENCE_SEARCH_NS
		       ? SC_FACES_REMEMBERED
		       : SC_FACES_PRESENCE;
}

static void recognize(struct sc_pipeline *pipeline, const struct sc_pipeline_job *job,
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
		.want_faces = face_need(pipeline, job, flags),
	};
	struct sc_frame_result *found = io->result;
	struct sc_recognition result;

	analysis->recognized = input.want_hands || sc_recognizer_is_teaching(pipeline->recognizer);
	analysis->sought_faces = input.want_faces > SC_FACES_PRESENCE;
	if (!analysis->recognized && !input.want_faces) {
		if (pipeline->recognizing)
			sc_recognizer_reset(pipeline->recognizer);
		pipeline->recognizing = pipeline->had_hands = false;
		return;
	}
	pipeline->recognizing = true;
	sc_recognizer_step(pipeline->recognizer, &input, &result);
	found->hands = result.hands;
	if (analysis->sought_faces)
		found->faces = result.faces;
	analysis->has_person = pipeline->had_hands = result.hands.count;
	for (int i = 0; input.want_faces >= SC_FACES_PRESENCE && i < result.faces.count; i++)
		analysis->has_person |= !result.faces.items[i].is_picture;
	found->has_landmarks = result.has_landmarks;
	memcpy(found->gesture, result.gesture, sizeof(found->gesture));
	analysis->events = result.events;
	if (result.hands.count && result.hands.items[0].has_points && result.hands.items[0].pose[0])
		note_tone(pipeline, &result.hands.items[0], job->time_ns);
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

static void run_stages(struct sc_pipeline *pipeline, const struct sc_pipeline_job *job,
		       struct sc_stage_io *io, struct timer *timer, bool unpainted)
{
	const struct sc_mode *mode = job->mode;
	bool is_new = strcmp(pipeline->mode, job->pipeline->mode) != 0;

	for (int i = 0; i < SC_MAX_STAGES && mode->stages[i]; i++) {
		const struct sc_stage *stage = mode->stages[i];

		if (is_new)
			memset(pipeline->states[i], 0, stage->state_size);
		if (!unpainted || stage != &sc_stage_color)
			stage->run(pipeline->states[i], io);
		lap(timer, stage->timed_as ? stage->timed_as : stage->name);
	}
	sc_text_copy(pipeline->mode, sizeof(pipeline->mode), job->pipeline->mode);
}

void sc_pipeline_run(struct sc_pipeline *pipeline, const struct sc_pipeline_job *job,
		     struct sc_analysis *analysis)
{
	const struct sc_skin_settings *skin_settings = &job->settings->vision.skin;
	struct timer timer = { pipeline->stopwatch_ns, pipeline->stopwatch_ns(), analysis->times };
	unsigned flags = sc_mode_flags(job->mode, job->settings);
	struct sc_frame_result *found = &analysis->found;
	struct sc_color_rule skin;
	struct sc_stage_io io = { job->settings,   &pipeline->vision,	    &pipeline->fitted[0],
				  .skin = &skin,   .mask = &pipeline->mask, .picture = job->picture,
				  .result = found, .repeat = job->repeat };

	*analysis = (struct sc_analysis){ .mode = job->mode,
					  .picture = job->picture,
					  .camera_view = job->camera_view };
	pipeline->vision.dsp =
		sc_dsp_select(job->pipeline->simd == SC_SIMD_OFF ? 0 : sc_cpu_flags());
	if (job->frame->still)
		sc_pipeline_reset(pipeline);
	take_fitted(pipeline, job, flags);
	lap(&timer, "fit");
	io.second = pipeline->fitted_count > 1 ? &pipeline->fitted[1] : NULL;
	analysis->content = io.fitted->content;
	analysis->complete = io.second || !(flags & SC_MODE_BOTH_EYES);
	found->time_ns = job->time_ns;
	found->still = io.fitted->still;
	found->mirrored = io.fitted->mirrored;

	sc_color_rule_for_skin(&skin, skin_settings);
	if (skin_settings->adapt && job->time_ns < pipeline->tone_until_ns)
		sc_color_rule_admit_tone(&skin, pipeline->tone);
	recognize(pipeline, job, &io, flags, analysis);
	if (pipeline->recognizing)
		lap(&timer, "hands");
	analysis->unpainted = job->unwatched && job->mode->stages[0] == &sc_stage_color &&
			      sc_view_is_clear(&pipeline->view, job->pipeline);
	if (analysis->complete)
		run_stages(pipeline, job, &io, &timer, analysis->unpainted);
	if (!(flags & SC_MODE_OPAQUE)) {
		sc_view_step(&pipeline->view, job->pipeline, io.vision, &io.picture,
			     &io.fitted->picture);
		lap(&timer, "view");
	}
	if (job->camera_view.width) {
		sc_camera_view_paint(&pipeline->camera_view, &io, job->framed, &job->camera_view);
		lap(&timer, "output");
	}
	analysis->active =
		(!job->pipeline->idle_s && !job->wants_presence) ||
		sc_motion_detect_step(&pipeline->motion, io.vision, &io.fitted->picture) ||
		(found->has_landmarks && found->hands.count) || found->faces.count;
	if (analysis->active || analysis->has_person || !pipeline->active_ns)
		pipeline->active_ns = job->time_ns;
}

void sc_pipeline_paint(struct sc_pipeline *pipeline, const struct sc_image *picture)
{
	if (pipeline->fitted_count)
		sc_paint_color(&pipeline->vision, picture, &pipeline->fitted[0].picture);
	else
		memset(picture->plane[0], 0, (size_t)picture->stride[0] * (size_t)picture->height);
}

bool sc_pipeline_sample(const struct sc_pipeline *pipeline, int x, int y, uint32_t *rgb)
{
	if (pipeline->fitted_count)
		*rgb = sc_sample_color(&pipeline->vision, &pipeline->fitted[0].picture, x, y,
				       SAMPLE_RADIUS);
	return pipeline->fitted_count;
}

bool sc_pipeline_copy_camera(struct sc_pipeline *pipeline, const struct sc_image *canvas,
			     struct sc_camera_sample *about)
{
	const struct sc_size picture = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT };
	const struct sc_fitted_frame *fitted = &pipeline->fitted[0];

	if (!pipeline->fitted_count)
		return false;
	sc_fit_window(pipeline->camera_view.scratch, &pipeline->vision, canvas, &fitted->picture,
		      sc_framing_whole(picture, (struct sc_size){ canvas->width, canvas->height }),
		      0, false);
	*about = (struct sc_camera_sample){ fitted->time_ns, fitted->content, fitted->mirrored };
	return true;
}

struct sc_recognizer *sc_pipeline_recognizer(const struct sc_pipeline *pipeline)
{
	return pipeline->recognizer;
}

struct sc_recognizer *sc_pipeline_swap_recognizer(struct sc_pipeline *pipeline,
						  struct sc_recognizer *next)
{
	struct sc_recognizer *old = pipeline->recognizer;

	pipeline->recognizer = next;
	return old;
}
