#include "io/panel/pins.h"

#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "io/bus/gpio.h"
#include "io/clock.h"
#include "io/panel/debounce.h"

/* A floating pin can chatter as fast as it is read; the rest of its edges wait their turn. */
#define EDGES_A_TURN 64

struct input {
	struct sc_gpio *line;
	struct sc_debounce contact;
	struct sc_pin_change meaning;
};

struct sc_pins {
	struct sc_gpio_chip chip;
	int epoll_fd;
	bool active_high;
	struct sc_switches switches;
	int input_count;
	struct input inputs[SC_PANEL_BUTTONS + SC_PANEL_MAX_SWITCHES];
	struct sc_gpio *leds[SC_LED_COUNT];
	bool lit[SC_LED_COUNT];
};

bool sc_pins_are_wanted(const struct sc_pin_settings *settings)
{
	bool wanted = settings->switches[0];

	for (int i = 0; i < SC_PANEL_BUTTONS; i++)
		wanted |= settings->buttons[i] >= 0;
	for (int i = 0; i < SC_LED_COUNT; i++)
		wanted |= settings->leds[i] >= 0;
	return wanted;
}

static int fail_lost(const struct sc_pins *pins, int ret, struct sc_error *err)
{
	return sc_fail(err, -ret, "check that it is still there", "lost GPIO chip %s",
		       pins->chip.label);
}

static int add_input(struct sc_pins *pins, const struct sc_pin_settings *settings, int pin,
		     struct sc_pin_change meaning, struct sc_error *err)
{
	struct input *input = &pins->inputs[pins->input_count];
	struct epoll_event interest = { .events = EPOLLIN };
	int ret = sc_gpio_open(&input->line, &pins->chip, pin,
			       pins->active_high ? SC_GPIO_INPUT_PULL_DOWN : SC_GPIO_INPUT_PULL_UP,
			       err);

	if (ret < 0)
		return ret;
	pins->input_count++;
	ret = sc_gpio_read(input->line);
	if (ret < 0)
		return fail_lost(pins, ret, err);
	input->meaning = meaning;
	input->contact = (struct sc_debounce){
		.period_ns = settings->debounce_ms * SC_NS_PER_MS,
		/* A switch starts unsettled so that it is reported; a held button is no press. */
		.settled = meaning.key ? !ret : ret,
		.level = ret,
		.since_ns = sc_now_ns(),
	};
	if (epoll_ctl(pins->epoll_fd, EPOLL_CTL_ADD, sc_gpio_fd(input->line), &interest) < 0)
		return sc_fail(err, errno, NULL, "cannot watch GPIO%d", pin);
	return 0;
}

static int open_lines(struct sc_pins *pins, const struct sc_pin_settings *settings,
		      struct sc_error *err)
{
	int ret = sc_gpio_find_chip(&pins->chip, settings->gpio_chip, err);

	if (ret == 0)
		ret = sc_switches_parse(&pins->switches, settings->switches, err);
	for (int i = 0; i < SC_PANEL_BUTTONS && ret == 0; i++)
		if (settings->buttons[i] >= 0)
			ret = add_input(pins, settings, settings->buttons[i],
					(struct sc_pin_change){ .button = i }, err);
	for (int i = 0; i < pins->switches.count && ret == 0; i++)
		ret = add_input(pins, settings, pins->switches.items[i].pin,
				(struct sc_pin_change){ .key = pins->switches.items[i].key }, err);
	for (int i = 0; i < SC_LED_COUNT && ret == 0; i++)
		if (settings->leds[i] >= 0)
			ret = sc_gpio_open(&pins->leds[i], &pins->chip, settings->leds[i],
					   SC_GPIO_OUTPUT, err);
	return ret;
}

int sc_pins_open(struct sc_pins **out, const struct sc_pin_settings *settings, struct sc_error *err)
{
	struct sc_pins *pins = calloc(1, sizeof(*pins));
	int ret;

	if (!pins)
		return sc_fail_no_memory(err);
	pins->active_high = settings->active_high;
	pins->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	ret = pins->epoll_fd < 0 ? sc_fail(err, errno, NULL, "cannot watch the panel")
				 : open_lines(pins, settings, err);
	if (ret < 0) {
		sc_pins_close(pins);
		return ret;
	}
	*out = pins;
	return 0;
}

void sc_pins_close(struct sc_pins *pins)
{
	static const bool dark[SC_LED_COUNT];

	if (!pins)
		return;
	sc_pins_light(pins, dark, NULL);
	for (int i = 0; i < SC_LED_COUNT; i++)
		sc_gpio_close(pins->leds[i]);
	for (int i = 0; i < pins->input_count; i++)
		sc_gpio_close(pins->inputs[i].line);
	if (pins->epoll_fd >= 0)
		close(pins->epoll_fd);
	free(pins);
}

const char *sc_pins_chip_label(const struct sc_pins *pins)
{
	return pins->chip.label;
}

int sc_pins_fd(const struct sc_pins *pins)
{
	return pins->epoll_fd;
}

int64_t sc_pins_deadline_ns(const struct sc_pins *pins)
{
	int64_t first_ns = INT64_MAX;

	for (int i = 0; i < pins->input_count; i++) {
		int64_t deadline_ns = sc_debounce_deadline(&pins->inputs[i].contact);

		first_ns = deadline_ns < first_ns ? deadline_ns : first_ns;
	}
	return first_ns;
}

/* Returns 1 when the input has settled at its other level, 0, or a negative errno. */
static int settle(struct input *input)
{
	int64_t now_ns = sc_now_ns();
	struct sc_gpio_edge edge;
	int ret;

	for (int i = 0; (ret = sc_gpio_next_edge(input->line, &edge)) > 0; i++) {
		if (sc_debounce_feed(&input->contact, edge.high, edge.time_ns))
			return 1;
		if (i == EDGES_A_TURN)
			return 0;
	}
	/* The kernel drops edges when its queue is full, so the level has the last word. */
	if (ret == 0)
		ret = sc_gpio_read(input->line);
	return ret < 0 ? ret : sc_debounce_feed(&input->contact, ret, now_ns);
}

int sc_pins_next(struct sc_pins *pins, struct sc_pin_change *change, struct sc_error *err)
{
	for (struct input *input = pins->inputs; input < pins->inputs + pins->input_count;
	     input++) {
		int ret;

		while ((ret = settle(input)) > 0) {
			*change = input->meaning;
			change->on = input->contact.settled == pins->active_high;
			if (change->key || change->on)
				return 1;
		}
		if (ret < 0)
			return fail_lost(pins, ret, err);
	}
	return 0;
}

int sc_pins_light(struct sc_pins *pins, const bool *lit, struct sc_error *err)
{
	for (int i = 0; i < SC_LED_COUNT; i++) {
		int ret = pins->leds[i] && lit[i] != pins->lit[i]
				  ? sc_gpio_write(pins->leds[i], lit[i])
				  : 0;

		if (ret < 0)
			return fail_lost(pins, ret, err);
		pins->lit[i] = lit[i];
	}
	return 0;
}
