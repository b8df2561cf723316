/* libgpiod 1.6, as in Debian 12. */
#include <gpiod.h>
#include <stdlib.h>

#include "base/text.h"
#include "io/bus/gpio_library.h"

struct sc_gpio {
	struct gpiod_chip *chip;
	struct gpiod_line *line;
};

int sc_gpio_inspect(struct sc_gpio_chip *chip)
{
	struct gpiod_chip *handle = gpiod_chip_open(chip->path);

	if (!handle)
		return -errno;
	sc_text_copy_printable(chip->label, sizeof(chip->label), gpiod_chip_label(handle));
	chip->line_count = (int)gpiod_chip_num_lines(handle);
	gpiod_chip_close(handle);
	return 0;
}

static int request(struct gpiod_line *line, enum sc_gpio_use use)
{
	if (use == SC_GPIO_OUTPUT)
		return gpiod_line_request_output(line, SC_GPIO_CONSUMER, 0);
	return gpiod_line_request_both_edges_events_flags(
		line, SC_GPIO_CONSUMER,
		use == SC_GPIO_INPUT_PULL_UP ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
					     : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN);
}

int sc_gpio_request(struct sc_gpio **out, const char *path, int pin, enum sc_gpio_use use)
{
	struct sc_gpio *line = calloc(1, sizeof(*line));

	if (!line)
		return -ENOMEM;
	line->chip = gpiod_chip_open(path);
	line->line = line->chip ? gpiod_chip_get_line(line->chip, (unsigned)pin) : NULL;
	if (!line->line || request(line->line, use) < 0) {
		int ret = sc_error_code(-errno);

		sc_gpio_close(line);
		return ret;
	}
	*out = line;
	return 0;
}

void sc_gpio_close(struct sc_gpio *line)
{
	if (line && line->chip)
		gpiod_chip_close(line->chip);
	free(line);
}

int sc_gpio_read(struct sc_gpio *line)
{
	int level = gpiod_line_get_value(line->line);

	return level < 0 ? -errno : level;
}

int sc_gpio_write(struct sc_gpio *line, bool high)
{
	return gpiod_line_set_value(line->line, high) < 0 ? -errno : 0;
}

int sc_gpio_fd(struct sc_gpio *line)
{
	return gpiod_line_event_get_fd(line->line);
}

int sc_gpio_next_edge(struct sc_gpio *line, struct sc_gpio_edge *edge)
{
	struct gpiod_line_event event;

	if (gpiod_line_event_read(line->line, &event) < 0)
		return errno == EAGAIN ? 0 : -errno;
	edge->high = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE;
	edge->time_ns = event.ts.tv_sec * SC_NS_PER_S + event.ts.tv_nsec;
	return 1;
}
