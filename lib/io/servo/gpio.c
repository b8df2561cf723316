/*
 * Servos on plain GPIO lines. The calling thread times each pulse itself, so a pulse is as much too
 * long as the thread is kept waiting at its end.
 */
#include "io/bus/gpio.h"

#include <sched.h>
#include <stdio.h>
#include <sys/prctl.h>

#include "io/clock.h"
#include "io/servo/driver.h"

/* Waking from a sleep is less punctual than this, so a pulse ends by watching the clock. */
#define SPIN_NS (300 * SC_NS_PER_US)
#define REAL_TIME_PRIORITY 10

struct gpio_servos {
	struct sc_servo base;
	struct sc_gpio_chip chip;
	struct sc_gpio *lines[SC_SERVO_COUNT];
	bool real_time;
};

static struct gpio_servos *servos_of(struct sc_servo *servo)
{
	return SC_CONTAINER_OF(servo, struct gpio_servos, base);
}

/* On Linux this changes the calling thread alone. */
static bool set_real_time(bool on)
{
	struct sched_param param = { .sched_priority = on ? REAL_TIME_PRIORITY : 0 };

	return sched_setscheduler(0, (on ? SCHED_FIFO : SCHED_OTHER) | SCHED_RESET_ON_FORK,
				  &param) == 0;
}

static int open_servos(struct sc_servo *servo, struct sc_error *err)
{
	struct gpio_servos *servos = servos_of(servo);
	int ret = sc_gpio_find_chip(&servos->chip, servo->settings.gpio_chip, err);

	for (int axis = 0; axis < SC_SERVO_COUNT && ret == 0; axis++)
		if (servo->settings.axes[axis].pin >= 0)
			ret = sc_gpio_open(&servos->lines[axis], &servos->chip,
					   servo->settings.axes[axis].pin, SC_GPIO_OUTPUT, err);
	if (ret < 0)
		return ret;
	servos->real_time = set_real_time(true);
	prctl(PR_SET_TIMERSLACK, 1UL);
	snprintf(servo->description, sizeof(servo->description), "timed pulses on %s%s",
		 servos->chip.label,
		 servos->real_time ? "" : ", without real-time priority: expect twitching");
	return 0;
}

static int send_pulse(struct sc_gpio *line, int pulse_us)
{
	/* Both edges follow their reading of the clock by the same system call, which cancels. */
	int64_t end_ns = sc_now_ns() + pulse_us * SC_NS_PER_US, wake_ns = end_ns - SPIN_NS;
	struct timespec wake = { (time_t)(wake_ns / SC_NS_PER_S), (long)(wake_ns % SC_NS_PER_S) };
	int ret = sc_gpio_write(line, true);

	if (ret < 0)
		return ret;
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
	while (sc_now_ns() < end_ns)
		;
	return sc_gpio_write(line, false);
}

static int fail_line(struct sc_servo *servo, int axis, int ret, struct sc_error *err)
{
	return sc_fail(err, -ret, "check that the chip is still there", "lost GPIO%d of %s",
		       servo->settings.axes[axis].pin, servos_of(servo)->chip.label);
}

/* One after the other, so that neither pulse's end waits for the other's. */
static int drive(struct sc_servo *servo, const int *pulse_us, struct sc_error *err)
{
	for (int axis = 0; axis < SC_SERVO_COUNT; axis++) {
		int ret = pulse_us[axis] ? send_pulse(servos_of(servo)->lines[axis], pulse_us[axis])
					 : 0;

		if (ret < 0)
			return fail_line(servo, axis, ret, err);
	}
	return 0;
}

static int check(struct sc_servo *servo, struct sc_error *err)
{
	for (int axis = 0; axis < SC_SERVO_COUNT; axis++) {
		struct sc_gpio *line = servos_of(servo)->lines[axis];
		int ret = line ? sc_gpio_read(line) : 0;

		if (ret < 0)
			return fail_line(servo, axis, ret, err);
	}
	return 0;
}

static void close_servos(struct sc_servo *servo)
{
	struct gpio_servos *servos = servos_of(servo);

	for (int axis = 0; axis < SC_SERVO_COUNT; axis++)
		sc_gpio_close(servos->lines[axis]);
	if (servos->real_time)
		set_real_time(false);
}

const struct sc_servo_ops sc_servo_gpio = {
	.size = sizeof(struct gpio_servos),
	.uses_pins = true,
	.open = open_servos,
	.drive = drive,
	.check = check,
	.close = close_servos,
};
