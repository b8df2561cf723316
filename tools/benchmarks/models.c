/* Prints the milliseconds that one run of the palm model, and of the full landmark model, takes. */
#include <math.h>
#include <stdio.h>

#include "io/clock.h"
#include "nn/ssd.h"
#include "vision/hand/landmarks.h"

#define RUNS 30

int main(int argc, char **argv)
{
	static uint32_t pixels[SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	static struct sc_models models;
	struct sc_fitted_frame fitted = {
		sc_image_wrap(SC_FORMAT_XRGB, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, pixels),
		{ 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 },
	};
	struct sc_rotated_rect whole = sc_rotated_rect_around(fitted.content);
	struct sc_detection palms[SC_MAX_DETECTIONS];
	double palm_s = INFINITY, landmarks_s = INFINITY;
	struct sc_reading reading;

	sc_models_init(&models, argc > 1 ? argv[1] : "auto");
	for (int i = 0; i < RUNS; i++) {
		int64_t start_ns = sc_now_ns(), middle_ns;

		sc_detect(&models, SC_MODEL_PALM, &fitted, &whole, 1, palms);
		middle_ns = sc_now_ns();
		sc_landmarks_read(&models, SC_MODEL_LANDMARKS, &fitted, &whole, &reading);
		landmarks_s = fmin(landmarks_s, sc_seconds(sc_now_ns() - middle_ns));
		palm_s = fmin(palm_s, sc_seconds(middle_ns - start_ns));
	}
	if (models.report.hand_problem.code) {
		fprintf(stderr, "%s\n", models.report.hand_problem.message);
		return 1;
	}
	printf("%.3f %.3f\n", palm_s * 1000, landmarks_s * 1000);
	sc_models_finish(&models);
	return 0;
}
