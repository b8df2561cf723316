#include "vision/face/detect.h"

#include "base/util.h"

#define MIN_NEW_SCORE 0.6f
#define MIN_KEPT_SCORE 0.45f
#define CROP_FACES 3.0f

static void find(struct sc_models *models, const struct sc_fitted_frame *fitted,
		 const struct sc_model_input *input, float min_score, struct sc_face_result *result)
{
	struct sc_detection found[SC_MAX_DETECTIONS];
	int count = sc_ssd_detect(models, fitted, input, min_score, found);

	for (int i = 0; i < count && result->count < SC_MAX_DETECTIONS; i++) {
		bool seen = false;

		for (int k = 0; k < result->count; k++)
			seen |= sc_rotated_rect_holds(&result->regions[k], found[i].region.center);
		if (!seen)
			result->regions[result->count++] = found[i].region;
	}
}

/* The far model takes any shape, so a wide picture costs no padding. */
static void search(struct sc_models *models, const struct sc_fitted_frame *fitted,
		   struct sc_face_result *result)
{
	struct sc_box content = fitted->content;
	int side = sc_model_side(SC_MODEL_FAR_FACE);
	int longest = sc_max(sc_box_width(content), sc_box_height(content));
	struct sc_model_input far = sc_ssd_window(
		SC_MODEL_FAR_FACE, content,
		sc_round_up(sc_max(side * sc_box_width(content) / longest, 1), SC_MODEL_SIDE_STEP),
		sc_round_up(sc_max(side * sc_box_height(content) / longest, 1),
			    SC_MODEL_SIDE_STEP));
	struct sc_model_input near = { SC_MODEL_NEAR_FACE, sc_rotated_rect_around(content) };

	find(models, fitted, &far, MIN_NEW_SCORE, result);
	if (!result->count)
		find(models, fitted, &near, MIN_NEW_SCORE, result);
}

static void make_thumbnail(struct sc_models *models, const struct sc_fitted_frame *fitted,
			   struct sc_scene_thumbnail *scene)
{
	const struct sc_rotated_rect picture = {
		{ SC_PICTURE_WIDTH / 2.0f, SC_PICTURE_HEIGHT / 2.0f }, SC_PICTURE_WIDTH
	};
	const uint32_t *pixel = models->pixels;

	if (!sc_warp_rectangle(&models->warp, fitted, &picture, models->pixels, SC_SCENE_WIDTH,
			       SC_SCENE_HEIGHT))
		return;
	for (int y = 0; y < SC_SCENE_HEIGHT; y++)
		for (int x = 0; x < SC_SCENE_WIDTH; x++)
			scene->gray[y][x] = (uint8_t)(*pixel++ >> 8); /* Green. */
}

void sc_face_detect(struct sc_models *models, const struct sc_fitted_frame *fitted,
		    const struct sc_face_request *request, struct sc_face_result *result)
{
	*result = (struct sc_face_result){ .time_ns = fitted->time_ns };
	for (int i = 0; i < request->count; i++) {
		struct sc_model_input crop = { SC_MODEL_NEAR_FACE, request->regions[i] };

		crop.region.size *= CROP_FACES;
		find(models, fitted, &crop, MIN_KEPT_SCORE, result);
	}
	result->searched = request->search || result->count < request->count;
	if (result->searched)
		search(models, fitted, result);
	if (result->count)
		make_thumbnail(models, fitted, &result->scene);
}
