/* Presses keys on a virtual keyboard. */
#include <string.h>

#include "actions/chord.h"
#include "actions/kind.h"
#include "actions/uinput.h"

struct keyboard {
	struct sc_action_backend backend;
	struct sc_uinput uinput;
	bool keys[KEY_CNT]; /* Those that actions press. */
};

/* udev calls a device a keyboard when it has every key from Escape to D. */
static void describe(struct sc_uinput *uinput, struct libevdev *description)
{
	const struct keyboard *keyboard = SC_CONTAINER_OF(uinput, struct keyboard, uinput);

	for (unsigned code = KEY_ESC; code < KEY_CNT; code++)
		if (code <= KEY_D || keyboard->keys[code])
			libevdev_enable_event_code(description, EV_KEY, code, NULL);
}

static int init(struct sc_action_backend *backend, struct sc_error *err)
{
	struct keyboard *keyboard = SC_CONTAINER_OF(backend, struct keyboard, backend);

	keyboard->uinput = (struct sc_uinput){ .name = "Saccade keys",
					       .summary = "a virtual keyboard",
					       .status = SC_DEVICE_KEYS,
					       .describe = describe };
	return sc_uinput_init(&keyboard->uinput, backend->host, err);
}

/* The keyboard is made long before its first key, since a desktop takes time to notice it. */
static void configure(struct sc_action_backend *backend)
{
	struct keyboard *keyboard = SC_CONTAINER_OF(backend, struct keyboard, backend);
	const struct sc_actions_settings *actions =
		&sc_config_settings(backend->host->config)->actions;
	bool keys[KEY_CNT] = { 0 }, is_wanted = false;
	struct sc_chord chord;

	for (int i = 0; i < actions->count; i++) {
		if (sc_chord_parse(&chord, actions->items[i].key, NULL) < 0)
			continue;
		for (int key = 0; key < chord.count; key++)
			keys[chord.codes[key]] = is_wanted = true;
	}
	if (memcmp(keys, keyboard->keys, sizeof(keys)) != 0) {
		memcpy(keyboard->keys, keys, sizeof(keys));
		sc_uinput_reset(&keyboard->uinput, is_wanted);
	}
}

/* The keys go down in order, and come up in reverse. */
static int perform(struct sc_action_backend *backend, const struct sc_act *act,
		   struct sc_error *err)
{
	struct keyboard *keyboard = SC_CONTAINER_OF(backend, struct keyboard, backend);
	struct sc_chord chord;
	int ret = sc_chord_parse(&chord, act->action->key, err);

	for (int step = 0; ret == 0 && step < 2 * chord.count; step++) {
		bool down = step < chord.count;
		int code = chord.codes[down ? step : 2 * chord.count - 1 - step];
		struct input_event event = { .type = EV_KEY,
					     .code = (uint16_t)code,
					     .value = down };

		ret = sc_uinput_send(&keyboard->uinput, &event, 1, err);
	}
	return ret;
}

static void finish(struct sc_action_backend *backend)
{
	sc_uinput_finish(&SC_CONTAINER_OF(backend, struct keyboard, backend)->uinput);
}

int sc_action_check_key_text(char *text, size_t size, struct sc_error *err)
{
	return sc_chord_parse(&(struct sc_chord){ 0 }, text, err);
}

const struct sc_action_kind sc_action_key = {
	.name = "key",
	.offset = offsetof(struct sc_action_settings, key),
	.backend_size = sizeof(struct keyboard),
	.init = init,
	.configure = configure,
	.perform = perform,
	.finish = finish,
};
