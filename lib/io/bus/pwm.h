/* One channel of a kernel PWM chip, through sysfs. Calls may block. One thread at a time. */
#pragma once

#include "io/bus/names.h"

#define SC_PWM_CLASS "/sys/class/pwm"

struct sc_pwm_chip {
	char path[SC_BUS_NAME_SIZE];
	char device[64]; /* What it belongs to, as in "1f00098000.pwm". */
	int channel_count;
};

/* Caller's storage; zeroed, it is finished. */
struct sc_pwm {
	char path[SC_BUS_NAME_SIZE + 16];
	int period_ns;
	bool enabled;
};

/*
 * Looks in folder, which is SC_PWM_CLASS outside tests. name is a device, a path, or "auto": a
 * Raspberry Pi's header, or else the only chip there is. The Pi 5's fan is refused by any name.
 */
int sc_pwm_find_chip(struct sc_pwm_chip *chip, const char *folder, const char *name,
		     struct sc_error *err);

/* Exports the channel and sets its period, with the output off. Finish it whatever the result. */
int sc_pwm_init(struct sc_pwm *pwm, const struct sc_pwm_chip *chip, int channel, int period_ns,
		struct sc_error *err);

/* Switches the output off. The channel stays exported, since its level is undefined otherwise. */
void sc_pwm_finish(struct sc_pwm *pwm);

/* 0 switches the output off. */
int sc_pwm_set(struct sc_pwm *pwm, int pulse_ns, struct sc_error *err);

/* Fails if the channel has gone, or no longer has its period. */
int sc_pwm_check(const struct sc_pwm *pwm, struct sc_error *err);
