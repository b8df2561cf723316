#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/bus/enumerate.h"
#include "io/bus/gpio_library.h"
#include "io/bus/sysfs.h"

#define NAME_A_CHIP "name one by its label, as 'saccaded --doctor' lists them"

static bool is_pi_header(const struct sc_gpio_chip *chip)
{
	return strcmp(chip->label, "pinctrl-rp1") == 0 ||
	       strcmp(chip->label, "pinctrl-bcm2711") == 0 ||
	       strcmp(chip->label, "pinctrl-bcm2835") == 0;
}

static int inspect_path(struct sc_gpio_chip *chip, struct sc_error *err)
{
	int ret = sc_gpio_inspect(chip);

	if (ret < 0)
		return sc_fail(err, -ret, sc_access_remedy(-ret, "gpio", "gpiochip", NAME_A_CHIP),
			       "cannot open GPIO chip %s", chip->path);
	return 0;
}

static int inspect_number(struct sc_gpio_chip *chip, int number, struct sc_error *err)
{
	*chip = (struct sc_gpio_chip){ 0 };
	snprintf(chip->path, sizeof(chip->path), "/dev/gpiochip%d", number);
	return inspect_path(chip, err);
}

static int refuse_absent(struct sc_error *err)
{
	return sc_refuse(err, ENOENT, "pins need a board such as a Raspberry Pi",
			 "there is no GPIO chip");
}

int sc_gpio_find_chip(struct sc_gpio_chip *chip, const char *name, struct sc_error *err)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list("/dev", "gpiochip");
	bool automatic = sc_name_equal(name, "auto");
	int failure = 0;

	if (name[0] == '/') {
		sc_text_copy(chip->path, sizeof(chip->path), name);
		return inspect_path(chip, err);
	}
	for (int i = 0; i < nodes.count; i++) {
		int ret = inspect_number(chip, nodes.numbers[i], err);

		if (ret < 0)
			failure = ret;
		else if (automatic ? is_pi_header(chip) || nodes.count == 1
				   : sc_name_equal(name, chip->label))
			return 0;
	}
	/* The chip that could not be asked for its label is probably the one. */
	if (failure < 0)
		return failure;
	if (nodes.count == 0)
		return refuse_absent(err);
	if (automatic)
		return sc_refuse(err, ENOENT, NAME_A_CHIP,
				 "no GPIO chip is a Raspberry Pi's header");
	return sc_refuse(err, ENOENT, NAME_A_CHIP, "no GPIO chip is labelled '%s'", name);
}

int sc_gpio_open(struct sc_gpio **out, const struct sc_gpio_chip *chip, int pin,
		 enum sc_gpio_use use, struct sc_error *err)
{
	const char *remedy = "check the pin's number";
	int ret;

	if (pin >= chip->line_count)
		return sc_refuse(err, EINVAL, "use the GPIO number, not the place on the header",
				 "there is no GPIO%d: %s has %d lines", pin, chip->label,
				 chip->line_count);
	ret = sc_gpio_request(out, chip->path, pin, use);
	if (ret == -EBUSY)
		remedy = "choose a free pin; 'gpioinfo' shows what holds this one";
	if (ret < 0)
		return sc_fail(err, -ret, sc_access_remedy(-ret, "gpio", "gpiochip", remedy),
			       "cannot use GPIO%d of %s", pin, chip->label);
	if (use != SC_GPIO_OUTPUT)
		fcntl(sc_gpio_fd(*out), F_SETFL, O_NONBLOCK);
	return 0;
}

void sc_gpio_enumerate(const struct sc_bus_visitor *visitor)
{
	struct sc_sysfs_nodes nodes = sc_sysfs_list("/dev", "gpiochip");
	struct sc_error problem;

	if (nodes.count == 0) {
		refuse_absent(&problem);
		visitor->visit(visitor->context, NULL, &problem);
	}
	for (int i = 0; i < nodes.count; i++) {
		struct sc_gpio_chip chip;
		char line[SC_BUS_LINE_SIZE];

		if (inspect_number(&chip, nodes.numbers[i], &problem) < 0) {
			visitor->visit(visitor->context, chip.path, &problem);
			continue;
		}
		snprintf(line, sizeof(line), "%s (%s), %d lines%s", chip.label, chip.path,
			 chip.line_count, is_pi_header(&chip) ? ", the pin header" : "");
		visitor->visit(visitor->context, line, NULL);
	}
}
