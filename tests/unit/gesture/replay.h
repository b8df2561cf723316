/*
 * Plays a script of hands through a real recogniser. The models are replaced by the script's own
 * landmarks, and the camera by a mottled disc for each hand, which is enough for optical flow.
 */
#pragma once

#include "base/text.h"
#include "gesture/recognizer.h"
#include "typical_hand.h"
#include "unit.h"
#include "vision/color_rule.h"
#include "vision/hand/hand_models.h"
#include "vision/hand/inference.h"

#define MAX_ACTORS 6

struct actor {
	enum sc_gesture pose;
	struct placing placing;
	bool blurred; /* It shows in the picture, but the models do not see it. */
};

/* Fills in the hands at a time in seconds, and returns how many. */
typedef int script_fn(float time_s, struct actor *actors);

struct replay {
	struct sc_inference inference;
	struct sc_model_report report;
	float presence;			 /* Of every reading. */
	enum sc_reading_quality quality; /* Of the latest reading that was asked for. */
	struct sc_gesture_settings settings;
	struct sc_recognizer *recognizer;
	struct sc_rng rng;
	float rate_hz;
	bool mirrored;

	int frame, count;
	struct actor actors[MAX_ACTORS];
	int readings[MAX_ACTORS];
	struct sc_recognition last;
	struct sc_gesture_event begun;
	float begun_s;
	char log[512]; /* "+fist -fist awake asleep" */
};

static inline void charge(struct replay *replay, enum sc_model model, int width, int height)
{
	replay->report.runs[model]++;
	replay->report.multiply_adds += sc_model_multiply_adds(model, width, height);
	if (replay->report.board)
		replay->report.board_ns += sc_board_time_ns(
			replay->report.board, sc_model_multiply_adds(model, width, height),
			SC_PRECISION_INT8, replay->report.threads);
}

static inline void read_actor(struct replay *replay, int index, struct sc_observation observation,
			      struct sc_hand_result *result)
{
	const struct actor *actor = &replay->actors[index];

	observation.reading =
		(struct sc_reading){ typical_hand(actor->pose, actor->placing, &replay->rng),
				     replay->presence, actor->placing.flipped ? 0 : 1 };
	replay->readings[index]++;
	if (result->count < SC_MAX_OBSERVATIONS)
		result->observations[result->count++] = observation;
}

static inline void replay_search(struct replay *replay, const struct sc_hand_request *request,
				 const struct sc_search_window *window, int id,
				 struct sc_hand_result *result)
{
	charge(replay, SC_MODEL_PALM, window->width, window->height);
	for (int i = 0; i < replay->count; i++) {
		struct placing placing = replay->actors[i].placing;
		bool skip = replay->actors[i].blurred ||
			    !sc_rotated_rect_holds(&window->region, placing.at);

		for (int k = 0; k < request->known_count; k++)
			skip |= sc_rotated_rect_holds(&request->known[k], placing.at);
		for (int k = 0; k < result->count; k++)
			skip |= sc_point_distance(
					sc_skeleton_center(
						&result->observations[k].reading.skeleton),
					placing.at) < placing.palm_px / 2;
		if (skip)
			continue;
		charge(replay, SC_MODEL_LIGHT_LANDMARKS, 0, 0);
		read_actor(replay, i,
			   (struct sc_observation){
				   id, .palm_score = 0.9f,
				   .palm = { placing.at, placing.palm_px, placing.angle } },
			   result);
	}
}

static inline void replay_run(struct sc_inference *inference,
			      const struct sc_inference_request *request,
			      const struct sc_fitted_frame *frame,
			      struct sc_inference_result *result)
{
	struct replay *replay = SC_CONTAINER_OF(inference, struct replay, inference);
	const struct sc_hand_request *hands = &request->hands;

	result->hands.time_ns = result->faces.time_ns = frame->time_ns;
	result->hands.count = result->faces.count = 0;
	for (const struct sc_track_request *track = hands->tracks;
	     track < hands->tracks + hands->track_count; track++) {
		if (track->crop.size == 0) {
			replay_search(replay, hands, &track->nearby, track->id, &result->hands);
			continue;
		}

		struct sc_model_input input =
			sc_landmarks_input(track->quality, track->crop, false);

		charge(replay, input.model, input.width, input.height);
		replay->quality = track->quality;
		for (int i = 0; i < replay->count; i++)
			if (!replay->actors[i].blurred &&
			    sc_rotated_rect_holds(&track->crop, replay->actors[i].placing.at))
				read_actor(replay, i, (struct sc_observation){ track->id },
					   &result->hands);
	}
	if (hands->search.region.size > 0)
		replay_search(replay, hands, &hands->search, 0, &result->hands);
}

static inline void replay_destroy(struct sc_inference *inference)
{
}

/* board may be NULL. */
static inline void replay_start(struct replay *replay, const char *board)
{
	static const struct sc_inference_ops ops = { replay_run, replay_destroy };
	struct sc_error err;

	*replay = (struct replay){
		.inference = { &ops, &replay->report },
		.report = { .precision = SC_PRECISION_INT8,
			    .detector_precision = SC_PRECISION_INT8,
			    .threads = 3,
			    .board = board ? sc_board_find(board) : NULL },
		.presence = 0.98f,
		.rng = { 1 },
		.rate_hz = 30,
	};
	sc_setting_group_defaults(&sc_gesture_group, &replay->settings);
	sc_setting_group_defaults(&sc_dial_group, &replay->settings.dial);
	assert_int_equal(
		sc_recognizer_create(&replay->recognizer,
				     &(struct sc_recognizer_options){
					     &replay->settings, .inference = &replay->inference },
				     &err),
		0);
}

static inline struct sc_fitted_frame frame_of(uint32_t *pixels, bool mirrored)
{
	return (struct sc_fitted_frame){
		sc_image_wrap(SC_FORMAT_XRGB, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, pixels),
		{ 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 },
		mirrored,
	};
}

static inline void paint_actor(uint32_t *pixels, struct placing placing, enum sc_gesture pose)
{
	int radius = (int)placing.palm_px;
	struct sc_box disc = { (int)placing.at.x - radius, (int)placing.at.y - radius,
			       (int)placing.at.x + radius, (int)placing.at.y + radius };

	disc = sc_box_intersect(
		disc, (struct sc_box){ 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 });
	for (int y = disc.y0; y <= disc.y1; y++) {
		for (int x = disc.x0; x <= disc.x1; x++) {
			float u = ((float)x - placing.at.x) / placing.palm_px;
			float v = ((float)y - placing.at.y) / placing.palm_px;
			int shade = (int)(50 * (u * u - v * v) + 40 * fabsf(u + 0.6f * v) - 20) +
				    8 * (int)(pose % 3);

			if (u * u + v * v < 1)
				pixels[y * SC_PICTURE_WIDTH + x] =
					(uint32_t)(0xb4876e + 0x010101 * shade);
		}
	}
}

static inline void log_events(struct replay *replay, float time_s)
{
	static const char *const marks[] = { "+", "-", "awake", "asleep" };
	const struct sc_gesture_events *events = &replay->last.events;

	for (const struct sc_gesture_event *event = events->items;
	     event < events->items + events->count; event++) {
		if (event->type > SC_GESTURE_EVENT_ASLEEP)
			continue;
		sc_text_append(replay->log, sizeof(replay->log), "%s%s%s",
			       replay->log[0] ? " " : "", marks[event->type],
			       event->type <= SC_GESTURE_EVENT_END ? event->name : "");
		if (event->type == SC_GESTURE_EVENT_BEGIN) {
			replay->begun = *event;
			replay->begun_s = time_s;
		}
	}
}

/* Plays on until a time, and returns the log of events so far. */
static inline const char *replay_until(struct replay *replay, script_fn *script, float end_s)
{
	static uint32_t pixels[SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	struct sc_vision vision = { sc_dsp_select(sc_cpu_flags()) };
	struct sc_vision_settings vision_settings;
	struct sc_color_rule skin;
	struct sc_fitted_frame frame = frame_of(pixels, replay->mirrored);

	sc_setting_group_defaults(&sc_vision_group, &vision_settings);
	sc_color_rule_for_skin(&skin, &vision_settings.skin);
	for (; (float)replay->frame < end_s * replay->rate_hz; replay->frame++) {
		float time_s = (float)replay->frame / replay->rate_hz;

		replay->count = script(time_s, replay->actors);
		memset(pixels, 50, sizeof(pixels));
		for (int i = 0; i < replay->count; i++)
			paint_actor(pixels, replay->actors[i].placing, replay->actors[i].pose);
		frame.time_ns = sc_nanoseconds(time_s);
		sc_recognizer_step(replay->recognizer,
				   &(struct sc_recognizer_input){ &replay->settings, &vision,
								  &vision_settings, &frame, &skin,
								  .want_hands = true },
				   &replay->last);
		log_events(replay, time_s);
	}
	return replay->log;
}

static inline void replay_finish(struct replay *replay)
{
	sc_recognizer_destroy(replay->recognizer);
}

static inline struct actor actor_at(enum sc_gesture pose, float x, float y, float palm_px)
{
	return (struct actor){ pose, { { x, y }, palm_px, .noise_palms = 0.02f } };
}

/* From 0 to 1 between two times, with slow ends. */
static inline float ease(float time_s, float start_s, float end_s)
{
	return (1 -
		cosf(SC_PI * (float)sc_clamp_real((time_s - start_s) / (end_s - start_s), 0, 1))) /
	       2;
}
