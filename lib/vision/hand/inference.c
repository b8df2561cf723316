#include "vision/hand/inference.h"

#include <stdlib.h>

#include "base/util.h"
#include "vision/hand/hand_models.h"
#include "vision/hand/single_image.h"

/* The palm model is trusted with little: it is the landmark model that confirms a hand. */
#define MIN_PALM_SCORE 0.3f

#define MAX_PALMS_READ 2
/* From here up, a reading shows enough of a hand to aim a better crop. */
#define MIN_HINT_PRESENCE 0.15f
/* The palm's score times the light model's presence, from which the full model is asked too. */
#define MIN_DOUBT 0.05f
#define FACE_WINDOW_PALMS 5.0f
#define MIN_FACE_SCORE 0.75f /* A hand and its surround can score a little less. */

struct model_inference {
	struct sc_inference base;
	struct sc_models models;
};

struct job {
	struct sc_models *models;
	const struct sc_fitted_frame *frame;
	const struct sc_hand_request *request;
	struct sc_hand_result *result;
};

/* Whether a reading lies where the model expects a hand to lie in its crop. */
static bool is_well_framed(const struct sc_rotated_rect *crop, const struct sc_rotated_rect *ideal)
{
	return sc_point_distance(ideal->center, crop->center) < 0.25f * crop->size &&
	       ideal->size > 0.6f * crop->size && ideal->size < 1.5f * crop->size &&
	       cosf(ideal->angle - crop->angle) > 0.5f;
}

static bool is_observed(const struct sc_hand_result *result, struct sc_point palm)
{
	for (int i = 0; i < result->count; i++) {
		const struct sc_reading *reading = &result->observations[i].reading;

		if (reading->presence >= SC_MIN_PRESENCE &&
		    sc_point_distance(palm, sc_skeleton_center(&reading->skeleton)) <
			    0.7f * sc_palm_length(reading->skeleton.image))
			return true;
	}
	return false;
}

static void add(const struct job *job, const struct sc_observation *observation)
{
	struct sc_hand_result *result = job->result;

	if (result->count < SC_MAX_OBSERVATIONS &&
	    !is_observed(result, sc_skeleton_center(&observation->reading.skeleton)))
		result->observations[result->count++] = *observation;
}

static void check_face(const struct job *job, struct sc_observation *observation)
{
	const struct sc_skeleton *skeleton = &observation->reading.skeleton;
	struct sc_model_input input = { SC_MODEL_NEAR_FACE,
					{ sc_skeleton_point(skeleton, SC_MIDDLE),
					  FACE_WINDOW_PALMS * sc_palm_length(skeleton->image) } };
	struct sc_detection faces[SC_MAX_DETECTIONS];

	observation->checked_face = true;
	if (!job->models->report.face_problem.code &&
	    sc_ssd_detect(job->models, job->frame, &input, MIN_FACE_SCORE, faces))
		observation->face = faces[0].region;
}

static void read_track(const struct job *job, const struct sc_track_request *track)
{
	struct sc_model_input input = { track->full_model ? SC_MODEL_LANDMARKS
							  : SC_MODEL_LIGHT_LANDMARKS,
					track->crop, .gray = track->gray };
	struct sc_observation observation = { track->id, .gray = track->gray };
	struct sc_reading *reading = &observation.reading;

	sc_landmarks_infer(job->models, job->frame, &input, reading);
	input.region = sc_skeleton_crop(&reading->skeleton);
	if (reading->presence >= MIN_HINT_PRESENCE && !is_well_framed(&track->crop, &input.region))
		sc_landmarks_infer(job->models, job->frame, &input, reading);
	if (reading->presence < SC_MIN_PRESENCE)
		return;
	if (track->check_face)
		check_face(job, &observation);
	add(job, &observation);
}

static bool is_known(const struct job *job, struct sc_point palm)
{
	for (int i = 0; i < job->request->known_count; i++)
		if (sc_rotated_rect_holds(&job->request->known[i], palm))
			return true;
	return is_observed(job->result, palm);
}

/* The light model passes over hands that the full one reads: in noise, or from a poor crop. */
static void reread_if_doubtful(const struct job *job, struct sc_model_input input,
			       struct sc_observation *observation)
{
	struct sc_reading *reading = &observation->reading;

	if (reading->presence >= SC_MIN_PRESENCE ||
	    reading->presence * observation->palm_score < MIN_DOUBT)
		return;
	input.model = SC_MODEL_LANDMARKS;
	if (reading->presence >= MIN_HINT_PRESENCE)
		input.region = sc_skeleton_crop(&reading->skeleton);
	sc_landmarks_infer(job->models, job->frame, &input, reading);
}

/* track is the hand that is sought, or NULL for any. */
static void search(const struct job *job, const struct sc_search_window *window,
		   const struct sc_track_request *track)
{
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int count = sc_palms_detect(job->models, job->frame, window, MIN_PALM_SCORE, palms);

	for (int i = 0, left = track ? 1 : MAX_PALMS_READ; i < count && left; i++) {
		struct sc_model_input input = { SC_MODEL_LIGHT_LANDMARKS,
						sc_palm_crop(&palms[i].region),
						.gray = window->gray };
		struct sc_observation observation = { track ? track->id : 0,
						      .palm_score = palms[i].score,
						      .palm = palms[i].region,
						      .gray = window->gray };

		if (is_known(job, palms[i].region.center))
			continue;
		sc_landmarks_infer(job->models, job->frame, &input, &observation.reading);
		if (!track)
			reread_if_doubtful(job, input, &observation);
		add(job, &observation);
		left--;
	}
}

static void find_hands(const struct job *job)
{
	const struct sc_hand_request *request = job->request;

	job->result->time_ns = job->frame->time_ns;
	job->result->count = 0;
	for (int i = 0; i < request->track_count; i++) {
		const struct sc_track_request *track = &request->tracks[i];

		if (track->crop.size > 0)
			read_track(job, track);
		else
			search(job, &track->nearby, track);
	}
	if (request->search.as_hand)
		read_track(job, &(struct sc_track_request){ .crop = request->search.region,
							    .full_model = true });
	else if (request->search.region.size > 0)
		search(job, &request->search, NULL);
}

static void run(struct sc_inference *inference, const struct sc_inference_request *request,
		const struct sc_fitted_frame *frame, struct sc_inference_result *result)
{
	struct sc_models *models =
		&SC_CONTAINER_OF(inference, struct model_inference, base)->models;

	find_hands(&(struct job){ models, frame, &request->hands, &result->hands });
	sc_still_find_hands(models, frame, &request->still, &result->still);
	if (!sc_face_request_is_empty(&request->faces))
		sc_face_detect(models, frame, &request->faces, &result->faces);
}

static void destroy(struct sc_inference *inference)
{
	struct model_inference *self = SC_CONTAINER_OF(inference, struct model_inference, base);

	sc_models_finish(&self->models);
	free(self);
}

static void note_progress(struct sc_models *models)
{
	struct sc_inference *inference =
		&SC_CONTAINER_OF(models, struct model_inference, models)->base;

	if (inference->on_progress)
		inference->on_progress(inference->context);
}

int sc_inference_create(struct sc_inference **out, const struct sc_model_options *options,
			struct sc_error *err)
{
	static const struct sc_inference_ops ops = { run, destroy };
	struct model_inference *self = calloc(1, sizeof(*self));

	if (!self)
		return sc_fail_no_memory(err);
	sc_models_init_with(&self->models, options);
	self->models.on_run = note_progress;
	self->base = (struct sc_inference){ &ops, &self->models.report };
	*out = &self->base;
	return 0;
}
