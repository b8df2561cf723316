/* Keeps output.device fed with output.view, so that video calls see it as a webcam. */
#include <stdio.h>
#include <string.h>

#include "devices/device_thread.h"
#include "io/sink/sink.h"

/* Readers give up on a camera that stops, so a card or a paused picture is sent again and again. */
#define REPEAT_NS (SC_NS_PER_S / 30)
#define LATE_NS (2 * REPEAT_NS)

struct webcam {
	struct sc_device_thread device;
	struct sc_sink *sink;
	struct sc_buffer canvas;
	unsigned offered;
};

static struct webcam *webcam_of(struct sc_device_thread *device)
{
	return SC_CONTAINER_OF(device, struct webcam, device);
}

static bool is_wanted(const struct sc_settings *settings)
{
	return strcmp(settings->output.device, "off") != 0;
}

static struct sc_size wanted_size(const struct sc_settings *settings)
{
	const struct sc_size picture = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT };

	return settings->output.view == SC_VIEW_PICTURE ? picture : settings->output.size;
}

static bool differs(const struct sc_settings *a, const struct sc_settings *b)
{
	return strcmp(a->output.device, b->output.device) != 0 ||
	       wanted_size(a).width != wanted_size(b).width ||
	       wanted_size(a).height != wanted_size(b).height;
}

static void on_frame(void *context)
{
	sc_thread_wake(context);
}

static int open_webcam(struct sc_device_thread *device, const struct sc_settings *settings,
		       struct sc_error *err)
{
	struct webcam *webcam = webcam_of(device);
	int ret = sc_sink_open_as(&webcam->sink, &sc_sink_webcam, settings->output.device,
				  wanted_size(settings), err);
	struct sc_size size;

	if (ret < 0)
		return ret;
	size = webcam->sink->size;
	snprintf(device->detail, sizeof(device->detail), "%.400s, %dx%d", settings->output.device,
		 size.width, size.height);
	sc_engine_watch_picture(device->host->engine, on_frame, &device->thread);
	return sc_buffer_shape(&webcam->canvas, SC_FORMAT_XRGB, size.width, size.height, err);
}

static int step(struct sc_device_thread *device, int64_t now_ns, struct sc_error *err)
{
	struct webcam *webcam = webcam_of(device);
	struct sc_output_offer offer = sc_engine_output_offer(device->host->engine);
	bool is_new = offer.frames != webcam->offered;

	if (!is_new && now_ns < device->due_ns)
		return 0;
	webcam->offered = offer.frames;
	device->due_ns = now_ns + (is_new ? LATE_NS : REPEAT_NS);
	sc_engine_copy_output(device->host->engine, &webcam->canvas.image);
	return sc_sink_write(webcam->sink, &webcam->canvas.image, REPEAT_NS, err);
}

static void close_webcam(struct sc_device_thread *device)
{
	struct webcam *webcam = webcam_of(device);

	sc_engine_watch_picture(device->host->engine, NULL, &device->thread);
	sc_sink_close(webcam->sink);
	webcam->sink = NULL;
	sc_buffer_finish(&webcam->canvas);
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	static const struct sc_device_thread_ops ops = {
		.name = "webcam",
		.service = &sc_service_webcam,
		.size = sizeof(struct webcam),
		.device = SC_DEVICE_OUTPUT,
		.is_wanted = is_wanted,
		.differs = differs,
		.open = open_webcam,
		.step = step,
		.close = close_webcam,
	};

	return sc_device_thread_open(out, &ops, host, err);
}

static unsigned wants(const struct sc_service *service)
{
	const struct sc_host *host =
		SC_CONTAINER_OF(service, struct sc_device_thread, service)->host;

	return is_wanted(sc_config_settings(host->config)) ? SC_WANT_OUTPUT : 0;
}

const struct sc_service_ops sc_service_webcam = {
	.name = "webcam",
	.open = open_service,
	.configure = sc_device_thread_configure,
	.wants = wants,
	.close = sc_device_thread_close,
};
