/* Moves the system's pointer: an absolute device, like a virtual machine's tablet. */
#include <math.h>
#include <stdlib.h>

#include "actions/uinput.h"
#include "io/clock.h"
#include "timer.h"

#define AXIS_MAX 32767
/* A hand that holds the button is reported more often than this, unless analysis has stopped. */
#define SILENCE_NS (2 * SC_NS_PER_S)

struct pointer {
	struct sc_service service;
	struct sc_uinput uinput;
	sd_event_source *silence;
	bool is_enabled, privacy;
};

/* With a mouse's button and no touch, desktops take it for a pointer and not a joystick. */
static void describe(struct sc_uinput *uinput, struct libevdev *description)
{
	const struct input_absinfo axis = { .value = AXIS_MAX / 2, .maximum = AXIS_MAX };

	libevdev_enable_event_code(description, EV_ABS, ABS_X, &axis);
	libevdev_enable_event_code(description, EV_ABS, ABS_Y, &axis);
	libevdev_enable_event_code(description, EV_KEY, BTN_LEFT, NULL);
	libevdev_enable_event_code(description, EV_REL, REL_WHEEL, NULL);
}

/* The kernel drops this unless the button is down. */
static void release(struct pointer *pointer)
{
	sc_uinput_send(&pointer->uinput, &(struct input_event){ .type = EV_KEY, .code = BTN_LEFT },
		       1, NULL);
}

static int to_axis(float share)
{
	return (int)lround(sc_clamp_real(share, 0, 1) * AXIS_MAX);
}

static void move(struct pointer *pointer, const struct sc_gesture_event *hand)
{
	const struct input_event events[] = {
		{ .type = EV_ABS, .code = ABS_X, .value = to_axis(hand->at.x) },
		{ .type = EV_ABS, .code = ABS_Y, .value = to_axis(hand->at.y) },
		{ .type = EV_KEY, .code = BTN_LEFT, .value = hand->down },
		{ .type = EV_REL, .code = REL_WHEEL, .value = hand->scroll },
	};

	sc_uinput_send(&pointer->uinput, events, SC_COUNT(events), NULL);
	sc_timer_set(pointer->silence, hand->down ? sc_now_ns() + SILENCE_NS : INT64_MAX);
}

static int on_silence(sd_event_source *source, uint64_t time_us, void *data)
{
	release(data);
	return 0;
}

/* A paused picture is analysed again and again, and its hand would never let go. */
static bool may_steer(const struct pointer *pointer)
{
	struct sc_engine_status status;

	sc_engine_status(pointer->uinput.engine, &status);
	return !pointer->privacy && !status.paused;
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	struct pointer *pointer = SC_CONTAINER_OF(service, struct pointer, service);

	if (event->type == SC_EVENT_POINTER && may_steer(pointer))
		move(pointer, &event->gesture);
	else if (event->type == SC_EVENT_POINTER ||
		 (event->type == SC_EVENT_DEVICE && event->device == SC_DEVICE_CAMERA &&
		  event->state != SC_DEVICE_OK))
		release(pointer);
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct pointer *pointer = SC_CONTAINER_OF(service, struct pointer, service);
	bool is_enabled = settings->modes.gesture.pointer.enabled;

	pointer->privacy = settings->pipeline.privacy;
	if (pointer->privacy || !is_enabled)
		release(pointer);
	if (is_enabled != pointer->is_enabled)
		sc_uinput_reset(&pointer->uinput, is_enabled);
	pointer->is_enabled = is_enabled;
}

static unsigned wants(const struct sc_service *service)
{
	return SC_CONTAINER_OF(service, struct pointer, service)->is_enabled ? SC_WANT_GESTURES : 0;
}

static void close_pointer(struct sc_service *service)
{
	struct pointer *pointer = SC_CONTAINER_OF(service, struct pointer, service);

	release(pointer);
	sc_uinput_finish(&pointer->uinput);
	sd_event_source_disable_unref(pointer->silence);
	free(pointer);
}

static int open_pointer(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct pointer *pointer = calloc(1, sizeof(*pointer));
	int ret;

	if (!pointer)
		return sc_fail_no_memory(err);
	pointer->service.ops = &sc_service_pointer;
	pointer->uinput = (struct sc_uinput){ .name = "Saccade pointer",
					      .summary = "a virtual pointer",
					      .status = SC_DEVICE_POINTER,
					      .describe = describe };
	ret = sc_uinput_init(&pointer->uinput, host, err);
	if (ret == 0)
		ret = sc_timer_create(&pointer->silence, host->loop, on_silence, pointer, err);
	if (ret < 0) {
		close_pointer(&pointer->service);
		return ret;
	}
	configure(&pointer->service, sc_config_settings(host->config));
	*out = &pointer->service;
	return 0;
}

const struct sc_service_ops sc_service_pointer = {
	.name = "pointer",
	.open = open_pointer,
	.configure = configure,
	.event = take_event,
	.wants = wants,
	.close = close_pointer,
};
