#include "gesture/recognizer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "gesture/catalog_report.h"
#include "gesture/custom/enroll.h"
#include "gesture/custom/store.h"
#include "gesture/hand_gestures.h"
#include "gesture/inference_setup.h"
#include "vision/hand/landmarker.h"

/* After a longer gap between frames, what was in view means nothing. */
#define MAX_GAP_NS (2 * SC_NS_PER_S)

struct sc_recognizer {
	enum sc_gesture_engine wanted; /* As last told. */
	bool needs_waking;
	struct sc_store *store;
	struct sc_mask mask;
	struct sc_recognizer_status status; /* As last given. */

	struct sc_taught taught;
	struct sc_enrollment enrollment;

	/* What is in view. */
	int64_t time_ns;
	bool was_classic, had_hands, was_mirrored;
	struct sc_landmarker landmarker;
	struct sc_hand_gestures gestures;
	struct sc_classic classic;
	struct sc_gesture_event classic_gesture; /* Its name is empty for none. */
	struct sc_gesture_events reset_events;
};

static void choose_file(char *path, size_t size, const struct sc_recognizer_options *options)
{
	const char *setting = options->settings->file;

	*path = '\0';
	if (strcmp(setting, "auto") != 0 && strcmp(setting, "off") != 0)
		sc_text_copy(path, size, setting);
	else if (strcmp(setting, "auto") == 0 && options->state_directory)
		snprintf(path, size, "%s/gestures.json", options->state_directory);
}

int sc_recognizer_create(struct sc_recognizer **out, const struct sc_recognizer_options *options,
			 struct sc_error *err)
{
	struct sc_recognizer *recognizer = calloc(1, sizeof(*recognizer));
	char path[SC_PATH_SIZE];

	if (!recognizer)
		return sc_fail_no_memory(err);
	sc_recognizer_configure(recognizer, options->settings);
	choose_file(path, sizeof(path), options);

	int ret = sc_inference_start(&recognizer->landmarker.thread, options, err);

	if (ret == 0)
		ret = sc_mask_init(&recognizer->mask, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, err);
	if (ret == 0)
		ret = sc_store_open(&recognizer->store, path, options->background,
				    &recognizer->taught, err);
	if (ret < 0)
		sc_recognizer_destroy(recognizer);
	else
		*out = recognizer;
	return ret;
}

void sc_recognizer_destroy(struct sc_recognizer *recognizer)
{
	if (!recognizer)
		return;
	sc_landmarker_finish(&recognizer->landmarker);
	sc_store_close(recognizer->store);
	sc_mask_finish(&recognizer->mask);
	free(recognizer);
}

static const struct sc_model_report *model_report(const struct sc_recognizer *recognizer)
{
	return sc_inference_thread_report(recognizer->landmarker.thread);
}

/* Someone who asked for landmarks by name gets no gestures, rather than the wall's. */
static bool is_classic(const struct sc_recognizer *recognizer)
{
	return recognizer->wanted == SC_GESTURE_CLASSIC ||
	       (recognizer->wanted == SC_GESTURE_AUTO &&
		model_report(recognizer)->hand_problem.code);
}

void sc_recognizer_reset(struct sc_recognizer *recognizer)
{
	sc_landmarker_reset(&recognizer->landmarker);
	sc_hand_gestures_reset(&recognizer->gestures, &recognizer->reset_events);
	recognizer->classic =
		(struct sc_classic){ .tracker.target.id = recognizer->classic.tracker.target.id };
	recognizer->classic_gesture.name[0] = '\0';
}

/* Starts afresh unless this frame carries on from the last, for the same purposes. */
static void check_continuity(struct sc_recognizer *recognizer, const struct sc_fitted_frame *frame,
			     bool hands, bool faces)
{
	int64_t gap_ns = frame->time_ns - recognizer->time_ns;
	bool classic = is_classic(recognizer);

	if (classic != recognizer->was_classic)
		sc_enroll_abandon(&recognizer->enrollment,
				  "the gesture engine changed; teach again");
	if (frame->still || gap_ns < 0 || gap_ns > MAX_GAP_NS ||
	    classic != recognizer->was_classic || hands != recognizer->had_hands ||
	    frame->mirrored != recognizer->was_mirrored)
		sc_recognizer_reset(recognizer);
	if (!faces)
		sc_landmarker_forget_faces(&recognizer->landmarker);
	if (frame->still)
		recognizer->reset_events.count = recognizer->landmarker.faces.last_id =
			recognizer->classic.tracker.target.id = 0;
	recognizer->time_ns = frame->time_ns;
	recognizer->was_classic = classic;
	recognizer->had_hands = hands;
	recognizer->was_mirrored = frame->mirrored;
}

static void find_landmarks(struct sc_recognizer *recognizer,
			   const struct sc_recognizer_input *input, bool hands)
{
	const struct sc_model_report *report = model_report(recognizer);

	sc_landmarker_step(
		&recognizer->landmarker,
		&(struct sc_landmarker_input){
			.scene = { input->vision, input->fitted, input->skin, &recognizer->mask },
			.schedule = { .sweep_ns = input->settings->sweep_ms * SC_NS_PER_MS,
				      .any_way_up = !input->settings->raised_only,
				      .teaching = sc_enroll_is_running(&recognizer->enrollment),
				      .steering_id =
					      sc_hand_gestures_steering(&recognizer->gestures) },
			.hands = hands && !report->hand_problem.code,
			.faces = report->face_problem.code ? SC_FACES_NONE : input->want_faces,
			.is_raised = sc_still_hand_is_raised,
		});
}

/* The classic engine has one hand, and gives the name of its gesture in every frame. */
static void pass_classic_gesture(struct sc_recognizer *recognizer, const char *name,
				 const struct sc_gesture_settings *settings,
				 struct sc_recognition *out)
{
	struct sc_gesture_event *gesture = &recognizer->classic_gesture;
	struct sc_gesture_events made = { 0 };

	if (out->hands.count)
		gesture->at = out->hands.items[0].center;
	if (strcmp(name, gesture->name) != 0) {
		gesture->type = SC_GESTURE_EVENT_END;
		sc_gesture_events_add(&made, gesture);
		*gesture = (struct sc_gesture_event){ SC_GESTURE_EVENT_BEGIN,
						      .id = out->hands.items[0].id,
						      .at = gesture->at, .confidence = 1 };
		sc_text_copy(gesture->name, sizeof(gesture->name), name);
		if (*name)
			sc_gesture_events_add(&made, gesture);
	}
	sc_wake_gate_step(&recognizer->gestures.gate, settings, &made, false, recognizer->time_ns,
			  &out->events);
}

/* Each of these two returns whether something was learned. */
static bool step_classic(struct sc_recognizer *recognizer, const struct sc_recognizer_input *input,
			 struct sc_recognition *out)
{
	struct sc_taught *taught = &recognizer->taught;
	const char *name = sc_classic_step(&recognizer->classic, input,
					   taught->has_perceptrons ? &taught->perceptrons
								   : &sc_fitted_perceptrons,
					   &recognizer->mask, &out->hands);

	pass_classic_gesture(recognizer, name, input->settings, out);
	return sc_enroll_is_running(&recognizer->enrollment) &&
	       sc_enroll_step_classic(&recognizer->enrollment, taught, &recognizer->classic,
				      &input->settings->classic, recognizer->time_ns);
}

static bool step_landmarks(struct sc_recognizer *recognizer,
			   const struct sc_recognizer_input *input, struct sc_recognition *out)
{
	struct sc_hand_gestures *gestures = &recognizer->gestures;
	struct sc_hand_gestures_input frame = { input->settings, &recognizer->taught,
						recognizer->time_ns, input->fitted->mirrored,
						fmaxf(sc_fitted_frame_detail(input->fitted), 1) };
	const struct sc_hand *subject = NULL;
	float most = 0;

	if (input->fitted->still)
		sc_hand_gestures_still(gestures, &recognizer->landmarker.still, &frame,
				       &out->events, &out->hands);
	else
		sc_hand_gestures_step(gestures, &recognizer->landmarker.tracker, &frame,
				      &out->events, &out->hands);
	if (!sc_enroll_is_running(&recognizer->enrollment))
		return false;
	for (const struct sc_hand *hand = gestures->hands; hand < gestures->hands + SC_MAX_HANDS;
	     hand++) {
		float preference =
			sc_enroll_preference(&hand->scores, !input->settings->raised_only);

		if (sc_hand_is_visible(hand) && preference > most) {
			most = preference;
			subject = hand;
		}
	}
	if (subject && subject->track->fresh)
		sc_enroll_observe(&recognizer->enrollment, &subject->latest,
				  &subject->track->reading.skeleton, subject->read_ns);
	return sc_enroll_step_pose(&recognizer->enrollment, &recognizer->taught,
				   recognizer->time_ns);
}

static void put_largest_first(struct sc_targets *targets)
{
	for (int i = 1; i < targets->count; i++) {
		struct sc_target target = targets->items[i];
		int at = i;

		for (; at > 0 && targets->items[at - 1].area < target.area; at--)
			targets->items[at] = targets->items[at - 1];
		targets->items[at] = target;
	}
}

void sc_recognizer_step(struct sc_recognizer *recognizer, const struct sc_recognizer_input *input,
			struct sc_recognition *out)
{
	const struct sc_wake_gate *gate = &recognizer->gestures.gate;
	bool hands = input->want_hands || sc_enroll_is_running(&recognizer->enrollment);

	memset(out, 0, sizeof(*out));
	sc_recognizer_configure(recognizer, input->settings);
	check_continuity(recognizer, input->fitted, hands, input->want_faces);
	out->events = recognizer->reset_events;
	recognizer->reset_events.count = 0;
	find_landmarks(recognizer, input, hands && !recognizer->was_classic);
	if (hands &&
	    (recognizer->was_classic ? step_classic : step_landmarks)(recognizer, input, out))
		sc_store_save(recognizer->store, &recognizer->taught);
	sc_faces_describe(&recognizer->landmarker.faces, &out->faces);
	put_largest_first(&out->hands);
	put_largest_first(&out->faces);
	out->has_landmarks = !recognizer->was_classic;
	if (gate->active_count)
		memcpy(out->gesture, gate->active[gate->active_count - 1].name,
		       sizeof(out->gesture));
}

int sc_recognizer_check_lesson(const struct sc_recognizer *recognizer, const char *name,
			       struct sc_error *err)
{
	const struct sc_error *problem = &model_report(recognizer)->hand_problem;
	bool classic = is_classic(recognizer);
	int ret = sc_store_check(recognizer->store, err);

	if (ret < 0)
		return ret;
	if (!classic && problem->code)
		return sc_refuse(err, EAGAIN, NULL, "%s", problem->message);
	return sc_enroll_check(&recognizer->taught, name, classic, err);
}

int sc_recognizer_teach(struct sc_recognizer *recognizer, const char *name, struct sc_error *err)
{
	bool classic = is_classic(recognizer);
	int ret = sc_recognizer_check_lesson(recognizer, name, err);

	if (ret < 0)
		return ret;
	if (classic != recognizer->was_classic)
		sc_recognizer_reset(recognizer);
	recognizer->was_classic = classic;
	return sc_enroll_begin(&recognizer->enrollment, &recognizer->taught, name, classic, err);
}

void sc_recognizer_cancel_lesson(struct sc_recognizer *recognizer, const char *why)
{
	sc_enroll_abandon(&recognizer->enrollment, why);
}

const struct sc_lesson *sc_recognizer_lesson(const struct sc_recognizer *recognizer)
{
	return &recognizer->enrollment.lesson;
}

void sc_recognizer_set_dial(struct sc_recognizer *recognizer, int value)
{
	sc_controls_set_dial(&recognizer->gestures.controls, value);
}

bool sc_recognizer_is_teaching(const struct sc_recognizer *recognizer)
{
	return sc_enroll_is_running(&recognizer->enrollment);
}

int sc_recognizer_forget(struct sc_recognizer *recognizer, const char *name, struct sc_error *err)
{
	struct sc_taught *taught = &recognizer->taught;
	struct sc_enrollment *enrollment = &recognizer->enrollment;
	bool all = sc_name_equal(name, "all");
	bool running =
		sc_enroll_is_running(enrollment) && sc_name_equal(name, enrollment->lesson.name);
	bool classic = taught->has_perceptrons && sc_classic_find(name) != SC_CLASSIC_NONE;
	int index = sc_taught_find(taught, name), ret = sc_store_check(recognizer->store, err);

	if (ret < 0)
		return ret;
	if (!all && !running && !classic && index < 0)
		return sc_refuse(err, ENOENT, "status lists the taught gestures",
				 "no gesture named '%s' has been taught", name);
	if (all || running)
		sc_enroll_abandon(enrollment, "the lesson was called off");
	if (index >= 0)
		sc_taught_remove(taught, index);
	if (all)
		taught->count = 0;
	/* Each lesson shifts the rivals' weights too, so the three are forgotten together. */
	if (all || classic)
		taught->has_perceptrons = false;
	sc_store_save(recognizer->store, taught);
	return 0;
}

const char *sc_recognizer_taught(const struct sc_recognizer *recognizer, int index)
{
	return index < recognizer->taught.count ? recognizer->taught.poses[index].name : NULL;
}

json_t *sc_recognizer_catalog(const struct sc_recognizer *recognizer,
			      const struct sc_gesture_settings *settings)
{
	return sc_catalog_report(&recognizer->taught, settings, is_classic(recognizer));
}

void sc_recognizer_status(struct sc_recognizer *recognizer, struct sc_recognizer_status *status)
{
	const struct sc_model_report *report = model_report(recognizer);
	const struct sc_recognizer_status *last = &recognizer->status;

	*status = (struct sc_recognizer_status){
		.engine = is_classic(recognizer) ? "classic" : "landmarks",
		.serial = last->serial,
		.awake = !recognizer->needs_waking || recognizer->gestures.gate.woken,
		.dial = sc_controls_dial(&recognizer->gestures.controls),
	};
	if (recognizer->wanted != SC_GESTURE_CLASSIC)
		sc_text_copy(status->engine_problem, sizeof(status->engine_problem),
			     report->hand_problem.message);
	sc_text_copy(status->face_problem, sizeof(status->face_problem),
		     report->face_problem.message);
	sc_store_problem(recognizer->store, status->file_problem, sizeof(status->file_problem));
	status->serial += strcmp(status->engine_problem, last->engine_problem) != 0 ||
			  strcmp(status->face_problem, last->face_problem) != 0 ||
			  strcmp(status->file_problem, last->file_problem) != 0;
	recognizer->status = *status;
}

void sc_recognizer_configure(struct sc_recognizer *recognizer,
			     const struct sc_gesture_settings *settings)
{
	recognizer->wanted = settings->engine;
	recognizer->needs_waking = sc_gesture_needs_waking(settings);
}

void sc_recognizer_stats(const struct sc_recognizer *recognizer, struct sc_recognizer_stats *stats)
{
	sc_inference_read_stats(recognizer->landmarker.thread, stats);
}

bool sc_recognizer_is_stalled(const struct sc_recognizer *recognizer, int64_t since_ns)
{
	return sc_inference_thread_is_stalled(recognizer->landmarker.thread, since_ns);
}
