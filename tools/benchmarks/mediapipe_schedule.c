/*
 * MediaPipe's own schedule on Saccade's runtime, in float on one thread: the palm model on each
 * frame with fewer than two hands, and the full landmark model for each hand.
 *
 * Usage: mediapipe_schedule MODELS < CLIP, a 640x480 clip of raw 4:2:0 frames. Prints the
 * processor's milliseconds for a frame, and for one run of the palm model.
 */
#include <stdio.h>

#include "io/clock.h"
#include "vision/hand/hand_models.h"

#define MAX_HANDS 2
#define MIN_PALM_SCORE 0.5f

static struct sc_models models;
static struct sc_rotated_rect crops[MAX_HANDS];
static int count;

static int64_t busy_ns(void)
{
	return sc_clock_read(CLOCK_PROCESS_CPUTIME_ID);
}

static void add_crop(struct sc_rotated_rect crop)
{
	if (!count || sc_point_distance(crop.center, crops[0].center) > crop.size / 3)
		crops[count++] = crop;
}

static void find_palms(const struct sc_fitted_frame *frame)
{
	const int side = sc_model_side(SC_MODEL_PALM);
	struct sc_search_window whole = { sc_rotated_rect_around(frame->content), side, side };
	struct sc_detection palms[SC_MAX_DETECTIONS];
	int found = sc_palms_detect(&models, frame, &whole, MIN_PALM_SCORE, palms);

	for (int i = 0; i < found && count < MAX_HANDS; i++)
		add_crop(sc_palm_crop(&palms[i].region));
}

static void read_hands(const struct sc_fitted_frame *frame)
{
	int asked = count;

	count = 0;
	for (int i = 0; i < asked; i++) {
		struct sc_reading reading;

		sc_landmarks_infer(&models, frame,
				   &(struct sc_model_input){ SC_MODEL_LANDMARKS, crops[i] },
				   &reading);
		if (reading.presence >= SC_MIN_PRESENCE)
			add_crop(sc_skeleton_crop(&reading.skeleton));
	}
}

int main(int argc, char **argv)
{
	static uint8_t pixels[SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT * 3 / 2];
	struct sc_fitted_frame frame = {
		sc_image_wrap(SC_FORMAT_YUV420, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, pixels),
		{ 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 },
	};
	int64_t total_ns = 0, palm_ns = 0, frames = 0;

	sc_models_init_with(&models, &(struct sc_model_options){ argc > 1 ? argv[1] : "auto",
								 SC_PRECISION_FLOAT, 1 });
	if (!sc_models_load(&models, SC_MODEL_PALM) ||
	    !sc_models_load(&models, SC_MODEL_LANDMARKS)) {
		fprintf(stderr, "%s\n", models.report.hand_problem.message);
		return 1;
	}
	for (; fread(pixels, sizeof(pixels), 1, stdin) == 1; frames++) {
		int64_t start_ns = busy_ns();

		if (count < MAX_HANDS)
			find_palms(&frame);
		palm_ns += busy_ns() - start_ns;
		read_hands(&frame);
		total_ns += busy_ns() - start_ns;
	}
	printf("%.3f %.3f\n", sc_seconds(total_ns) * 1000 / (double)frames,
	       sc_seconds(palm_ns) * 1000 / (double)models.report.runs[SC_MODEL_PALM]);
	sc_models_finish(&models);
	return 0;
}
