#include "actions/warnings.h"

#include <stdio.h>
#include <string.h>

#include "actions/gesture_names.h"
#include "base/text.h"
#include "daemon/settings.h"

#define BLANKS " \t\""

static bool offer(struct sc_suggestion *nearest, const char *on, const char *name)
{
	sc_suggestion_offer(nearest, name);
	return sc_name_equal(on, name);
}

int sc_action_check_cause(const struct sc_action_settings *action, json_t *gestures,
			  struct sc_error *err)
{
	static const char *const words[] = { SC_ON_WORDS };
	char first[sizeof(action->on)];
	struct sc_suggestion nearest = { .typed = first };
	bool is_known = !action->on[0];

	snprintf(first, sizeof(first), "%.*s", (int)strcspn(action->on, ","), action->on);
	for (size_t i = 0; i < json_array_size(gestures); i++)
		is_known |=
			offer(&nearest, action->on, json_string_value(json_array_get(gestures, i)));
	for (size_t i = 0; i < SC_COUNT(words); i++)
		is_known |= offer(&nearest, action->on, words[i]);
	if (is_known)
		return 0;
	return sc_refuse(err, ENOENT, NULL, "there is no gesture '%s'; did you mean %s? %s",
			 action->on, nearest.best,
			 strchr(action->on, ',') ? "Each cause needs an action of its own"
						 : "If not, teach it");
}

/* Returns the word after "mode" or "set pipeline.mode", or NULL. */
static const char *find_mode_word(char *line)
{
	char *rest;
	const char *word = strtok_r(line, BLANKS, &rest), *wanted = "mode";

	if (word && sc_name_equal(word, "set")) {
		word = strtok_r(NULL, BLANKS, &rest);
		wanted = "pipeline.mode";
	}
	return word && sc_name_equal(word, wanted) ? strtok_r(NULL, "\"", &rest) : NULL;
}

int sc_action_check_command(const struct sc_action_settings *action,
			    const struct sc_settings *settings, struct sc_error *err)
{
	char line[sizeof(action->command)];
	const char *mode;

	sc_text_copy(line, sizeof(line), action->command);
	mode = find_mode_word(line);
	if (!mode)
		return 0;
	mode += strspn(mode, BLANKS);
	if (sc_name_equal(mode, "next") || sc_name_equal(mode, "prev") ||
	    sc_name_equal(mode, "previous"))
		return 0;
	return sc_mode_check(mode, &settings->filters, err);
}

static void warn(const struct sc_config *config, struct sc_problems *problems,
		 const struct sc_action_settings *action, const char *row, struct sc_error *warning)
{
	char key[2 * SC_NAME_SIZE];

	snprintf(key, sizeof(key), "action.%s.%s", action->name, row);
	sc_config_warn(config, problems, key, warning);
}

void sc_actions_warn(const struct sc_config *config, struct sc_engine *engine,
		     struct sc_problems *problems)
{
	const struct sc_settings *settings = sc_config_settings(config);
	json_t *gestures = settings->actions.count ? sc_gesture_names(config, engine) : NULL;
	struct sc_error warning;

	/* It would explain an unknown name. An engine reports this itself. */
	if (gestures && !engine && sc_gesture_file_check(config, &warning) < 0)
		sc_config_warn(config, problems, "gesture.file", &warning);
	for (int i = 0; i < settings->actions.count; i++) {
		const struct sc_action_settings *action = &settings->actions.items[i];

		if (sc_action_check_cause(action, gestures, &warning) < 0)
			warn(config, problems, action, "on", &warning);
		if (sc_action_check_command(action, settings, &warning) < 0)
			warn(config, problems, action, "command", &warning);
	}
	json_decref(gestures);
}
