/* Commands that list the modes and move between them. */
#include <string.h>

#include "base/text.h"
#include "engine/engine.h"
#include "engine_settings.h"
#include "protocol/commands/handlers.h"

const char *sc_mode_name(const struct sc_request *request)
{
	return sc_config_settings(request->config)->pipeline.mode;
}

/* Why next and prev would pass over the mode, or NULL. */
static const char *obstacle(const struct sc_request *request, const struct sc_mode *mode)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	struct sc_device_status *devices = sc_engine_devices(request->engine);
	unsigned flags = sc_mode_flags(mode, &settings->modes);

	if (flags & SC_MODE_CAMERA && settings->pipeline.privacy)
		return "Privacy is on.";
	if (flags & SC_MODE_CAMERA && sc_device_is_missing(devices, SC_DEVICE_CAMERA))
		return "It needs a camera.";
	if (flags & SC_MODE_BOTH_EYES && (!sc_has_second_eye(settings) ||
					  sc_device_is_missing(devices, SC_DEVICE_SECOND_CAMERA)))
		return "It needs a second camera.";
	return NULL;
}

/* The nearest available mode along the ring; from outside the ring, its first or its last. */
static void find_neighbour(const struct sc_request *request, int direction,
			   char name[SC_MODE_NAME_SIZE])
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	const char *ring = settings->pipeline.ring, *best = settings->pipeline.mode;
	struct sc_mode_entry list[SC_MAX_MODES];
	int count = sc_mode_list(list, &settings->filters), places[SC_MAX_MODES];
	int here = direction > 0 ? -1 : count, nearest = 2 * count;

	for (int i = 0; i < count; i++) {
		places[i] = strcmp(ring, "all") == 0 ? i : sc_ring_position(ring, list[i].name);
		if (places[i] >= 0 && strcmp(list[i].name, best) == 0)
			here = places[i];
	}
	for (int i = 0; i < count; i++) {
		int steps = ((places[i] - here) * direction + count + 1) % (count + 1);

		if (places[i] >= 0 && steps > 0 && steps < nearest &&
		    !obstacle(request, list[i].mode)) {
			nearest = steps;
			best = list[i].name;
		}
	}
	sc_text_copy(name, SC_MODE_NAME_SIZE, best);
}

int sc_change_mode(const struct sc_request *request, const char *name, json_t *reply,
		   struct sc_error *err)
{
	bool back = name && (sc_name_equal(name, "prev") || sc_name_equal(name, "previous"));
	char neighbour[SC_MODE_NAME_SIZE];
	int ret;

	if (back || (name && sc_name_equal(name, "next"))) {
		find_neighbour(request, back ? -1 : 1, neighbour);
		name = neighbour;
	}
	ret = name ? sc_config_set(request->config, "pipeline.mode", name, err) : 0;
	if (ret == 0)
		json_object_set_new(reply, "mode", sc_json_text(sc_mode_name(request)));
	return ret;
}

int sc_command_mode(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return sc_change_mode(request, request->words[0], reply, err);
}

static json_t *split_words(const char *text)
{
	json_t *words = json_array();

	while (text && *text) {
		size_t length = strcspn(text, " ");

		json_array_append_new(words, json_stringn(text, length));
		text += length + strspn(text + length, " ");
	}
	return words;
}

int sc_command_modes(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	struct sc_mode_entry list[SC_MAX_MODES];
	int count = sc_mode_list(list, &settings->filters);
	json_t *rows = json_array();

	for (const struct sc_mode_entry *entry = list; entry < list + count; entry++) {
		const char *reason = obstacle(request, entry->mode);

		/* clang-format off */
		json_array_append_new(rows, json_pack("{so so ss sb ss* sb so}",
			"name", sc_json_text(entry->name),
			"summary", sc_json_text(entry->summary),
			"group", entry->group,
			"available", !reason,
			"reason", reason,
			"steers", (entry->mode->flags & SC_MODE_STEERS) != 0,
			"settings", split_words(entry->settings)));
		/* clang-format on */
	}
	json_object_set_new(reply, "mode", sc_json_text(sc_mode_name(request)));
	json_object_set_new(reply, "modes", rows);
	return 0;
}
