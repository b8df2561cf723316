/*
 * Results that something overtook while they were being made. Not through the daemon, where the
 * moment within a frame cannot be chosen; so not on 0.1.0, which has no router.
 */
#include "engine/result_router.h"
#include "engine_settings.h"
#include "unit.h"

struct fixture {
	struct sc_engine_options options;
	struct sc_frame_clock clock;
	struct sc_event_queue events;
	struct sc_device_status devices;
	struct sc_pan_tilt pan_tilt;
	struct sc_stats stats;
	atomic_uint session;
	struct sc_result_router router;
	struct sc_engine_settings settings;
	unsigned generation;
};

static int64_t stopped_clock(void)
{
	return 0;
}

static int set_up(void **state)
{
	static struct sc_problems problems;
	static struct fixture f;
	struct sc_config *config;

	f = (struct fixture){ .options.stopwatch_ns = stopped_clock, .clock.options = &f.options };
	*state = &f;
	assert_int_equal(
		sc_config_create(&config,
				 &(struct sc_config_sources){ .schema = &sc_settings_schema },
				 &problems),
		0);
	sc_engine_settings_init(&f.settings, sc_config_settings(config));
	sc_config_destroy(config);
	pthread_mutex_init(&f.stats.lock, NULL);
	sc_device_status_init(&f.devices, &f.events);
	sc_pan_tilt_init(&f.pan_tilt);
	sc_pan_tilt_configure(&f.pan_tilt, &f.settings.mount);
	f.router = (struct sc_result_router){ &f.clock,	   &f.events, &f.devices,
					      &f.pan_tilt, &f.stats,  &f.session };
	return sc_event_queue_init(&f.events, &f.clock, NULL) ||
	       sc_result_router_init(&f.router, &f.settings, NULL);
}

static int tear_down(void **state)
{
	struct fixture *f = *state;

	sc_result_router_finish(&f->router);
	sc_event_queue_finish(&f->events);
	return 0;
}

/* What the Analyse thread would make of a frame that it took now. */
static struct sc_result begin(const struct fixture *f, enum sc_gesture_event_type type)
{
	return (struct sc_result){
		.recognizer.status.engine = "landmarks",
		.analysis = { f->settings.mode, .recognized = true,
			      .events = { 1, { { type, "fist", 1 } } } },
		.generation = f->generation,
		.session = f->session,
	};
}

static bool is_shown(struct fixture *f, struct sc_result result)
{
	return sc_message_send(&f->router.messages,
			       &(struct sc_router_message){ SC_ROUTER_RESULT, .result = &result },
			       NULL);
}

static void configure(struct fixture *f)
{
	sc_message_send(&f->router.messages,
			&(struct sc_router_message){ SC_ROUTER_CONFIGURE, .settings = &f->settings,
						     .generation = ++f->generation },
			NULL);
}

static void lose_camera(struct fixture *f)
{
	f->session++;
	sc_message_send(&f->router.messages, &(struct sc_router_message){ SC_ROUTER_INTERRUPT },
			NULL);
}

static void assert_events(struct fixture *f, const char *expected)
{
	static struct sc_event event;
	char names[256] = "";

	while (sc_event_queue_pop(&f->events, &event))
		sc_text_append(names, sizeof(names), "%s%s%s", *names ? " " : "",
			       sc_event_type_name(event.type), event.interrupted ? "!" : "");
	assert_string_equal(names, expected);
}

static void a_lost_camera_voids_the_frame_in_analysis(void **state)
{
	struct fixture *f = *state;
	struct sc_result late = begin(f, SC_GESTURE_EVENT_BEGIN);

	lose_camera(f);
	assert_false(is_shown(f, late));
	assert_events(f, "");
	assert_true(is_shown(f, begin(f, SC_GESTURE_EVENT_BEGIN)));
	lose_camera(f);
	assert_true(is_shown(f, begin(f, SC_GESTURE_EVENT_END)));
	assert_events(f, "gesture gesture-end!");
}

static void so_does_privacy(void **state)
{
	struct fixture *f = *state;
	struct sc_result late = begin(f, SC_GESTURE_EVENT_BEGIN);

	f->settings.pipeline.privacy = true;
	configure(f);
	assert_false(is_shown(f, late));
	assert_events(f, "");
}

static void a_new_mode_drops_the_picture_and_keeps_the_gesture(void **state)
{
	struct fixture *f = *state;
	struct sc_result late = begin(f, SC_GESTURE_EVENT_BEGIN);

	sc_text_copy(f->settings.pipeline.mode, sizeof(f->settings.pipeline.mode), "sobel");
	f->settings.mode = sc_mode_select("sobel");
	configure(f);
	assert_false(is_shown(f, late));
	assert_true(is_shown(f, begin(f, SC_GESTURE_EVENT_END)));
	assert_events(f, "mode gesture gesture-end!");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(a_lost_camera_voids_the_frame_in_analysis, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(so_does_privacy, set_up, tear_down),
		cmocka_unit_test_setup_teardown(a_new_mode_drops_the_picture_and_keeps_the_gesture,
						set_up, tear_down),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
