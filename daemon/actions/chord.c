#include "actions/chord.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <libevdev/libevdev.h>

#include "base/text.h"

/* KEY_PAGEDOWN, "Page Down" and page-down all become PAGEDOWN. */
static void squash(char *plain, size_t size, const char *name)
{
	size_t length = 0;

	for (name += strncasecmp(name, "KEY_", 4) ? 0 : 4; *name && length < size - 1; name++)
		if (!strchr(" -_", *name))
			plain[length++] = (char)toupper((unsigned char)*name);
	plain[length] = '\0';
}

static int find_key(const char *typed, struct sc_error *err)
{
	static const char *const aliases[][2] = {
		{ "CTRL", "LEFTCTRL" }, { "CONTROL", "LEFTCTRL" }, { "SHIFT", "LEFTSHIFT" },
		{ "ALT", "LEFTALT" },	{ "META", "LEFTMETA" },	   { "SUPER", "LEFTMETA" },
		{ "ESCAPE", "ESC" },	{ "RETURN", "ENTER" },
	};
	char plain[64], name[64];
	char remedy[128] = "use a Linux key name, such as pagedown, playpause or f5";
	struct sc_suggestion suggestion = { .typed = plain };

	squash(plain, sizeof(plain), typed);
	for (size_t i = 0; i < SC_COUNT(aliases); i++)
		if (strcmp(plain, aliases[i][0]) == 0)
			sc_text_copy(plain, sizeof(plain), aliases[i][1]);
	for (int code = KEY_ESC; code < KEY_MAX; code++) {
		const char *known = libevdev_event_code_get_name(EV_KEY, (unsigned)code);

		if (!known || strncmp(known, "KEY_", 4) != 0)
			continue;
		squash(name, sizeof(name), known);
		if (strcmp(name, plain) == 0)
			return code;
		sc_suggestion_offer(&suggestion, known + 4);
	}
	if (strstr(plain, "CLICK"))
		sc_text_copy(remedy, sizeof(remedy), "a hand clicks with pointer.enabled = on");
	else if (suggestion.distance <= 2 && (size_t)suggestion.distance * 3 <= strlen(plain))
		snprintf(remedy, sizeof(remedy), "did you mean %s?", suggestion.best);
	return sc_refuse(err, EINVAL, remedy, "no such key '%s'", typed);
}

int sc_chord_parse(struct sc_chord *chord, const char *text, struct sc_error *err)
{
	char copy[64], *rest = copy;

	sc_text_copy(copy, sizeof(copy), text);
	for (chord->count = 0; rest && text[0]; chord->count++) {
		int code = find_key(sc_text_trim(strsep(&rest, "+")), err);

		if (code < 0)
			return code;
		if (chord->count == SC_CHORD_MAX_KEYS)
			return sc_refuse(err, EINVAL, "use fewer", "the limit is %d keys at once",
					 SC_CHORD_MAX_KEYS);
		chord->codes[chord->count] = code;
	}
	return 0;
}
