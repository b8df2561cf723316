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

/* names may be NULL. */
static int add_stored(json_t *names, const struct sc_config *config, struct sc_error *err)
{
	const struct sc_recognizer_options options = {
		.settings = &sc_config_settings(config)->modes.gesture,
		.state_directory = sc_config_state_directory(config),
		.stopwatch_ns = sc_now_ns,
	};
	struct sc_recognizer *recognizer;
	struct sc_recognizer_status status;
	const char *name;
	int ret = sc_recognizer_create(&recognizer, &options, err);

	if (ret < 0)
		return ret;
	sc_recognizer_status(recognizer, &status);
	for (int i = 0; names && (name = sc_recognizer_taught(recognizer, i)); i++)
		add(names, name);
	sc_recognizer_destroy(recognizer);
	return *status.file_problem ? sc_refuse(err, EINVAL, NULL, "%s", status.file_problem) : 0;
}

int sc_gesture_file_check(const struct sc_config *config, struct sc_error *err)
{
	return add_stored(NULL, config, err);
}

json_t *sc_gesture_names(const struct sc_config *config, struct sc_engine *engine)
{
	json_t *names = json_array();

	for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_GESTURE_COUNT; each++)
		add(names, sc_gesture_name(each));
	if (engine)
		add_taught(names, engine);
	else
		add_stored(names, config, NULL);
	return names;
}
