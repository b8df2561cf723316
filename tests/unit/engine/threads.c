/* A live engine whose Analyse thread is frozen, at each point of a frame in turn. */
#include <semaphore.h>

#include "engine/engine.h"
#include "engine_settings.h"
#include "unit.h"

static struct {
	struct sc_engine *engine;
	struct sc_engine_settings settings;
	sem_t work, frozen, thawed;
	atomic_bool stopping;
	bool froze;
} rig;

/* The Analyse thread freezes when this many more of its looks at the clock have passed. */
static _Thread_local int looks_left;

static int64_t stopwatch(void)
{
	if (looks_left && --looks_left == 0) {
		rig.froze = true;
		sem_post(&rig.frozen);
		sem_wait(&rig.thawed);
	}
	return 0;
}

static void wake(void *context, enum sc_wake whom)
{
	if (whom == SC_WAKE_COMPOSE)
		sem_post(&rig.work);
}

static void *compose(void *context)
{
	while (sem_wait(&rig.work) == 0 && !rig.stopping)
		sc_engine_run_compositor(rig.engine);
	return NULL;
}

static void *analyse(void *looks)
{
	looks_left = *(int *)looks;
	sc_engine_run_analysis(rig.engine);
	if (!rig.froze)
		sem_post(&rig.frozen);
	return NULL;
}

static void *serve_until_done(void *done)
{
	while (!*(atomic_bool *)done) {
		sc_engine_run_analysis(rig.engine);
		sched_yield();
	}
	return NULL;
}

/* As the page does when it opens. Its later polls must not wait for the Analyse thread. */
static void read_catalog(void)
{
	atomic_bool done = false;
	pthread_t analyser;

	assert_int_equal(pthread_create(&analyser, NULL, serve_until_done, &done), 0);
	assert_non_null(sc_engine_catalog(rig.engine));
	done = true;
	pthread_join(analyser, NULL);
}

/* Returns how many frames came out. */
static uint64_t run_frame(int looks, void (*meanwhile)(void))
{
	static uint32_t pixels[2][SC_PICTURE_WIDTH * SC_PICTURE_HEIGHT];
	struct sc_engine_options options = { NULL, stopwatch, .live = true, .wake = wake,
					     .dispatch = wake };
	struct sc_image canvas =
		sc_image_wrap(SC_FORMAT_XRGB, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, pixels[0]);
	struct sc_frame frame = { sc_image_wrap(SC_FORMAT_XRGB, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT,
						pixels[1]) };
	struct sc_engine_status status;
	pthread_t composer, analyser;

	rig.stopping = rig.froze = false;
	assert_int_equal(sc_engine_create(&rig.engine, &rig.settings, &options, NULL), 0);
	assert_int_equal(pthread_create(&composer, NULL, compose, NULL), 0);
	read_catalog();
	assert_int_equal(sc_engine_submit(rig.engine, 0, &frame, NULL), 0);
	assert_int_equal(pthread_create(&analyser, NULL, analyse, &looks), 0);
	sem_wait(&rig.frozen);
	if (rig.froze) {
		sc_engine_status(rig.engine, &status);
		sc_engine_compose(rig.engine, &canvas);
		assert_non_null(sc_engine_catalog(rig.engine));
		meanwhile();
		sem_post(&rig.thawed);
	}
	pthread_join(analyser, NULL);
	sc_engine_status(rig.engine, &status);
	rig.stopping = true;
	sem_post(&rig.work);
	pthread_join(composer, NULL);
	sc_engine_destroy(rig.engine);
	return status.frames;
}

static void assert_voids_the_frame(void (*meanwhile)(void))
{
	int looks = 1;

	while (run_frame(looks, meanwhile) == 0)
		looks++;
	assert_false(rig.froze);
	assert_true(looks > 4);
}

static void turn_privacy_on_and_off(void)
{
	for (int i = 0; i < 2; i++) {
		rig.settings.pipeline.privacy = !rig.settings.pipeline.privacy;
		assert_int_equal(sc_engine_configure(rig.engine, &rig.settings, NULL), 0);
	}
}

static void lose_camera(void)
{
	sc_engine_report_device(rig.engine, SC_DEVICE_CAMERA, SC_DEVICE_MISSING, "unplugged");
}

static void privacy_neither_waits_for_a_frame_nor_lets_it_out(void **state)
{
	assert_voids_the_frame(turn_privacy_on_and_off);
}

static void nor_does_a_lost_camera(void **state)
{
	assert_voids_the_frame(lose_camera);
}

static int set_up(void **state)
{
	static struct sc_problems problems;
	struct sc_config *config;

	if (sc_config_create(&config, &(struct sc_config_sources){ .schema = &sc_settings_schema },
			     &problems) < 0)
		return -1;
	sc_engine_settings_init(&rig.settings, sc_config_settings(config));
	sc_config_destroy(config);
	return sem_init(&rig.work, 0, 0) | sem_init(&rig.frozen, 0, 0) |
	       sem_init(&rig.thawed, 0, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(privacy_neither_waits_for_a_frame_nor_lets_it_out),
		cmocka_unit_test(nor_does_a_lost_camera),
	};

	return cmocka_run_group_tests(tests, set_up, NULL);
}
