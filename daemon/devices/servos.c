/* The Actuate thread: sends the engine's aim to the servos, 50 times a second unless they rest. */
#include "base/text.h"
#include "devices/device_thread.h"
#include "io/clock.h"
#include "io/servo/servo.h"

#define CHECK_NS (500 * SC_NS_PER_MS)

struct servos {
	struct sc_device_thread device;
	atomic_bool asleep;

	/* The device's thread alone. */
	struct sc_servo *servo; /* NULL for the virtual mount. */
	int64_t check_ns;
};

static struct servos *servos_of(struct sc_device_thread *device)
{
	return SC_CONTAINER_OF(device, struct servos, device);
}

static bool is_wanted(const struct sc_settings *settings)
{
	return settings->servo.driver != SC_SERVO_OFF;
}

static bool differs(const struct sc_settings *a, const struct sc_settings *b)
{
	return sc_setting_group_differs(&sc_servo_group, &a->servo, &b->servo, SC_REOPEN);
}

static int open_servos(struct sc_device_thread *device, const struct sc_settings *settings,
		       struct sc_error *err)
{
	struct servos *servos = servos_of(device);
	int ret = sc_servo_is_real(&settings->servo)
			  ? sc_servo_open(&servos->servo, &settings->servo, err)
			  : 0;

	servos->check_ns = 0;
	sc_text_copy(device->detail, sizeof(device->detail),
		     servos->servo ? sc_servo_describe(servos->servo)
				   : "a virtual mount, which looks around the demo source");
	return ret;
}

static int step(struct sc_device_thread *device, int64_t now_ns, struct sc_error *err)
{
	struct servos *servos = servos_of(device);
	struct sc_aim aim;
	int ret;

	if (!servos->servo) {
		device->due_ns = SC_FOREVER;
		return 0;
	}
	/* Set before asking, so that a mount that wakes in between is not missed. */
	servos->asleep = true;
	aim = sc_engine_aim(device->host->engine, now_ns);
	servos->asleep = aim.resting;
	ret = aim.resting ? sc_servo_rest(servos->servo, err)
			  : sc_servo_aim(servos->servo, aim.pan_deg, aim.tilt_deg, err);
	if (ret == 0 && now_ns >= servos->check_ns) {
		servos->check_ns = now_ns + CHECK_NS;
		ret = sc_servo_check(servos->servo, err);
	}
	device->due_ns = aim.resting ? servos->check_ns : now_ns + SC_SERVO_PERIOD_NS;
	return ret;
}

static void close_servos(struct sc_device_thread *device)
{
	struct servos *servos = servos_of(device);

	sc_servo_close(servos->servo);
	servos->servo = NULL;
	servos->asleep = false;
}

/* Whatever ends a rest, a new target or a command, also turns the control loop. */
static int wake_if_needed(sd_event_source *source, void *context)
{
	struct servos *servos = context;

	if (servos->asleep && !sc_engine_aim(servos->device.host->engine, sc_now_ns()).resting) {
		servos->asleep = false;
		sc_thread_wake(&servos->device.thread);
	}
	return 0;
}

static int attach(struct sc_device_thread *device, struct sc_error *err)
{
	int ret = sd_event_add_post(device->host->loop, &device->source, wake_if_needed,
				    servos_of(device));

	return ret < 0 ? sc_fail(err, -ret, NULL, "cannot watch the mount") : 0;
}

static int open_service(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	static const struct sc_device_thread_ops ops = {
		.name = "actuate",
		.service = &sc_service_servos,
		.size = sizeof(struct servos),
		.device = SC_DEVICE_SERVO,
		.attach = attach,
		.is_wanted = is_wanted,
		.differs = differs,
		.open = open_servos,
		.step = step,
		.close = close_servos,
	};

	return sc_device_thread_open(out, &ops, host, err);
}

const struct sc_service_ops sc_service_servos = {
	.name = "servos",
	.open = open_service,
	.configure = sc_device_thread_configure,
	.close = sc_device_thread_close,
};
