#include "io/bus/pwm.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "io/bus/enumerate.h"
#include "io/bus/sysfs.h"

#define PI5_HEADER "1f00098000.pwm"
#define PI5_FAN "1f0009c000.pwm"
#define EARLIER_PI_HEADER_END "20c000.pwm"
#define UDEV_WAIT_US 20000
#define UDEV_WAITS 50
#define ADD_OVERLAY                                                                     \
	"on a Raspberry Pi add 'dtoverlay=pwm-2chan,pin=12,func=4,pin2=13,func2=4' to " \
	"/boot/firmware/config.txt and reboot"
#define NAME_A_CHIP "name one by its device, as 'saccaded --doctor' lists them"

static bool is_fan(const struct sc_pwm_chip *chip)
{
	return strcmp(chip->device, PI5_FAN) == 0;
}

static bool is_pi_header(const struct sc_pwm_chip *chip)
{
	return strcmp(chip->device, PI5_HEADER) == 0 || strstr(chip->device, EARLIER_PI_HEADER_END);
}

/* Returns the number, which is never negative, or a negative errno. */
static int read_number(const char *folder, const char *attribute)
{
	char text[24];
	int ret = sc_sysfs_read(text, sizeof(text), "%s/%s", folder, attribute);

	return ret < 0 ? ret : (int)sc_clamp_real(strtod(text, NULL), 0, INT_MAX);
}

static int write_number(const char *folder, const char *attribute, int number)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	return sc_sysfs_write(text, "%s/%s", folder, attribute);
}

/* Fills in the rest of a chip that has its path. */
static void inspect(struct sc_pwm_chip *chip)
{
	char link[SC_BUS_NAME_SIZE + 8], target[PATH_MAX];

	snprintf(link, sizeof(link), "%s/device", chip->path);
	sc_text_copy_printable(chip->device, sizeof(chip->device),
			       basename(realpath(link, target) ? target : chip->path));
	chip->channel_count = sc_max(read_number(chip->path, "npwm"), 0);
}

static struct sc_pwm_chip inspect_number(const char *folder, int number)
{
	struct sc_pwm_chip chip;

	snprintf(chip.path, sizeof(chip.path), "%s/pwmchip%d", folder, number);
	inspect(&chip);
	return chip;
}

static int refuse_absent(struct sc_error *err)
{
	return sc_refuse(err, ENOENT, ADD_OVERLAY, "there is no PWM chip for servos");
}

static int find_automatically(struct sc_pwm_chip *chip, const char *folder, struct sc_error *err)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list(folder, "pwmchip");
	int usable = 0;

	for (int i = 0; i < nodes.count; i++) {
		struct sc_pwm_chip each = inspect_number(folder, nodes.numbers[i]);

		if (is_fan(&each))
			continue;
		*chip = each;
		usable++;
		if (is_pi_header(chip))
			return 0;
	}
	if (usable > 1)
		return sc_refuse(err, ENOENT, NAME_A_CHIP, "there are %d PWM chips", usable);
	return usable ? 0 : refuse_absent(err);
}

static int find_by_name(struct sc_pwm_chip *chip, const char *folder, const char *name,
			struct sc_error *err)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list(folder, "pwmchip");

	if (name[0] == '/') {
		sc_text_copy(chip->path, sizeof(chip->path), name);
		inspect(chip);
		if (chip->channel_count > 0)
			return 0;
	}
	for (int i = 0; i < nodes.count; i++) {
		*chip = inspect_number(folder, nodes.numbers[i]);
		if (sc_name_equal(name, chip->device))
			return 0;
	}
	return sc_refuse(err, ENOENT, nodes.count ? NAME_A_CHIP : ADD_OVERLAY,
			 "there is no PWM chip '%s'", name);
}

int sc_pwm_find_chip(struct sc_pwm_chip *chip, const char *folder, const char *name,
		     struct sc_error *err)
{
	int ret = sc_name_equal(name, "auto") ? find_automatically(chip, folder, err)
					      : find_by_name(chip, folder, name, err);

	if (ret == 0 && is_fan(chip))
		return sc_refuse(err, EPERM, "the pin header's chip is " PI5_HEADER,
				 "%s drives the Raspberry Pi 5's fan", name);
	return ret;
}

static int fail_write(struct sc_error *err, int ret, const char *folder, const char *attribute)
{
	const char *remedy = "check that the chip is still there";

	if (ret == -EACCES)
		remedy = "add the user to the gpio group";
	else if (ret == -EROFS || ret == -EPERM)
		remedy = "remove ProtectKernelTunables from the systemd unit";
	else if (ret == -EINVAL || ret == -EBUSY)
		remedy = "check servo.frequency, and that nothing else uses this chip";
	return sc_fail(err, -ret, remedy, "cannot write %s/%s", folder, attribute);
}

static int set(const struct sc_pwm *pwm, const char *attribute, int number, struct sc_error *err)
{
	int ret = write_number(pwm->path, attribute, number);

	return ret < 0 ? fail_write(err, ret, pwm->path, attribute) : 0;
}

static bool can_write(const char *folder, const char *attribute)
{
	char path[SC_BUS_NAME_SIZE + 32];

	snprintf(path, sizeof(path), "%s/%s", folder, attribute);
	return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
}

static int export(const struct sc_pwm *pwm, const struct sc_pwm_chip *chip, int channel,
		  struct sc_error *err)
{
	int ret = write_number(chip->path, "export", channel);

	/* Busy is also the answer for a channel that an earlier run exported. */
	if (ret == -EBUSY && access(pwm->path, F_OK) < 0)
		return sc_refuse(err, EBUSY, "choose another channel",
				 "a kernel driver uses channel %d of %s", channel, chip->device);
	if (ret < 0 && ret != -EBUSY)
		return fail_write(err, ret, chip->path, "export");
	/* The new files are root's until udev has seen them. */
	for (int i = 0; i < UDEV_WAITS; i++) {
		if (can_write(pwm->path, "period") && can_write(pwm->path, "duty_cycle") &&
		    can_write(pwm->path, "enable"))
			break;
		usleep(UDEV_WAIT_US);
	}
	return 0;
}

static int switch_off(struct sc_pwm *pwm, struct sc_error *err)
{
	int ret = set(pwm, "duty_cycle", 0, err);

	/* Disabling can freeze the pin or cut a pulse short, so the last pulse must end first. */
	if (ret == 0 && pwm->enabled)
		usleep((useconds_t)(pwm->period_ns / SC_NS_PER_US));
	pwm->enabled = false;
	return ret < 0 ? ret : set(pwm, "enable", 0, err);
}

int sc_pwm_init(struct sc_pwm *pwm, const struct sc_pwm_chip *chip, int channel, int period_ns,
		struct sc_error *err)
{
	char polarity[16];
	int ret;

	*pwm = (struct sc_pwm){ 0 };
	if (channel >= chip->channel_count)
		return sc_refuse(err, EINVAL, "channels count from 0",
				 "there is no channel %d: %s has %d", channel, chip->device,
				 chip->channel_count);
	snprintf(pwm->path, sizeof(pwm->path), "%s/pwm%d", chip->path, channel);
	ret = export(pwm, chip, channel, err);
	if (ret < 0)
		return ret;
	pwm->period_ns = period_ns;
	pwm->enabled = read_number(pwm->path, "enable") > 0;
	/* The duty must not exceed the period, yet until the period is valid any write may fail. */
	switch_off(pwm, NULL);
	ret = set(pwm, "period", period_ns, err);
	if (ret == 0)
		ret = switch_off(pwm, err);
	sc_sysfs_read(polarity, sizeof(polarity), "%s/polarity", pwm->path);
	if (ret < 0 || strcmp(polarity, "inversed") != 0)
		return ret;
	ret = sc_sysfs_write("normal", "%s/polarity", pwm->path);
	return ret < 0 ? fail_write(err, ret, pwm->path, "polarity") : 0;
}

void sc_pwm_finish(struct sc_pwm *pwm)
{
	if (pwm->enabled)
		switch_off(pwm, NULL);
}

int sc_pwm_set(struct sc_pwm *pwm, int pulse_ns, struct sc_error *err)
{
	int ret;

	if (pulse_ns == 0)
		return pwm->enabled ? switch_off(pwm, err) : 0;
	ret = set(pwm, "duty_cycle", pulse_ns, err);
	if (ret < 0 || pwm->enabled)
		return ret;
	pwm->enabled = true;
	return set(pwm, "enable", 1, err);
}

int sc_pwm_check(const struct sc_pwm *pwm, struct sc_error *err)
{
	int period_ns = read_number(pwm->path, "period");

	if (period_ns < 0)
		return sc_fail(err, -period_ns, "check that the chip is still there", "lost %s",
			       pwm->path);
	if (period_ns != pwm->period_ns || read_number(pwm->path, "enable") != pwm->enabled)
		return sc_refuse(err, ECONNRESET, "stop any other program that uses it",
				 "something else has changed %s", pwm->path);
	return 0;
}

void sc_pwm_enumerate(const struct sc_bus_visitor *visitor)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list(SC_PWM_CLASS, "pwmchip");
	struct sc_error problem;
	int usable = 0;

	for (int i = 0; i < nodes.count; i++) {
		struct sc_pwm_chip chip = inspect_number(SC_PWM_CLASS, nodes.numbers[i]);
		char line[SC_BUS_LINE_SIZE];
		int ret = 0;

		if (is_fan(&chip))
			continue;
		usable++;
		if (!can_write(chip.path, "export"))
			ret = fail_write(&problem, -errno, chip.path, "export");
		snprintf(line, sizeof(line), "%s (%s), %d channels%s", chip.device, chip.path,
			 chip.channel_count, is_pi_header(&chip) ? ", the pin header" : "");
		visitor->visit(visitor->context, line, ret < 0 ? &problem : NULL);
	}
	if (usable == 0) {
		refuse_absent(&problem);
		visitor->visit(visitor->context, NULL, &problem);
	}
}
