#include "vision/face/detect.h"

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

void sc_face_detect(struct sc_models *models, const struct sc_fitted_frame *fitted,
		    const struct sc_face_request *request, struct sc_face_result *result)
{
	struct sc_model_input whole = { SC_MODEL_FAR_FACE,
					sc_rotated_rect_around(fitted->content) };

	*result = (struct sc_face_result){ .time_ns = fitted->time_ns };
	for (int i = 0; i < request->count; i++) {
		struct sc_model_input crop = { SC_MODEL_NEAR_FACE, request->regions[i] };

		crop.region.size *= CROP_FACES;
		find(models, fitted, &crop, MIN_KEPT_SCORE, result);
	}
	if (!request->search && result->count >= request->count)
		return;
	find(models, fitted, &whole, MIN_NEW_SCORE, result);
	whole.model = SC_MODEL_NEAR_FACE;
	if (!result->count)
		find(models, fitted, &whole, MIN_NEW_SCORE, result);
}
