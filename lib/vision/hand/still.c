#include "vision/hand/still.h"

#include "base/util.h"
#include "vision/hand/landmarks.h"

#define MIN_PALM_SCORE 0.3f
#define SURE_PALM_SCORE 0.65f
#define MIN_HINT_PRESENCE 0.2f
#define MIN_DOUBTED_PRESENCE 0.93f
#define CONFIRMING_TRIES 3

struct job {
	struct sc_models *models;
	const struct sc_fitted_frame *frame;
	const struct sc_still_request *request;
	struct sc_still_result *result;
	bool gray;
};

static void read_crop(const struct job *job, struct sc_rotated_rect crop,
		      struct sc_reading *reading)
{
	struct sc_model_input input = { SC_MODEL_LANDMARKS, crop, .gray = job->gray };

	sc_landmarks_infer(job->models, job->frame, &input, reading);
}

/* Adds closer and wider views, while the pose is in doubt. */
static void add_views(const struct job *job, struct sc_still_hand *hand)
{
	static const struct {
		float zoom, turn;
	} views[SC_MAX_VIEWS - 2] = { { 1.15f, 0 }, { 0.9f, 0.15f }, { 1.3f, -0.15f }, { 1, 0 } };

	for (size_t i = 0; i < SC_COUNT(views) && !job->request->is_clear(hand); i++) {
		struct sc_rotated_rect crop = sc_skeleton_crop(&hand->views[0].skeleton);

		crop.size *= views[i].zoom;
		crop.angle += views[i].turn;
		crop.flipped = i % 3 != 0;
		read_crop(job, crop, &hand->views[hand->view_count]);
		hand->view_count += hand->views[hand->view_count].presence >= SC_MIN_PRESENCE;
	}
}

static bool is_known(const struct sc_still_result *result, struct sc_point palm)
{
	for (int i = 0; i < result->count; i++) {
		const struct sc_skeleton *skeleton = &result->hands[i].views[0].skeleton;

		if (sc_point_distance(palm, sc_skeleton_center(skeleton)) <
		    0.7f * sc_palm_length(skeleton->image))
			return true;
	}
	return false;
}

static bool confirm(const struct job *job, const struct sc_detection *palm,
		    struct sc_still_hand *hand)
{
	struct sc_rotated_rect crop = sc_palm_crop(&palm->region);
	float least = palm->score < SURE_PALM_SCORE ? MIN_DOUBTED_PRESENCE : SC_CONFIRMING_PRESENCE;
	struct sc_reading *second = &hand->views[0], *first = &hand->views[1];

	hand->view_count = 2;
	read_crop(job, crop, second);
	for (int i = 0; i < CONFIRMING_TRIES && second->presence >= MIN_HINT_PRESENCE; i++) {
		*first = *second;
		crop = sc_skeleton_crop(&first->skeleton);
		crop.flipped = i % 2 == 0;
		read_crop(job, crop, second);
		if (sc_readings_confirm(first, second, least))
			return !is_known(job->result, sc_skeleton_center(&second->skeleton));
	}
	return false;
}

/* Returns whether it found a raised hand. */
static bool search(const struct job *job, const struct sc_search_window *window)
{
	struct sc_still_result *result = job->result;
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int count = sc_palms_detect(job->models, job->frame, window, MIN_PALM_SCORE, palms);
	bool raised = false;

	for (int i = 0; i < count && result->count < SC_MAX_OBSERVATIONS; i++) {
		struct sc_still_hand *hand = &result->hands[result->count];

		if (is_known(result, palms[i].region.center) || !confirm(job, &palms[i], hand))
			continue;
		add_views(job, hand);
		raised |= job->request->is_raised(hand);
		result->count++;
	}
	return raised;
}

void sc_still_find_hands(struct sc_models *models, const struct sc_fitted_frame *frame,
			 const struct sc_still_request *request, struct sc_still_result *result)
{
	result->count = 0;
	for (int i = 0; i < request->window_count; i++) {
		const struct sc_search_window *window = &request->windows[i];

		if (search(&(struct job){ models, frame, request, result, window->gray }, window))
			return;
	}
}
