#include "actions/gesture_names.h"

#include "daemon/settings.h"
#include "engine/engine.h"
#include "gesture/catalog.h"
#include "gesture/recognizer.h"
#include "io/clock.h"

static void add(json_t *names, const char *name)
{
	json_t *string = json_string(name), *each;
	size_t index;

	json_array_foreach(names, index, each) {
		if (json_equal(each, string)) {
			json_decref(string);
			return;
		}
	}
	json_array_append_new(names, string);
}

static void add_taught(json_t *names, struct sc_engine *engine)
{
	struct sc_engine_status status;

	sc_engine_status(engine, &status);
	for (int i = 0; i < status.recognizer.taught_count; i++)
		add(names, status.recognizer.taught[i]);
}

static void add_stored(json_t *names, const struct sc_config *config)
{
	const struct sc_recognizer_options options = {
		.settings = &sc_config_settings(config)->modes.gesture,
		.state_directory = sc_config_state_directory(config),
		.stopwatch_ns = sc_now_ns,
	};
	struct sc_recognizer *recognizer;
	const char *name;

	if (sc_recognizer_create(&recognizer, &options, NULL) < 0)
		return;
	for (int i = 0; (name = sc_recognizer_taught(recognizer, i)); i++)
		add(names, name);
	sc_recognizer_destroy(recognizer);
}

json_t *sc_gesture_names(const struct sc_config *config, struct sc_engine *engine)
{
	json_t *names = json_array();

	for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_GESTURE_COUNT; each++)
		add(names, sc_gesture_name(each));
	if (engine)
		add_taught(names, engine);
	else
		add_stored(names, config);
	return names;
}
