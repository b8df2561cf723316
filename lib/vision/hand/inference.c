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
#define MIN_COARSE_PRESENCE 0.55f /* A coarse reading loses a blurred or distant hand first. */
/* The palm's score times the light model's presence, from which the full model is asked too. */
#define MIN_DOUBT 0.05f
/* It is asked about such a palm anyway, unless that may be a blur. */
#define SURE_PALM_SCORE 0.7f
#define FACE_WINDOW_PALMS 5.0f
#define MIN_FACE_SCORE 0.75f /* A hand and its surround can score a little less. */

struct model_inference {
	struct sc_inference base;
	struct sc_models models;
	bool live;
};

struct job {
	struct sc_models *models;
	const struct sc_fitted_frame *frame;
	const struct sc_hand_request *request;
	struct sc_hand_result *result;
};

/* Whether a reading lies where the model expects a hand to lie in its crop. */
static bool is_well_framed(const struct sc_rotated_rect *crop, const struct sc_reading *reading)
{
	struct sc_rotated_rect ideal = sc_skeleton_crop(&reading->skeleton);

	return sc_point_distance(ideal.center, crop->center) < 0.25f * crop->size &&
	       ideal.size > 0.6f * crop->size && ideal.size < 1.5f * crop->size &&
	       cosf(ideal.angle - crop->angle) > 0.5f;
}

static bool is_observed(const struct sc_hand_result *result, struct sc_point palm)
{
	for (int i = 0; i < result->count; i++) {
		const struct sc_reading *reading = &result->observations[i].reading;

		if (reading->presence >= SC_MIN_PRESENCE &&
		    sc_skeleton_is_at(&reading->skeleton, palm))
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

static void read_crop(const struct job *job, enum sc_reading_quality quality,
		      struct sc_rotated_rect crop, struct sc_observation *observation)
{
	struct sc_model_input input = sc_landmarks_input(quality, crop, observation->gray);

	sc_landmarks_infer(job->models, job->frame, &input, &observation->reading);
}

/* Reads once more: where the last reading puts the hand, if it shows enough of one. */
static void reread(const struct job *job, enum sc_reading_quality quality,
		   struct sc_rotated_rect crop, struct sc_observation *observation)
{
	struct sc_reading *reading = &observation->reading;

	if (reading->presence >= MIN_HINT_PRESENCE)
		crop = sc_skeleton_crop(&reading->skeleton);
	read_crop(job, quality, crop, observation);
}

static void read_track(const struct job *job, const struct sc_track_request *track)
{
	struct sc_observation observation = { track->id, .gray = track->gray };
	struct sc_reading *reading = &observation.reading;
	enum sc_reading_quality quality = track->quality;

	read_crop(job, quality, track->crop, &observation);
	if (quality == SC_READING_COARSE && reading->presence < MIN_COARSE_PRESENCE)
		reread(job, SC_READING_LIGHT, track->crop, &observation);
	else if (reading->presence >= MIN_HINT_PRESENCE && !is_well_framed(&track->crop, reading))
		reread(job, quality, track->crop, &observation);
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

static bool hangs(const struct job *job, const struct sc_detection *palm)
{
	return !job->request->any_way_up && cosf(palm->region.angle) < SC_HANGING_RISE;
}

/* The light model passes over hands that the full one reads: in noise, or from a poor crop. */
static bool is_doubtful(const struct sc_observation *observation, bool moving)
{
	return observation->reading.presence < SC_MIN_PRESENCE &&
	       (observation->reading.presence * observation->palm_score >= MIN_DOUBT ||
		(!moving && observation->palm_score >= SURE_PALM_SCORE));
}

/* track is the hand that is sought, or NULL for any. */
static void search(const struct job *job, const struct sc_search_window *window,
		   const struct sc_track_request *track)
{
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int count = sc_palms_detect(job->models, job->frame, window, MIN_PALM_SCORE, palms);

	for (int i = 0, left = track ? 1 : MAX_PALMS_READ; i < count && left; i++) {
		struct sc_rotated_rect crop = sc_palm_crop(&palms[i].region);
		struct sc_observation observation = { track ? track->id : 0,
						      .palm_score = palms[i].score,
						      .palm = palms[i].region,
						      .gray = window->gray };

		if (is_known(job, palms[i].region.center) ||
		    (window->moving && hangs(job, &palms[i])))
			continue;
		read_crop(job, SC_READING_LIGHT, crop, &observation);
		if (!track && is_doubtful(&observation, window->moving))
			reread(job, SC_READING_FULL, crop, &observation);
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
							    .quality = SC_READING_FULL });
	else if (request->search.region.size > 0)
		search(job, &request->search, NULL);
}

static void run(struct sc_inference *inference, const struct sc_inference_request *request,
		const struct sc_fitted_frame *frame, struct sc_inference_result *result)
{
	struct model_inference *self = SC_CONTAINER_OF(inference, struct model_inference, base);
	struct sc_models *models = &self->models;

	if (self->live && !sc_hand_request_is_empty(&request->hands)) {
		sc_models_load(models, SC_MODEL_LIGHT_LANDMARKS);
		sc_models_load(models, SC_MODEL_LANDMARKS);
	}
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
	self->live = options->live;
	self->models.on_run = note_progress;
	self->base = (struct sc_inference){ &ops, &self->models.report };
	*out = &self->base;
	return 0;
}
