#include "gesture/recognizer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "gesture/custom/enroll.h"
#include "gesture/custom/store.h"
#include "gesture/state_machine.h"
#include "vision/face/tracker.h"
#include "vision/hand/inference_thread.h"
#include "vision/hand/search.h"

/* After a longer gap between frames, what was in view means nothing. */
#define MAX_GAP_NS (2 * SC_NS_PER_S)

struct sc_recognizer {
	bool background;
	enum sc_gesture_engine wanted; /* As of the last step. */
	struct sc_lookout *lookout;
	struct sc_store *store;
	struct sc_mask mask;
	struct sc_warp warp;
	struct sc_recognizer_status status; /* As last given. */

	struct sc_taught taught;
	struct sc_teacher teacher;

	/* What is in view. */
	int64_t time_ns;
	bool was_classic, had_hands, had_faces, was_mirrored;
	struct sc_scout scout;
	struct sc_past past;
	struct sc_hands hands;
	struct sc_faces faces;
	struct sc_classic classic;
	struct sc_intent intent;
	struct sc_gesture_event begun; /* Its name is empty once it has ended. */
	unsigned begun_serial;
	int dial;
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
	recognizer->background = options->background;
	recognizer->dial = 50;
	recognizer->wanted = options->settings->engine;
	choose_file(path, sizeof(path), options);

	int ret = sc_mask_init(&recognizer->mask, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, err);

	if (ret == 0)
		ret = sc_store_open(&recognizer->store, path, options->background,
				    &recognizer->taught, err);
	if (ret == 0)
		ret = sc_lookout_create(&recognizer->lookout, options, err);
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
	sc_lookout_destroy(recognizer->lookout);
	sc_store_close(recognizer->store);
	sc_past_finish(&recognizer->past);
	sc_warp_finish(&recognizer->warp);
	sc_mask_finish(&recognizer->mask);
	free(recognizer);
}

/* Someone who asked for landmarks by name gets no gestures, rather than the wall's. */
static bool is_classic(const struct sc_recognizer *recognizer)
{
	return recognizer->wanted == SC_GESTURE_CLASSIC ||
	       (recognizer->wanted == SC_GESTURE_AUTO &&
		sc_lookout_report(recognizer->lookout)->hand_problem.code);
}

void sc_recognizer_reset(struct sc_recognizer *recognizer)
{
	sc_lookout_cancel(recognizer->lookout);
	recognizer->scout.started = false;
	recognizer->past.count = 0;
	for (int i = 0; i < SC_MAX_HANDS; i++)
		recognizer->hands.items[i].id = 0;
	recognizer->faces = (struct sc_faces){ .last_id = recognizer->faces.last_id };
	recognizer->classic =
		(struct sc_classic){ .tracker.target.id = recognizer->classic.tracker.target.id };
	recognizer->intent = (struct sc_intent){ .serial = recognizer->intent.serial };
}

/* Starts afresh unless this frame carries on from the last, for the same purposes. */
static void check_continuity(struct sc_recognizer *recognizer, const struct sc_fitted_frame *fitted,
			     bool hands, bool faces)
{
	int64_t gap_ns = fitted->time_ns - recognizer->time_ns;
	bool classic = is_classic(recognizer);

	if (classic != recognizer->was_classic)
		sc_teacher_abandon(&recognizer->teacher, "the gesture engine changed; teach again");
	if (fitted->still || gap_ns < 0 || gap_ns > MAX_GAP_NS ||
	    classic != recognizer->was_classic || hands != recognizer->had_hands ||
	    faces != recognizer->had_faces || fitted->mirrored != recognizer->was_mirrored)
		sc_recognizer_reset(recognizer);
	if (fitted->still)
		recognizer->hands.last_id = recognizer->faces.last_id =
			recognizer->classic.tracker.target.id = 0;
	recognizer->time_ns = fitted->time_ns;
	recognizer->was_classic = classic;
	recognizer->had_hands = hands;
	recognizer->had_faces = faces;
	recognizer->was_mirrored = fitted->mirrored;
}

static void collect(struct sc_recognizer *recognizer)
{
	const struct sc_look *look;
	const struct sc_sight *sight = sc_lookout_collect(recognizer->lookout, &look);

	if (!sight)
		return;
	sc_hands_absorb(&recognizer->hands, look, sight);
	sc_teacher_observe(&recognizer->teacher, sight, recognizer->hands.any_way_up);
	if (look->face_count || look->seek_faces)
		sc_faces_absorb(&recognizer->faces, sight);
}

static void plan_hands(struct sc_recognizer *recognizer, const struct sc_scene_view *view,
		       const struct sc_gesture_settings *settings, struct sc_look *look)
{
	bool teaching = sc_teacher_is_busy(&recognizer->teacher), has_hand = false;

	for (int i = 0; i < SC_MAX_HANDS; i++) {
		const struct sc_hand *hand = &recognizer->hands.items[i];

		if (!hand->id || hand->lost)
			continue;

		struct sc_rotated_rect around = sc_skeleton_crop(&hand->skeleton);

		sc_scout_dismiss(&recognizer->scout, &around);
		has_hand |= hand->holding.raised;
	}
	sc_hands_plan(&recognizer->hands, view->fitted, teaching, look);
	sc_scout_plan(&recognizer->scout, view, has_hand, settings->sweep_ms * SC_NS_PER_MS, look);
	if (teaching && !has_hand && !look->search_count)
		look->searches[look->search_count++] =
			sc_rotated_rect_around(view->fitted->content);
}

/* Brings the hands and faces up to this frame, as far as the models have got. */
static void watch(struct sc_recognizer *recognizer, const struct sc_recognizer_input *input,
		  bool hands, bool faces)
{
	const struct sc_fitted_frame *fitted = input->fitted;
	const struct sc_scene_view view = { input->vision, fitted, input->skin, &recognizer->mask };
	struct sc_look look = { 0 };

	recognizer->warp.dsp = input->vision->dsp;
	recognizer->hands.any_way_up = !input->settings->raised_only;
	collect(recognizer);
	if (hands && !fitted->still) {
		sc_scout_watch(&recognizer->scout, &view);
		sc_past_add(&recognizer->past, input->vision, fitted);
		sc_hands_follow(&recognizer->hands, &recognizer->warp, fitted);
	}
	if (!sc_lookout_is_free(recognizer->lookout))
		return;
	if (hands && fitted->still)
		sc_scout_plan_still(&view, &look);
	else if (hands)
		plan_hands(recognizer, &view, input->settings, &look);
	if (faces)
		sc_faces_plan(&recognizer->faces, fitted->time_ns, &look);
	if (!sc_look_is_empty(&look))
		sc_lookout_ask(recognizer->lookout, &look, fitted, &recognizer->past);
	if (!recognizer->background)
		collect(recognizer);
}

static void describe_hands(const struct sc_hands *hands, int64_t now_ns, struct sc_targets *targets)
{
	for (int raised = 1; raised >= 0; raised--) {
		for (int i = 0; i < SC_MAX_HANDS && targets->count < SC_MAX_TARGETS; i++) {
			const struct sc_hand *hand = &hands->items[i];
			struct sc_target *target = &targets->items[targets->count];

			if (!sc_hand_is_visible(hand, now_ns) || hand->holding.raised != raised)
				continue;
			*target = (struct sc_target){ .id = hand->id, .raised = raised };
			sc_skeleton_describe(&hand->skeleton, target);
			sc_text_copy(target->pose, sizeof(target->pose), hand->holding.pose);
			targets->count++;
		}
	}
}

static void put_largest_first(struct sc_targets *targets)
{
	if (targets->count == 2 && targets->items[1].area > targets->items[0].area) {
		struct sc_target first = targets->items[0];

		targets->items[0] = targets->items[1];
		targets->items[1] = first;
	}
}

/* Each of these two returns whether something was learned. */
static bool step_classic(struct sc_recognizer *recognizer, const struct sc_recognizer_input *input,
			 struct sc_targets *hands)
{
	struct sc_taught *taught = &recognizer->taught;
	const char *name = sc_classic_step(&recognizer->classic, input,
					   taught->has_perceptrons ? &taught->perceptrons
								   : &sc_fitted_perceptrons,
					   &recognizer->mask, hands);

	sc_intent_show(&recognizer->intent, name, recognizer->time_ns);
	return sc_teacher_is_busy(&recognizer->teacher) &&
	       sc_teacher_step_classic(&recognizer->teacher, taught, &recognizer->classic,
				       &input->settings->classic, recognizer->time_ns);
}

static bool step_landmarks(struct sc_recognizer *recognizer,
			   const struct sc_recognizer_input *input, struct sc_targets *hands)
{
	sc_intent_step(&recognizer->intent, &recognizer->hands, &recognizer->taught,
		       input->settings, input->fitted);
	describe_hands(&recognizer->hands, recognizer->time_ns, hands);
	return sc_teacher_is_busy(&recognizer->teacher) &&
	       sc_teacher_step_pose(&recognizer->teacher, &recognizer->taught, recognizer->time_ns);
}

static void add_events(struct sc_recognizer *recognizer, struct sc_recognition *out)
{
	struct sc_gesture_event *begun = &recognizer->begun;

	if (begun->name[0] &&
	    (!out->gesture[0] || out->gesture_serial != recognizer->begun_serial)) {
		begun->type = SC_GESTURE_EVENT_END;
		sc_gesture_events_add(&out->events, begun);
		begun->name[0] = '\0';
	}
	if (out->gesture[0] && !begun->name[0]) {
		*begun = (struct sc_gesture_event){ SC_GESTURE_EVENT_BEGIN,
						    .id = out->hands.items[0].id,
						    .at = out->hands.items[0].center,
						    .confidence = 1 };
		sc_text_copy(begun->name, sizeof(begun->name), out->gesture);
		recognizer->begun_serial = out->gesture_serial;
		sc_gesture_events_add(&out->events, begun);
	}
}

void sc_recognizer_step(struct sc_recognizer *recognizer, const struct sc_recognizer_input *input,
			struct sc_recognition *out)
{
	const struct sc_model_report *report = sc_lookout_report(recognizer->lookout);
	bool hands = input->want_hands || sc_teacher_is_busy(&recognizer->teacher);

	memset(out, 0, sizeof(*out));
	recognizer->wanted = input->settings->engine;
	check_continuity(recognizer, input->fitted, hands, input->want_faces);
	watch(recognizer, input, hands && !recognizer->was_classic && !report->hand_problem.code,
	      input->want_faces && !report->face_problem.code);
	if (hands && (recognizer->was_classic ? step_classic(recognizer, input, &out->hands)
					      : step_landmarks(recognizer, input, &out->hands)))
		sc_store_save(recognizer->store, &recognizer->taught);
	sc_faces_describe(&recognizer->faces, &out->faces);
	put_largest_first(&out->hands);
	put_largest_first(&out->faces);
	out->has_landmarks = !recognizer->was_classic;
	sc_text_copy(out->gesture, sizeof(out->gesture), recognizer->intent.gesture);
	out->gesture_serial = recognizer->intent.serial;
	out->lesson = recognizer->teacher.lesson;
	if (input->fitted->still)
		recognizer->begun.name[0] = '\0';
	add_events(recognizer, out);
}

int sc_recognizer_teach(struct sc_recognizer *recognizer, const char *name, struct sc_error *err)
{
	const struct sc_error *problem = &sc_lookout_report(recognizer->lookout)->hand_problem;
	bool classic = is_classic(recognizer);
	int ret = sc_store_check(recognizer->store, err);

	if (ret < 0)
		return ret;
	if (!classic && problem->code)
		return sc_refuse(err, EAGAIN, NULL, "%s", problem->message);
	if (classic != recognizer->was_classic)
		sc_recognizer_reset(recognizer);
	recognizer->was_classic = classic;
	return sc_teacher_begin(&recognizer->teacher, &recognizer->taught, name, classic, err);
}

void sc_recognizer_cancel_lesson(struct sc_recognizer *recognizer, const char *why)
{
	sc_teacher_abandon(&recognizer->teacher, why);
}

const struct sc_lesson *sc_recognizer_lesson(const struct sc_recognizer *recognizer)
{
	return &recognizer->teacher.lesson;
}

void sc_recognizer_set_dial(struct sc_recognizer *recognizer, int value)
{
	recognizer->dial = value;
}

bool sc_recognizer_is_teaching(const struct sc_recognizer *recognizer)
{
	return sc_teacher_is_busy(&recognizer->teacher);
}

int sc_recognizer_forget(struct sc_recognizer *recognizer, const char *name, struct sc_error *err)
{
	struct sc_taught *taught = &recognizer->taught;
	struct sc_teacher *teacher = &recognizer->teacher;
	bool all = sc_name_equal(name, "all");
	bool running = sc_teacher_is_busy(teacher) && sc_name_equal(name, teacher->lesson.name);
	bool classic = taught->has_perceptrons && sc_classic_find(name) != SC_CLASSIC_NONE;
	int index = sc_taught_find(taught, name), ret = sc_store_check(recognizer->store, err);

	if (ret < 0)
		return ret;
	if (!all && !running && !classic && index < 0)
		return sc_refuse(err, ENOENT, "status lists the taught gestures",
				 "no gesture named '%s' has been taught", name);
	if (all || running)
		sc_teacher_abandon(teacher, "the lesson was called off");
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

void sc_recognizer_status(struct sc_recognizer *recognizer, struct sc_recognizer_status *status)
{
	const struct sc_model_report *report = sc_lookout_report(recognizer->lookout);
	const struct sc_recognizer_status *last = &recognizer->status;

	*status = (struct sc_recognizer_status){
		.engine = is_classic(recognizer) ? "classic" : "landmarks",
		.has_faces = !report->face_problem.code,
		.serial = last->serial,
		.awake = true,
		.dial = recognizer->dial,
	};
	sc_text_copy(status->models, sizeof(status->models),
		     sc_lookout_folder(recognizer->lookout));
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
}

void sc_recognizer_stats(const struct sc_recognizer *recognizer, struct sc_recognizer_stats *stats)
{
	sc_lookout_stats(recognizer->lookout, stats);
}

bool sc_recognizer_is_stalled(const struct sc_recognizer *recognizer, int64_t since_ns)
{
	return sc_lookout_is_stalled(recognizer->lookout, since_ns);
}
