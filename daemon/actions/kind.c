#include "actions/kind.h"

#include <string.h>

#include "base/text.h"

#define PLACEHOLDER "{value}"
#define ADDRESS(key, size, help) &sc_action_##key,

const struct sc_action_kind *const sc_action_kinds[] = { SC_ACTION_KINDS(ADDRESS) };
const int sc_action_kind_count = SC_COUNT(sc_action_kinds);
_Static_assert(SC_COUNT(sc_action_kinds) <= SC_MAX_ACTION_KINDS, "raise SC_MAX_ACTION_KINDS");

bool sc_action_uses(const struct sc_action_settings *action, const struct sc_action_kind *kind)
{
	return ((const char *)action)[kind->offset] != '\0';
}

void sc_act_expand(const struct sc_act *act, const char *text, char *expanded, size_t size)
{
	expanded[0] = '\0';
	for (const char *at; (at = strstr(text, PLACEHOLDER)); text = at + strlen(PLACEHOLDER))
		sc_text_append(expanded, size, "%.*s%d", (int)(at - text), text, act->dial);
	sc_text_append(expanded, size, "%s", text);
}
