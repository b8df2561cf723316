#include "pipeline/mode_list.h"

#include <assert.h>
#include <string.h>

#include "base/text.h"
#include "pipeline/stages.h"

static const char *group_of(const struct sc_mode *mode)
{
	if (mode->flags & SC_MODE_STEERS)
		return "follow";
	if (mode->flags & (SC_MODE_ANIMATED | SC_MODE_OPAQUE | SC_MODE_BOTH_EYES))
		return "scene";
	if (mode->flags & SC_MODE_HANDS)
		return "gesture";
	return mode->flags & SC_MODE_TARGETS ? "follow" : "filter";
}

static void add_keys(struct sc_mode_entry *entry, const char *keys)
{
	if (keys && !strstr(entry->settings, keys) &&
	    strlen(entry->settings) + 1 + strlen(keys) < sizeof(entry->settings))
		sc_text_append(entry->settings, sizeof(entry->settings), " %s", keys);
}

static void describe_chain(struct sc_mode_entry *entry, const struct sc_user_mode *mode,
			   const struct sc_user_filters *filters)
{
	char name[SC_SECTION_NAME_SIZE], keys[2 * SC_SECTION_NAME_SIZE];

	*entry = (struct sc_mode_entry){ mode->name, mode->stages, "own", &sc_mode_chain };
	sc_text_append(entry->settings, sizeof(entry->settings), "mode.%s.", mode->name);
	for (const char *rest = mode->stages; sc_name_list_next(&rest, name);) {
		const struct sc_user_kernel *kernel = sc_user_kernel_find(filters, name);

		keys[0] = '\0';
		if (kernel)
			sc_text_append(keys, sizeof(keys), "kernel.%s.", kernel->name);
		add_keys(entry, keys);
		for (int i = 0; i < sc_chain_stage_count; i++)
			if (sc_name_equal(sc_chain_stages[i]->name, name))
				add_keys(entry, sc_chain_stages[i]->settings);
	}
}

int sc_mode_list(struct sc_mode_entry list[SC_MAX_MODES], const struct sc_user_filters *filters)
{
	assert(sc_mode_count + SC_MAX_USER_MODES <= SC_MAX_MODES);
	for (int i = 0; i < sc_mode_count; i++) {
		const struct sc_mode *mode = sc_modes[i];

		list[i] = (struct sc_mode_entry){ mode->name, mode->summary, group_of(mode), mode };
		sc_text_copy(list[i].settings, sizeof(list[i].settings),
			     mode->settings ? mode->settings : "");
	}
	for (int i = 0; i < filters->mode_count; i++)
		describe_chain(&list[sc_mode_count + i], &filters->modes[i], filters);
	return sc_mode_count + filters->mode_count;
}

/* The standard spelling of a mode that has a name, or NULL. */
static const char *find_name(const char *name, const struct sc_user_filters *filters)
{
	const struct sc_user_mode *own = sc_user_mode_find(filters, name);
	const struct sc_mode *mode = sc_mode_find(name);

	return mode ? mode->name : own ? own->name : NULL;
}

static int refuse_unknown(const char *name, const struct sc_user_filters *filters,
			  struct sc_error *err)
{
	struct sc_suggestion nearest = { .typed = name };

	if (sc_user_kernel_find(filters, name))
		return sc_refuse(err, ENOENT, "make a [mode.NAME] with it as a stage",
				 "'%s' is a kernel, not a mode", name);
	for (int i = 0; i < sc_mode_count; i++)
		sc_suggestion_offer(&nearest, sc_modes[i]->name);
	for (int i = 0; i < filters->mode_count; i++)
		sc_suggestion_offer(&nearest, filters->modes[i].name);
	for (int i = 0; i < filters->kernel_count; i++)
		sc_suggestion_offer(&nearest, filters->kernels[i].name);
	return sc_refuse(err, ENOENT, NULL,
			 "there is no mode '%s'; did you mean '%s'? --list-modes shows them all",
			 name, nearest.best);
}

int sc_mode_resolve(char name[SC_MODE_NAME_SIZE], struct sc_chain *chain,
		    const struct sc_user_filters *filters, struct sc_error *err)
{
	const struct sc_user_mode *own = sc_user_mode_find(filters, name);
	const char *known = find_name(name, filters);

	if (!known && (strchr(name, ',') || sc_user_kernel_find(filters, name)))
		return sc_chain_compile(chain, name, filters, err);
	if (!known)
		return refuse_unknown(name, filters, err);
	sc_text_copy(name, SC_MODE_NAME_SIZE, known);
	/* What is wrong with a named chain is reported once, at its own section. */
	sc_chain_compile(chain, own ? own->stages : "", filters, NULL);
	return 0;
}

int sc_mode_check(const char *name, const struct sc_user_filters *filters, struct sc_error *err)
{
	char copy[SC_MODE_NAME_SIZE];
	struct sc_chain chain;
	int ret;

	sc_text_copy(copy, sizeof(copy), name);
	ret = sc_name_list_tidy(copy, sizeof(copy), ",", err);
	return ret < 0 ? ret : sc_mode_resolve(copy, &chain, filters, err);
}

int sc_ring_resolve(char ring[SC_RING_SIZE], const struct sc_user_filters *filters,
		    struct sc_error *err)
{
	char spelled[SC_RING_SIZE] = "", name[SC_SECTION_NAME_SIZE];

	if (strcmp(ring, "all") == 0)
		return 0;
	for (const char *rest = ring; sc_name_list_next(&rest, name);) {
		const char *known = find_name(name, filters);

		if (!known)
			return refuse_unknown(name, filters, err);
		if (sc_ring_position(spelled, known) >= 0)
			return sc_refuse(err, EINVAL, "name each mode once", "'%s' is there twice",
					 known);
		sc_text_append(spelled, sizeof(spelled), "%s%s", *spelled ? "," : "", known);
	}
	sc_text_copy(ring, SC_RING_SIZE, spelled);
	return 0;
}
