/* libgpiod 2, as in Debian 13. */
#include <gpiod.h>
#include <stdlib.h>

#include "base/text.h"
#include "io/bus/gpio_library.h"

struct sc_gpio {
	unsigned offset;
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *events;
};

int sc_gpio_inspect(struct sc_gpio_chip *chip)
{
	struct gpiod_chip *handle = gpiod_chip_open(chip->path);
	struct gpiod_chip_info *info = handle ? gpiod_chip_get_info(handle) : NULL;
	int ret = info ? 0 : -errno;

	if (info) {
		sc_text_copy_printable(chip->label, sizeof(chip->label),
				       gpiod_chip_info_get_label(info));
		chip->line_count = (int)gpiod_chip_info_get_num_lines(info);
	}
	gpiod_chip_info_free(info);
	gpiod_chip_close(handle);
	return ret;
}

/* The setters fail only on values outside their enumerations. */
static void describe_use(struct gpiod_line_settings *settings, enum sc_gpio_use use)
{
	if (use == SC_GPIO_OUTPUT) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_INACTIVE);
		return;
	}
	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
	gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	gpiod_line_settings_set_bias(settings, use == SC_GPIO_INPUT_PULL_UP
						       ? GPIOD_LINE_BIAS_PULL_UP
						       : GPIOD_LINE_BIAS_PULL_DOWN);
}

static int request(struct sc_gpio *line, struct gpiod_chip *chip, enum sc_gpio_use use)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_request_config *config = gpiod_request_config_new();
	int ret = -ENOMEM;

	if (settings && lines && config) {
		describe_use(settings, use);
		gpiod_request_config_set_consumer(config, SC_GPIO_CONSUMER);
		if (gpiod_line_config_add_line_settings(lines, &line->offset, 1, settings) == 0)
			line->request = gpiod_chip_request_lines(chip, config, lines);
		ret = line->request ? 0 : sc_error_code(-errno);
	}
	gpiod_request_config_free(config);
	gpiod_line_config_free(lines);
	gpiod_line_settings_free(settings);
	return ret;
}

int sc_gpio_request(struct sc_gpio **out, const char *path, int pin, enum sc_gpio_use use)
{
	struct sc_gpio *line = calloc(1, sizeof(*line));
	struct gpiod_chip *chip;
	int ret;

	if (!line)
		return -ENOMEM;
	line->offset = (unsigned)pin;
	line->events = gpiod_edge_event_buffer_new(1);
	chip = line->events ? gpiod_chip_open(path) : NULL;
	ret = chip ? request(line, chip, use) : sc_error_code(-errno);
	gpiod_chip_close(chip);
	if (ret < 0) {
		sc_gpio_close(line);
		return ret;
	}
	*out = line;
	return 0;
}

void sc_gpio_close(struct sc_gpio *line)
{
	if (!line)
		return;
	gpiod_line_request_release(line->request);
	gpiod_edge_event_buffer_free(line->events);
	free(line);
}

int sc_gpio_read(struct sc_gpio *line)
{
	enum gpiod_line_value value = gpiod_line_request_get_value(line->request, line->offset);

	return value == GPIOD_LINE_VALUE_ERROR ? -errno : value == GPIOD_LINE_VALUE_ACTIVE;
}

int sc_gpio_write(struct sc_gpio *line, bool high)
{
	enum gpiod_line_value value = high ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;

	return gpiod_line_request_set_value(line->request, line->offset, value) < 0 ? -errno : 0;
}

int sc_gpio_fd(struct sc_gpio *line)
{
	return gpiod_line_request_get_fd(line->request);
}

int sc_gpio_next_edge(struct sc_gpio *line, struct sc_gpio_edge *edge)
{
	struct gpiod_edge_event *event;

	if (gpiod_line_request_read_edge_events(line->request, line->events, 1) < 0)
		return errno == EAGAIN ? 0 : -errno;
	event = gpiod_edge_event_buffer_get_event(line->events, 0);
	edge->high = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	edge->time_ns = (int64_t)gpiod_edge_event_get_timestamp_ns(event);
	return 1;
}
