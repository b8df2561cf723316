#include "vision/hand/single_image.h"

#include <stdlib.h>

#include "base/util.h"
#include "vision/hand/hand_models.h"

#define MIN_PALM_SCORE 0.3f
#define SURE_PALM_SCORE 0.65f
#define MIN_HINT_PRESENCE 0.2f
#define MIN_DOUBTED_PRESENCE 0.93f
#define CONFIRMING_TRIES 3
#define KEPT_VIEWS 3
#define RETRY_ZOOM 1.25f
#define WIDER_CROP 1.6f
#define MIN_GROWTH 1.3f
#define SURE_PRESENCE 0.985f
#define CLOSE_UP_SHARE 0.85f /* Of the picture's shorter side. */

/* Of a crop that is read with no palm to aim it. */
static const float angles[] = { 0, -SC_PI / 2, SC_PI / 2 };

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

/* How a crop differs from the one that fits a hand. */
struct view {
	float zoom, turn;
};

static struct sc_rotated_rect crop_for(const struct sc_skeleton *skeleton, struct view view)
{
	struct sc_rotated_rect crop = sc_skeleton_crop(skeleton);

	crop.size *= view.zoom;
	crop.angle += view.turn;
	return crop;
}

/* Adds closer and wider views. */
static void add_views(const struct job *job, struct sc_still_hand *hand)
{
	static const struct view views[SC_MAX_VIEWS - 2] = {
		{ 1.15f, 0 }, { 0.9f, 0.15f }, { 1.3f, -0.15f }, { 1, 0 }
	};

	for (size_t i = 0; i < SC_COUNT(views); i++) {
		struct sc_rotated_rect crop = crop_for(&hand->views[0].skeleton, views[i]);

		crop.flipped = i % 3 != 0;
		read_crop(job, crop, &hand->views[hand->view_count]);
		hand->view_count += hand->views[hand->view_count].presence >= SC_MIN_PRESENCE;
	}
}

static int compare_presence(const void *a, const void *b)
{
	const struct sc_reading *first = a, *second = b;

	return (first->presence < second->presence) - (first->presence > second->presence);
}

/* Drops the views that the landmark model is least sure of: they are the ones that it misreads. */
static void keep_surest_views(struct sc_still_hand *hand)
{
	qsort(hand->views, (size_t)hand->view_count, sizeof(hand->views[0]), compare_presence);
	hand->view_count = sc_min(hand->view_count, KEPT_VIEWS);
}

static bool is_known(const struct sc_still_result *result, struct sc_point palm)
{
	for (int i = 0; i < result->count; i++)
		if (sc_skeleton_is_at(&result->hands[i].views[0].skeleton, palm))
			return true;
	return false;
}

static bool confirm(const struct job *job, struct sc_rotated_rect crop, float least,
		    struct sc_still_hand *hand)
{
	struct sc_reading *second = &hand->views[0], *first = &hand->views[1];

	hand->view_count = 2;
	read_crop(job, crop, second);
	for (int i = 0; i < CONFIRMING_TRIES && second->presence >= MIN_HINT_PRESENCE; i++) {
		*first = *second;
		crop = sc_skeleton_crop(&first->skeleton);
		crop.flipped = i % 2 == 0;
		/* A poor reading is too small, and crops that follow it shrink further. */
		crop.size *= i ? RETRY_ZOOM : 1;
		read_crop(job, crop, second);
		if (sc_readings_confirm(first, second, least))
			return !is_known(job->result, sc_skeleton_center(&second->skeleton));
	}
	return false;
}

/* A crop that fits a closed hand may cut off its thumb, and every later crop then does too. */
static void retry_wider(const struct job *job, struct sc_still_hand *hand)
{
	const struct sc_skeleton *first = &hand->views[0].skeleton;
	struct sc_rotated_rect crop = crop_for(first, (struct view){ WIDER_CROP });
	struct sc_still_hand wider;

	if (sc_skeleton_openness(first) < 0.25f &&
	    confirm(job, crop, SC_CONFIRMING_PRESENCE, &wider) &&
	    sc_skeleton_crop(&wider.views[0].skeleton).size * WIDER_CROP > MIN_GROWTH * crop.size)
		*hand = wider;
}

/* A view that was lost counts as 0. */
static float mean_presence(const struct sc_still_hand *hand)
{
	float sum = 0;

	for (int i = 0; i < hand->view_count; i++)
		sum += hand->views[i].presence;
	return sum / KEPT_VIEWS;
}

/*
 * Each crop is laid by the reading before it, so a misreading tends to last, with a presence that
 * stays a little low. Such a hand is read afresh from other crops, and the surest outcome counts.
 */
static void retry_unsure(const struct job *job, struct sc_still_hand *hand)
{
	static const struct view starts[] = { { 1.5f, 0 }, { 1.3f, 0.7f }, { 1.3f, -0.7f } };
	const struct sc_skeleton first = hand->views[0].skeleton;

	for (size_t i = 0; i < SC_COUNT(starts) && mean_presence(hand) < SURE_PRESENCE; i++) {
		struct sc_still_hand other;

		if (!confirm(job, crop_for(&first, starts[i]), SC_CONFIRMING_PRESENCE, &other))
			continue;
		add_views(job, &other);
		keep_surest_views(&other);
		if (mean_presence(&other) > mean_presence(hand) &&
		    sc_skeleton_is_at(&other.views[0].skeleton, sc_skeleton_center(&first)))
			*hand = other;
	}
}

/* This and the searches return whether they found a raised hand. */
static bool try_crop(const struct job *job, struct sc_rotated_rect crop, float least_presence)
{
	struct sc_still_result *result = job->result;
	struct sc_still_hand *hand = &result->hands[result->count];

	if (result->count == SC_MAX_OBSERVATIONS || !confirm(job, crop, least_presence, hand))
		return false;
	retry_wider(job, hand);
	add_views(job, hand);
	keep_surest_views(hand);
	retry_unsure(job, hand);
	result->count++;
	return job->request->is_raised(hand);
}

static bool search_window(struct job *job, const struct sc_search_window *window)
{
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int count = sc_palms_detect(job->models, job->frame, window, MIN_PALM_SCORE, palms);
	bool raised = false;

	job->gray = window->gray;
	for (const struct sc_detection *palm = palms; palm < palms + count; palm++)
		if (!is_known(job->result, palm->region.center))
			raised |= try_crop(job, sc_palm_crop(&palm->region),
					   palm->score < SURE_PALM_SCORE ? MIN_DOUBTED_PRESENCE
									 : SC_CONFIRMING_PRESENCE);
	return raised;
}

/*
 * The palm model often misses a hand that fills the picture, or has no arm. It may see it from
 * further back or aslant; failing that, the landmark model is shown the picture itself.
 */
static bool search_close_up(struct job *job)
{
	struct sc_box content = job->frame->content;
	struct sc_rotated_rect whole = sc_rotated_rect_around(content);
	struct sc_search_window far = { { whole.center, 2.2f * whole.size } };
	struct sc_search_window aslant = { { whole.center, 1.3f * whole.size, 0.5f } };
	float side = CLOSE_UP_SHARE * (float)sc_min(sc_box_width(content), sc_box_height(content));

	if (search_window(job, &far) || search_window(job, &aslant))
		return true;
	for (size_t i = 0; i < SC_COUNT(angles); i++)
		if (try_crop(job, (struct sc_rotated_rect){ whole.center, side, angles[i] },
			     MIN_DOUBTED_PRESENCE))
			return true;
	return false;
}

static bool is_part(const struct sc_still_request *request, int window)
{
	return request->windows[window].region.size < request->windows[0].region.size;
}

void sc_still_find_hands(struct sc_models *models, const struct sc_fitted_frame *frame,
			 const struct sc_still_request *request, struct sc_still_result *result)
{
	struct job job = { models, frame, request, result };

	result->count = 0;
	/* The close-up comes before the parts, in which a finger passes for a hand. */
	for (int i = 0; i < request->window_count; i++)
		if ((is_part(request, i) && !is_part(request, i - 1) && search_close_up(&job)) ||
		    search_window(&job, &request->windows[i]))
			return;
	/* The palm model is blind to some closed hands that the landmark model reads at once. */
	for (size_t turn = 0; turn < SC_COUNT(angles); turn++) {
		for (int i = 0; i < request->window_count && !result->count; i++) {
			struct sc_rotated_rect crop = request->windows[i].region;

			crop.angle = angles[turn];
			if (is_part(request, i))
				try_crop(&job, crop, MIN_DOUBTED_PRESENCE);
		}
	}
}
