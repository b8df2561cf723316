#include "engine/analyser.h"

/* A paused frame is analysed again this often, so that ripples end and hands are found. */
#define REPEAT_NS (SC_NS_PER_S / 30)
/* With no frames, the recogniser's state is still published: a write may have failed meanwhile. */
#define HEARTBEAT_NS (SC_NS_PER_S / 2)
#define WATCHED_NS (2 * SC_NS_PER_S)

static struct sc_recognizer *recognizer(const struct sc_analyser *analyser)
{
	return sc_pipeline_recognizer(analyser->pipeline);
}

/* Waits for the router to be done with the last result, and starts an empty one. */
static struct sc_result *begin_result(struct sc_analyser *analyser)
{
	/* Batch composes each picture before it starts the next, so one is enough. */
	if (sc_message_wait(analyser->router, &analyser->envelope) &&
	    analyser->clock->options->live)
		analyser->painting = !analyser->painting;
	analyser->envelope.outcome = 0;
	analyser->result = (struct sc_result){ .generation = analyser->generation,
					       .session = analyser->session };
	return &analyser->result;
}

static void publish(struct sc_analyser *analyser)
{
	struct sc_recognizer_snapshot *snapshot = &analyser->result.recognizer;
	const char *name;

	sc_recognizer_status(recognizer(analyser), &snapshot->status);
	sc_recognizer_stats(recognizer(analyser), &snapshot->stats);
	snapshot->lesson = *sc_recognizer_lesson(recognizer(analyser));
	while ((name = sc_recognizer_taught(recognizer(analyser), snapshot->taught_count)))
		sc_text_copy(snapshot->taught[snapshot->taught_count++], SC_NAME_SIZE, name);
	analyser->result.restarted = analyser->restarted;
	analyser->restarted = false;
	analyser->published_ns = sc_frame_clock_now(analyser->clock);
	sc_message_post(analyser->router, &analyser->envelope);
}

static void publish_state(struct sc_analyser *analyser)
{
	begin_result(analyser);
	publish(analyser);
}

static bool is_unwatched(const struct sc_analyser *analyser)
{
	return analyser->clock->options->live && !(analyser->wants & SC_WANT_OUTPUT) &&
	       sc_frame_clock_now(analyser->clock) - analyser->watched_ns > WATCHED_NS;
}

/* Asks again after raising the flag, so that a new watcher is either seen here or sees that. */
static bool may_leave_unpainted(struct sc_analyser *analyser)
{
	if (!is_unwatched(analyser))
		return false;
	analyser->unpainted[analyser->painting] = true;
	return is_unwatched(analyser);
}

static void paint(struct sc_analyser *analyser)
{
	for (int i = 0; i < 2; i++) {
		if (analyser->unpainted[i])
			sc_pipeline_paint(analyser->pipeline, &analyser->pictures[i].image);
		analyser->unpainted[i] = false;
	}
}

void sc_analyser_watch(struct sc_analyser *analyser)
{
	analyser->watched_ns = sc_frame_clock_now(analyser->clock);
	if (analyser->unpainted[0] || analyser->unpainted[1])
		sc_message_send(&analyser->messages,
				&(struct sc_analyser_message){ SC_ANALYSER_PAINT }, NULL);
}

/* Fills in the result that has been begun, and publishes it. */
static void analyse(struct sc_analyser *analyser, const struct sc_frame *frame,
		    const struct sc_frame *second, int64_t time_ns)
{
	const struct sc_engine_settings *settings = &analyser->settings;
	const struct sc_gesture_settings *gesture = &settings->modes.gesture;
	struct sc_buffer *view = &analyser->camera_views[analyser->painting];
	struct sc_result *result = &analyser->result;
	unsigned wants = analyser->wants;
	struct sc_pipeline_job job = {
		.pipeline = &settings->pipeline,
		.settings = &settings->modes,
		.mode = settings->mode,
		.frame = frame,
		.second = second,
		.time_ns = time_ns,
		.side_by_side = settings->side_by_side,
		.repeat = result->repeat,
		.wants_gestures = wants & SC_WANT_GESTURES ||
				  sc_controls_are_on(&gesture->dial, &gesture->pointer),
		.wants_presence = wants & SC_WANT_PRESENCE,
		.picture = analyser->pictures[analyser->painting].image,
		.unwatched = may_leave_unpainted(analyser),
	};

	if (wants & SC_WANT_OUTPUT && settings->output.view != SC_VIEW_PICTURE &&
	    sc_buffer_shape(view, SC_FORMAT_XRGB, settings->output.size.width,
			    settings->output.size.height, NULL) == 0) {
		job.camera_view = view->image;
		job.framed = settings->output.view == SC_VIEW_FRAMED;
	}
	sc_pipeline_run(analyser->pipeline, &job, &result->analysis);
	analyser->unpainted[analyser->painting] = result->analysis.unpainted;
	result->interval_ns = frame->interval_ns;
	result->fov_deg = frame->fov_deg;
	result->has_skew = second;
	result->skew_ns = second ? sc_frame_skew_ns(frame, second) : 0;
	sc_text_copy(result->file, sizeof(result->file), frame->file ? frame->file : "");
	publish(analyser);
	analyser->has_frame = true;
	analyser->published = analyser->generation;
}

void sc_analyser_take(struct sc_analyser *analyser, const struct sc_frame *frame,
		      const struct sc_frame *second)
{
	begin_result(analyser);
	analyse(analyser, frame, second, frame->time_ns);
}

/* Takes in new settings, and the end of the camera's session. */
static void catch_up(struct sc_analyser *analyser)
{
	unsigned session = analyser->input->session;
	bool changed;

	pthread_mutex_lock(&analyser->lock);
	changed = analyser->generation != analyser->next_generation;
	if (changed)
		analyser->settings = analyser->next;
	analyser->generation = analyser->next_generation;
	pthread_mutex_unlock(&analyser->lock);
	if (changed)
		sc_recognizer_configure(recognizer(analyser), &analyser->settings.modes.gesture);
	if (!sc_engine_settings_pair(&analyser->settings))
		sc_mailbox_clear(&analyser->input->mailboxes[1]);
	if (session != analyser->session || analyser->settings.pipeline.privacy) {
		sc_frame_input_clear(analyser->input);
		sc_pipeline_reset(analyser->pipeline);
		analyser->has_frame = false;
		analyser->steps_owed = 0;
		analyser->published_ns -= session != analyser->session ? HEARTBEAT_NS : 0;
		analyser->session = session;
	}
}

static void repeat(struct sc_analyser *analyser)
{
	const struct sc_frame *frame = sc_mailbox_held(&analyser->input->mailboxes[0]);
	bool pairs = sc_engine_settings_pair(&analyser->settings);

	if (!frame || !analyser->has_frame)
		return;
	begin_result(analyser)->repeat = true;
	analyse(analyser, frame, pairs ? sc_frame_input_held_second(analyser->input) : NULL,
		sc_frame_clock_now(analyser->clock));
}

static void take_newest(struct sc_analyser *analyser, int64_t *deadline_ns)
{
	struct sc_frame_input *input = analyser->input;
	bool pairs = sc_engine_settings_pair(&analyser->settings);
	int64_t now_ns = sc_frame_clock_now(analyser->clock);
	const struct sc_frame *frame, *second = NULL;

	if (analyser->settings.pipeline.privacy || !sc_frame_input_take(input))
		return;
	/* The last fitted frame borrowed from the slot that has just gone back to the writer. */
	sc_pipeline_drop_fitted(analyser->pipeline);
	frame = sc_mailbox_held(&input->mailboxes[0]);
	if (pairs && !sc_device_is_missing(analyser->devices, SC_DEVICE_SECOND_CAMERA)) {
		if (!sc_frame_input_pair(input, &second, now_ns, deadline_ns))
			return;
		if (!second && !analyser->paused) {
			analyser->stats->dropped_frames++;
			return;
		}
	}
	if (pairs && analyser->paused)
		second = sc_frame_input_held_second(input);
	begin_result(analyser)->stepped = analyser->steps_owed;
	analyser->steps_owed -= analyser->steps_owed > 0;
	/* A frame that waited out a pause is as good as new. */
	analyse(analyser, frame, second, analyser->paused ? now_ns : frame->time_ns);
}

static void set_dial(struct sc_analyser *analyser, int value)
{
	struct sc_recognizer_status status;

	sc_recognizer_status(recognizer(analyser), &status);
	sc_recognizer_set_dial(recognizer(analyser), value);
	sc_gesture_events_add(&begin_result(analyser)->analysis.events,
			      &(struct sc_gesture_event){ SC_GESTURE_EVENT_DIAL, .value = value,
							  .change = value - status.dial });
	publish(analyser);
}

static void swap_recognizer(struct sc_analyser *analyser, struct sc_recognizer **other)
{
	struct sc_recognizer_status status;

	sc_recognizer_cancel_lesson(recognizer(analyser),
				    "the gesture settings changed; teach again");
	publish_state(analyser);
	sc_recognizer_status(recognizer(analyser), &status);
	sc_recognizer_set_dial(*other, status.dial);
	*other = sc_pipeline_swap_recognizer(analyser->pipeline, *other);
	analyser->restarted = true;
}

/* For the messages that may change the recogniser. */
static int instruct(struct sc_analyser *analyser, struct sc_analyser_message *message,
		    struct sc_error *err)
{
	int ret = 0;

	if (message->type == SC_ANALYSER_TEACH)
		ret = sc_recognizer_teach(recognizer(analyser), message->text, err);
	else if (message->type == SC_ANALYSER_FORGET)
		ret = sc_recognizer_forget(recognizer(analyser), message->text, err);
	else if (message->type == SC_ANALYSER_CANCEL_LESSON)
		sc_recognizer_cancel_lesson(recognizer(analyser), message->text);
	else if (message->recognizer)
		swap_recognizer(analyser, &message->recognizer);
	publish_state(analyser);
	return ret;
}

static int handle(void *owner, void *data, struct sc_error *err)
{
	struct sc_analyser *analyser = owner;
	struct sc_analyser_message *message = data;
	int64_t deadline_ns;

	catch_up(analyser);
	switch (message->type) {
	case SC_ANALYSER_CHECK_LESSON:
		return sc_recognizer_check_lesson(recognizer(analyser), message->text, err);
	case SC_ANALYSER_CATALOG:
		message->catalog = sc_recognizer_catalog(recognizer(analyser),
							 &analyser->settings.modes.gesture);
		break;
	case SC_ANALYSER_SET_DIAL:
		set_dial(analyser, message->value);
		break;
	case SC_ANALYSER_SAMPLE:
		return sc_pipeline_sample(analyser->pipeline, message->x, message->y,
					  &message->rgb);
	case SC_ANALYSER_COPY_CAMERA:
		return sc_pipeline_copy_camera(analyser->pipeline, message->canvas, message->about);
	case SC_ANALYSER_PAINT:
		paint(analyser);
		break;
	case SC_ANALYSER_PAUSE:
	case SC_ANALYSER_RESUME:
		analyser->paused = message->type == SC_ANALYSER_PAUSE;
		analyser->steps_owed = 0;
		break;
	case SC_ANALYSER_STEP:
		analyser->paused = true;
		analyser->steps_owed += sc_mode_follows_camera(analyser->settings.mode_flags);
		if (analyser->steps_owed)
			take_newest(analyser, &deadline_ns);
		break;
	case SC_ANALYSER_REFRESH:
		if (analyser->published != analyser->generation)
			repeat(analyser);
		break;
	default:
		return instruct(analyser, message, err);
	}
	return 0;
}

int64_t sc_analyser_run(struct sc_analyser *analyser)
{
	int64_t deadline_ns = INT64_MAX, quiet_ns;

	sc_message_queue_serve(&analyser->messages);
	catch_up(analyser);
	quiet_ns = sc_frame_clock_now(analyser->clock) - analyser->published_ns;
	if (analyser->paused && analyser->has_frame && !analyser->steps_owed) {
		if (quiet_ns >= REPEAT_NS || analyser->published != analyser->generation)
			repeat(analyser);
		return analyser->published_ns + REPEAT_NS;
	}
	if (quiet_ns >= HEARTBEAT_NS)
		publish_state(analyser);
	take_newest(analyser, &deadline_ns);
	return deadline_ns;
}

void sc_analyser_configure(struct sc_analyser *analyser, const struct sc_engine_settings *settings,
			   unsigned generation)
{
	pthread_mutex_lock(&analyser->lock);
	analyser->next = *settings;
	analyser->next_generation = generation;
	pthread_mutex_unlock(&analyser->lock);
	sc_engine_wake(analyser->clock->options, SC_WAKE_ANALYSE);
}

int sc_analyser_init(struct sc_analyser *analyser, const struct sc_engine_settings *settings,
		     const struct sc_recognizer_options *recognizer_options, struct sc_error *err)
{
	const struct sc_engine_options *options = analyser->clock->options;
	int ret = 0;

	analyser->messages =
		(struct sc_message_queue){ options, SC_WAKE_ANALYSE, handle, analyser };
	sc_message_queue_init(&analyser->messages);
	pthread_mutex_init(&analyser->lock, NULL);
	analyser->settings = *settings;
	analyser->watched_ns = analyser->clock->start_ns;
	analyser->delivery =
		(struct sc_router_message){ SC_ROUTER_RESULT, .result = &analyser->result };
	analyser->envelope.message = &analyser->delivery;
	for (int i = 0; ret == 0 && i < 2; i++)
		ret = sc_buffer_shape(&analyser->pictures[i], SC_FORMAT_XRGB, SC_PICTURE_WIDTH,
				      SC_PICTURE_HEIGHT, err);
	if (ret == 0)
		ret = sc_pipeline_create(&analyser->pipeline, settings->pipeline.threads,
					 recognizer_options, err);
	if (ret == 0)
		publish_state(analyser);
	return ret;
}

void sc_analyser_finish(struct sc_analyser *analyser)
{
	sc_pipeline_destroy(analyser->pipeline);
	for (int i = 0; i < 2; i++) {
		sc_buffer_finish(&analyser->pictures[i]);
		sc_buffer_finish(&analyser->camera_views[i]);
	}
	pthread_mutex_destroy(&analyser->lock);
	sc_message_queue_finish(&analyser->messages);
}
