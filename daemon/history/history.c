/* Keeps gestures, actions and device changes, and answers the 'history' command. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "base/worker.h"
#include "history/store.h"
#include "history/thumbnail.h"
#include "io/clock.h"
#include "protocol/commands/handlers.h"
#include "timer.h"

#define USAGE "history [N|clear|picture ID]"
#define RETRY_INTERVAL_NS (2 * SC_NS_PER_S)
#define BYTES_PER_MB 1000000
#define KEPT_EVENTS                                                              \
	(1U << SC_EVENT_GESTURE | 1U << SC_EVENT_AWAKE | 1U << SC_EVENT_ASLEEP | \
	 1U << SC_EVENT_ACTION | 1U << SC_EVENT_DEVICE)

struct history {
	struct sc_service service;
	const struct sc_host *host;
	struct sc_history *store;
	struct sc_worker writer;
	struct sc_thumbnailer *thumbnailer; /* Made for the first picture. */
	sd_event_source *retry;
	bool is_failing; /* Then the disk is tried by the clock, and not for each event. */
};

/* The writer's thread. */
static void flush(void *context)
{
	struct history *history = context;
	struct sc_error err;
	bool failed = sc_history_flush(history->store, &err) < 0;

	sc_engine_report_device(history->host->engine, SC_DEVICE_HISTORY,
				failed ? SC_DEVICE_MISSING : SC_DEVICE_OK,
				failed ? err.message : "kept in the state folder");
}

static int on_retry(sd_event_source *source, uint64_t time_us, void *data)
{
	struct history *history = data;

	sc_worker_request(&history->writer);
	sc_timer_set(history->retry,
		     history->is_failing ? sc_now_ns() + RETRY_INTERVAL_NS : INT64_MAX);
	return 0;
}

static void take_picture(void *context, int64_t id, uint8_t *jpeg, size_t size)
{
	struct history *history = context;

	sc_history_add_picture(history->store, id, jpeg, size);
	sc_worker_request(&history->writer);
}

static bool wants_picture(struct history *history, const struct sc_event *event)
{
	return event->type == SC_EVENT_GESTURE && !history->is_failing &&
	       sc_config_settings(history->host->config)->history.pictures &&
	       (history->thumbnailer || sc_thumbnailer_create(&history->thumbnailer, history->host,
							      take_picture, history, NULL) == 0);
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	struct history *history = SC_CONTAINER_OF(service, struct history, service);
	int64_t picture;

	if (!(KEPT_EVENTS & 1U << event->type))
		return;
	if (event->type == SC_EVENT_DEVICE && event->device == SC_DEVICE_HISTORY) {
		if (!history->is_failing && event->state != SC_DEVICE_MISSING)
			return;
		history->is_failing = event->state == SC_DEVICE_MISSING;
		sc_timer_set(history->retry, sc_now_ns() + RETRY_INTERVAL_NS);
	}
	picture = sc_history_add(history->store, event->json,
				 wants_picture(history, event) ? sc_wall_ns() / SC_NS_PER_MS : 0);
	if (picture)
		sc_thumbnailer_request(history->thumbnailer, event, picture);
	if (!history->is_failing)
		sc_worker_request(&history->writer);
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct history *history = SC_CONTAINER_OF(service, struct history, service);
	size_t limit = (size_t)settings->history.picture_limit_mb * BYTES_PER_MB;

	sc_history_limit_pictures(history->store, settings->history.pictures ? limit : 0);
	sc_worker_request(&history->writer);
}

/* Returns a whole number from 0 up, or -1. */
static int64_t parse_count(const char *word)
{
	return word[0] && !word[strspn(word, "0123456789")] ? strtoll(word, NULL, 10) : -1;
}

static int send_picture(struct history *history, int64_t id, json_t *reply, struct sc_error *err)
{
	uint8_t *jpeg = NULL;
	size_t size = 0;
	int ret;

	if (sc_config_settings(history->host->config)->pipeline.privacy)
		return sc_refuse(err, EAGAIN, "use 'privacy off'", "privacy is on");
	ret = sc_history_read_picture(history->store, id, &jpeg, &size, err);
	if (ret == 0 &&
	    json_object_update_new(reply, json_pack("{si si so}", "width", SC_THUMBNAIL_WIDTH,
						    "height", SC_THUMBNAIL_HEIGHT, "jpeg",
						    sc_json_base64(jpeg, size))) < 0)
		ret = sc_fail_no_memory(err);
	free(jpeg);
	return ret;
}

/* The reply says that the files have gone, so it waits for a write that is under way. */
static int clear(struct history *history, struct sc_error *err)
{
	while (!sc_worker_is_idle(&history->writer))
		usleep(1000);
	return sc_history_clear(history->store, err);
}

static int run_command(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct history *history = SC_CONTAINER_OF(request->service, struct history, service);
	int64_t number = request->count ? parse_count(request->words[request->count - 1])
					: SC_HISTORY_LENGTH;

	if (request->count == 1 && sc_name_equal(request->words[0], "clear"))
		return clear(history, err);
	if (number < 0 || (request->count == 2 && !sc_name_equal(request->words[0], "picture")))
		return sc_refuse(err, EINVAL, NULL, "usage: " USAGE);
	if (request->count == 2)
		return send_picture(history, number, reply, err);
	number = number < SC_HISTORY_LENGTH ? number : SC_HISTORY_LENGTH;
	if (json_object_set_new(reply, "events", sc_history_list(history->store, (int)number)) < 0)
		return sc_fail_no_memory(err);
	return 0;
}

static void close_history(struct sc_service *service)
{
	struct history *history = SC_CONTAINER_OF(service, struct history, service);

	sc_thumbnailer_destroy(history->thumbnailer);
	sc_worker_stop(&history->writer);
	if (history->store)
		sc_history_flush(history->store, NULL);
	sc_history_close(history->store);
	sd_event_source_disable_unref(history->retry);
	free(history);
}

static int open_history(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	const char *state = sc_config_state_directory(host->config);
	struct history *history = calloc(1, sizeof(*history));
	char folder[SC_PATH_SIZE];
	int ret;

	if (!history)
		return sc_fail_no_memory(err);
	history->service.ops = &sc_service_history;
	history->host = host;
	snprintf(folder, sizeof(folder), "%s/history", state ? state : "");
	ret = sc_history_open(&history->store, state ? folder : NULL, err);
	if (ret == 0)
		ret = sc_timer_create(&history->retry, host->loop, on_retry, history, err);
	if (ret == 0)
		ret = sc_worker_start(&history->writer, "history", true, flush, history, err);
	if (ret < 0) {
		close_history(&history->service);
		return ret;
	}
	configure(&history->service, sc_config_settings(host->config));
	*out = &history->service;
	return 0;
}

static const struct sc_command commands[] = {
	{ "history", USAGE, "Shows the last gestures, actions and device changes.", 0, 2,
	  .run = run_command },
	{ 0 },
};

const struct sc_service_ops sc_service_history = {
	.name = "history",
	.open = open_history,
	.configure = configure,
	.event = take_event,
	.commands = commands,
	.close = close_history,
};
