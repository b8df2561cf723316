/* The control thread's side of the two Capture threads. */
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/text.h"
#include "capture/capture_thread.h"

#define OV7670_UNSETTLED_FRAMES 2

struct service {
	struct sc_service service;
	struct sc_capture capture;
	struct sc_capture_thread *threads[SC_EYES];
	sd_event_source *exit_source;
};

static struct service *service_of(struct sc_service *service)
{
	return SC_CONTAINER_OF(service, struct service, service);
}

static void wake_threads(struct sc_capture *capture)
{
	for (int i = 0; i < SC_EYES; i++)
		sc_thread_wake(&capture->threads[i]);
}

static void capture_configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct sc_capture *capture = &service_of(service)->capture;
	const char *second = sc_second_source(settings);

	capture->has_virtual_mount = settings->servo.driver == SC_SERVO_SIM;
	pthread_mutex_lock(&capture->lock);
	capture->settings = settings->camera;
	sc_text_copy(capture->settings.second, sizeof(capture->settings.second),
		     second ? second : "");
	sc_text_copy(capture->own_output, sizeof(capture->own_output), settings->output.device);
	capture->revision++;
	pthread_mutex_unlock(&capture->lock);
	wake_threads(capture);
}

static void capture_event(struct sc_service *service, const struct sc_event *event)
{
	struct sc_capture *capture = &service_of(service)->capture;

	if (event->type == SC_EVENT_MODE)
		wake_threads(capture);
	if (event->type == SC_EVENT_DEVICE && event->device == SC_DEVICE_OV7670 &&
	    event->state == SC_DEVICE_OK)
		capture->unsettled = OV7670_UNSETTLED_FRAMES;
}

static int on_exit_asked(sd_event_source *source, int fd, uint32_t events, void *context)
{
	const struct sc_capture *capture = context;

	return sd_event_exit(sd_event_source_get_event(source), capture->exit_status);
}

static void capture_close(struct sc_service *base)
{
	struct service *service = service_of(base);
	struct sc_capture *capture = &service->capture;

	for (int i = 0; i < SC_EYES; i++)
		sc_thread_stop(&capture->threads[i]);
	for (int i = 0; i < SC_EYES; i++)
		sc_capture_thread_destroy(service->threads[i]);
	sd_event_source_disable_unref(service->exit_source);
	for (int i = 0; i < SC_EYES; i++)
		if (capture->wake_fds[i] >= 0)
			close(capture->wake_fds[i]);
	if (capture->exit_fd >= 0)
		close(capture->exit_fd);
	sc_playback_clock_finish(&capture->clock);
	pthread_mutex_destroy(&capture->lock);
	free(service);
}

static int make_signals(struct service *service, sd_event *loop, struct sc_error *err)
{
	struct sc_capture *capture = &service->capture;
	int *fds[] = { &capture->wake_fds[0], &capture->wake_fds[1], &capture->exit_fd };
	int ret = 0;

	for (size_t i = 0; i < SC_COUNT(fds); i++) {
		*fds[i] = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
		if (*fds[i] < 0)
			ret = -errno;
	}
	if (ret == 0)
		ret = sd_event_add_io(loop, &service->exit_source, capture->exit_fd, EPOLLIN,
				      on_exit_asked, capture);
	if (ret < 0)
		return sc_fail(err, -ret, "raise the limit on open files",
			       "cannot start capturing");
	return 0;
}

static int capture_open(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	static const char *const names[SC_EYES] = { "capture", "capture-second" };
	struct service *service = calloc(1, sizeof(*service));
	struct sc_capture *capture;
	int ret;

	if (!service)
		return sc_fail_no_memory(err);
	service->service.ops = &sc_service_capture;
	capture = &service->capture;
	capture->engine = host->engine;
	sc_playback_clock_init(&capture->clock);
	pthread_mutex_init(&capture->lock, NULL);
	capture_configure(&service->service, sc_config_settings(host->config));

	ret = make_signals(service, host->loop, err);
	for (int i = 0; i < SC_EYES && ret == 0; i++)
		ret = sc_capture_thread_create(&service->threads[i], capture, i, err);
	for (int i = 0; i < SC_EYES && ret == 0; i++)
		ret = sc_thread_start(&capture->threads[i], host->watch, names[i],
				      sc_capture_thread_run, service->threads[i], err);
	if (ret < 0) {
		capture_close(&service->service);
		return ret;
	}
	*out = &service->service;
	return 0;
}

const struct sc_service_ops sc_service_capture = {
	.name = "capture",
	.open = capture_open,
	.configure = capture_configure,
	.event = capture_event,
	.close = capture_close,
};
