#include "settings_warnings.h"

#include <string.h>

#include "actions/gesture_names.h"
#include "actions/warnings.h"
#include "base/text.h"
#include "daemon/settings.h"

static int check_gesture(const char *name, json_t *gestures, struct sc_error *err)
{
	struct sc_suggestion nearest = { .typed = name };

	for (size_t i = 0; i < json_array_size(gestures); i++)
		sc_suggestion_offer(&nearest, json_string_value(json_array_get(gestures, i)));
	if (!*name || !nearest.best || nearest.distance == 0)
		return 0;
	return sc_refuse(err, ENOENT, NULL,
			 "there is no gesture '%s'; did you mean %s? If not, teach it", name,
			 nearest.best);
}

/* These are no errors, because a pose may be taught later. */
static void warn_of_gestures(const struct sc_config *config, struct sc_engine *engine,
			     struct sc_problems *problems)
{
	static const char *const keys[] = { "gesture.only", "gesture.wake", "dial.pose" };
	const struct sc_settings *settings = sc_config_settings(config);
	char text[SC_SETTING_TEXT_SIZE];
	json_t *gestures = NULL;
	struct sc_error error;
	struct sc_key key;

	for (size_t i = 0; i < SC_COUNT(keys); i++) {
		if (sc_key_find(&key, &sc_settings_schema, settings, keys[i], NULL) < 0)
			continue;
		sc_key_format(&key, settings, text);
		if (sc_name_equal(text, key.row->initial))
			continue;
		if (!gestures)
			gestures = sc_gesture_names(config, engine);
		/* As in sc_gesture_is_wanted, spaces split a list that has no commas. */
		bool spaced =
			i == 0 && !strchr(text, ',') && check_gesture(text, gestures, NULL) < 0;

		for (char *rest = text; rest;)
			if (check_gesture(sc_text_trim(strsep(&rest, spaced ? " " : ",")), gestures,
					  &error) < 0)
				sc_config_warn(config, problems, key.name, &error);
	}
	json_decref(gestures);
}

void sc_settings_warn(const struct sc_config *config, struct sc_engine *engine,
		      struct sc_problems *problems)
{
	sc_config_warnings(config, problems);
	warn_of_gestures(config, engine, problems);
	sc_actions_warn(config, engine, problems);
}
