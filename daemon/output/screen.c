/* The screen's thread: keeps a screen while there is one, and flips when the picture changes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/clock.h"
#include "io/display/desktop.h"
#include "io/display/display.h"
#include "io/display/hotplug.h"
#include "service.h"
#include "thread.h"

#define CHECK_NS SC_NS_PER_S
#define FLIP_PATIENCE_NS SC_NS_PER_S /* An SPI panel takes a tenth of this. */

struct options {
	struct sc_display_settings display;
	int threads;
};

struct screen {
	struct sc_service service;
	struct sc_engine *engine;
	struct sc_thread thread;
	atomic_bool wants_pictures; /* It is idle, and a new picture should wake it. */

	pthread_mutex_t lock;
	struct options next; /* Under the lock, and written only by the control thread. */
	atomic_bool has_next;

	/* The rest is the screen thread's. */
	struct options options;
	struct sc_hotplug hotplug;
	struct sc_display *display;
	int64_t check_ns; /* When to look for a screen, or at the one that we have. */
	bool is_proven;	  /* A flip has finished since it was opened. */
	bool is_stale;	  /* What shows is not the picture numbered shown. */
	uint64_t shown;
	int64_t flip_limit_ns; /* When the pending flip counts as lost; 0 with none pending. */
	int64_t arrival_ns;    /* Of the frame in the pending flip. */
	int64_t counted_ns;    /* Of the frame in the last one. */
	int64_t earliest_ns;   /* Of the next flip. */
};

static void report(const struct screen *screen, enum sc_device_state state, const char *detail)
{
	sc_engine_report_device(screen->engine, SC_DEVICE_DISPLAY, state, detail);
}

static void close_display(struct screen *screen)
{
	sc_display_close(screen->display);
	screen->display = NULL;
	screen->wants_pictures = false;
}

static void open_display(struct screen *screen)
{
	struct sc_error err;
	int ret = sc_display_open(&screen->display, &screen->options.display,
				  screen->options.threads, &err);

	if (ret == -ENODEV && strcmp(screen->options.display.device, "auto") == 0)
		report(screen, SC_DEVICE_OFF, err.message);
	else if (ret < 0)
		report(screen, SC_DEVICE_MISSING, err.message);
	screen->is_proven = false;
	screen->is_stale = true;
	screen->flip_limit_ns = 0;
}

/* Settles whether there should be a screen, and whether it is still the one that we have. */
static void check(struct screen *screen, bool hotplugged)
{
	const char *device = screen->options.display.device;
	const char *desktop = strcmp(device, "auto") == 0 ? sc_desktop_state() : NULL;
	char detail[128] = "";

	if (desktop)
		snprintf(detail, sizeof(detail),
			 "a desktop is %s, so the screen is left to it; use the web page", desktop);
	if (desktop || strcmp(device, "off") == 0) {
		close_display(screen);
		report(screen, SC_DEVICE_OFF, detail);
	} else {
		if (screen->display && !sc_display_is_current(screen->display, hotplugged))
			close_display(screen);
		if (!screen->display)
			open_display(screen);
	}
	screen->check_ns = strcmp(device, "off") == 0 ? SC_FOREVER : sc_now_ns() + CHECK_NS;
}

/* An unplugged screen fails in many ways, and should make one report: that it is unplugged. */
static int64_t fail(struct screen *screen, const struct sc_error *err)
{
	bool is_there = sc_display_is_current(screen->display, true);

	close_display(screen);
	if (is_there)
		report(screen, SC_DEVICE_MISSING, err->message);
	screen->check_ns = is_there ? sc_now_ns() + CHECK_NS : 0;
	return screen->check_ns;
}

static void finish_flip(struct screen *screen)
{
	struct sc_stats *stats = sc_engine_stats(screen->engine);
	int64_t now_ns = sc_now_ns();

	screen->flip_limit_ns = 0;
	sc_stats_add(stats, SC_SERIES_FLIPPED, now_ns);
	/* An animated scene shows one frame on several flips; its lag is to the first. */
	if (screen->arrival_ns && screen->arrival_ns != screen->counted_ns)
		sc_stats_add(stats, SC_SERIES_SCREEN_LAG, now_ns - screen->arrival_ns);
	screen->counted_ns = screen->arrival_ns;
	if (!screen->is_proven)
		report(screen, SC_DEVICE_OK, sc_display_facts(screen->display)->label);
	screen->is_proven = true;
}

/*
 * Virtual cards finish a flip at once. This holds them to about the mode's rate, with enough slack
 * that it never delays a real one.
 */
static void limit_rate(struct screen *screen, int64_t interval_ns, int64_t now_ns)
{
	int64_t steady_ns = screen->earliest_ns + interval_ns - interval_ns / 100;

	screen->earliest_ns = steady_ns > now_ns ? steady_ns : now_ns;
}

/* Returns when to come back, unless a flip or a new picture comes first. */
static int64_t present(struct screen *screen)
{
	const struct sc_display_facts *facts = sc_display_facts(screen->display);
	int64_t now_ns = sc_now_ns();
	struct sc_error err;
	uint64_t picture;
	int ret;

	if (screen->flip_limit_ns && sc_display_flipped(screen->display))
		finish_flip(screen);
	if (screen->flip_limit_ns && now_ns >= screen->flip_limit_ns) {
		sc_refuse(&err, ETIMEDOUT, "check that it is on, and see what 'dmesg' says",
			  "the screen does not take new pictures");
		return fail(screen, &err);
	}
	if (screen->flip_limit_ns || now_ns < screen->earliest_ns)
		return screen->flip_limit_ns ? screen->flip_limit_ns : screen->earliest_ns;

	/* Set before asking, so that a picture that comes in between is not missed. */
	screen->wants_pictures = true;
	picture = sc_engine_advance(screen->engine, now_ns);
	if (picture == screen->shown && !screen->is_stale)
		return now_ns + facts->interval_ns;
	screen->wants_pictures = false;
	screen->shown = picture;
	screen->arrival_ns = sc_engine_compose(screen->engine, &facts->canvas);
	ret = sc_display_flip(screen->display, &err);
	screen->is_stale = ret < 0;
	if (ret < 0)
		return ret == -EAGAIN ? now_ns + facts->interval_ns : fail(screen, &err);
	limit_rate(screen, facts->interval_ns, now_ns);
	screen->flip_limit_ns = sc_now_ns() + FLIP_PATIENCE_NS;
	return screen->flip_limit_ns;
}

static void take_options(struct screen *screen)
{
	pthread_mutex_lock(&screen->lock);
	screen->options = screen->next;
	screen->has_next = false;
	pthread_mutex_unlock(&screen->lock);
	close_display(screen);
	sc_hotplug_finish(&screen->hotplug);
	if (strcmp(screen->options.display.device, "off") != 0)
		sc_hotplug_init(&screen->hotplug);
	screen->check_ns = 0;
}

static void run(void *context)
{
	struct screen *screen = context;
	struct pollfd fds[] = { { -1, POLLIN }, { -1, POLLIN } };
	int64_t until_ns = 0;

	while (sc_thread_wait(&screen->thread, fds, SC_COUNT(fds), until_ns)) {
		bool hotplugged = fds[0].revents && sc_hotplug_drain(&screen->hotplug);

		if (screen->has_next)
			take_options(screen);
		if (hotplugged || sc_now_ns() >= screen->check_ns)
			check(screen, hotplugged);
		until_ns = screen->display ? present(screen) : screen->check_ns;
		fds[0].fd = screen->hotplug.fd;
		fds[1].fd = screen->display && screen->flip_limit_ns
				    ? sc_display_facts(screen->display)->fd
				    : -1;
	}
	close_display(screen);
	sc_hotplug_finish(&screen->hotplug);
}

static void on_picture(void *context)
{
	struct screen *screen = context;

	if (screen->wants_pictures)
		sc_thread_wake(&screen->thread);
}

static void screen_configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct screen *screen = SC_CONTAINER_OF(service, struct screen, service);

	if (screen->next.threads == settings->pipeline.threads &&
	    !sc_setting_group_differs(&sc_display_group, &screen->next.display, &settings->display,
				      SC_REOPEN))
		return;
	pthread_mutex_lock(&screen->lock);
	screen->next = (struct options){ settings->display, settings->pipeline.threads };
	screen->has_next = true;
	pthread_mutex_unlock(&screen->lock);
	sc_thread_wake(&screen->thread);
}

static void screen_close(struct sc_service *service)
{
	struct screen *screen = SC_CONTAINER_OF(service, struct screen, service);

	sc_engine_watch_picture(screen->engine, NULL, screen);
	sc_thread_stop(&screen->thread);
	pthread_mutex_destroy(&screen->lock);
	free(screen);
}

static int screen_open(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct screen *screen = calloc(1, sizeof(*screen));
	int ret;

	if (!screen)
		return sc_fail_no_memory(err);
	screen->service.ops = &sc_service_screen;
	screen->engine = host->engine;
	screen->hotplug.fd = -1;
	pthread_mutex_init(&screen->lock, NULL);
	screen_configure(&screen->service, sc_config_settings(host->config));
	ret = sc_thread_start(&screen->thread, host->watch, "screen", run, screen, err);
	if (ret < 0) {
		screen_close(&screen->service);
		return ret;
	}
	sc_engine_watch_picture(screen->engine, on_picture, screen);
	*out = &screen->service;
	return 0;
}

const struct sc_service_ops sc_service_screen = {
	.name = "screen",
	.open = screen_open,
	.configure = screen_configure,
	.close = screen_close,
};
