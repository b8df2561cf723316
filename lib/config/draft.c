/* Every change is made on a draft, which is put in force whole or not at all. */
#include <string.h>

#include "config/private.h"

void sc_stack_clear_layers(struct sc_stack *stack)
{
	for (int i = 0; i < SC_LAYER_COUNT; i++) {
		json_decref(stack->layers[i]);
		stack->layers[i] = NULL;
	}
}

/* Entries are never changed in place, so the draft may share them. */
int sc_draft_begin(struct sc_config *config, struct sc_error *err)
{
	sc_stack_clear_layers(&config->draft);
	memcpy(config->draft.settings, config->now.settings, config->sources.schema->size);
	for (int i = 0; i < SC_LAYER_COUNT; i++) {
		json_t *layer = config->now.layers[i];

		config->draft.layers[i] = layer ? json_copy(layer) : json_object();
		if (!config->draft.layers[i])
			return sc_fail_no_memory(err);
	}
	return 0;
}

void sc_draft_compose(struct sc_config *config, sc_report_fn *report, void *context)
{
	const struct sc_schema *schema = config->sources.schema;
	struct sc_stack *draft = &config->draft;

	sc_schema_defaults(schema, draft->settings);
	for (int i = 0; i < SC_ORIGIN_COUNT; i++)
		sc_layer_apply(draft->layers[i], schema, draft->settings,
			       i == SC_ORIGIN_FILE || i == SC_ORIGIN_OPTION);
	sc_schema_check(schema, draft->settings, report, context);
}

int sc_refuse_file_only(const char *key, struct sc_error *err)
{
	return sc_refuse(err, EPERM, "edit the settings file and reload",
			 "%s is set only in the file or on the command line", key);
}

int sc_draft_admit(const struct sc_config *config, const struct sc_key *key, const char *value,
		   struct sc_error *err)
{
	const struct sc_settings *settings = config->draft.settings;

	if (sc_key_is_open_to(key, value))
		return 0;
	if (!key->kind || !key->kind->admit)
		return sc_refuse_file_only(key->name, err);
	if (sc_key_is_from_file(key, settings))
		return sc_refuse(err, EPERM, "edit the settings file and reload",
				 "[%.*s] belongs to the file or the command line",
				 sc_key_section_length(key->name), key->name);
	return key->kind->admit((const char *)settings + key->kind->owner, key->row, err);
}

void sc_draft_adopt(struct sc_config *config)
{
	sc_stack_clear_layers(&config->now);
	memcpy(config->now.settings, config->draft.settings, config->sources.schema->size);
	memcpy(config->now.layers, config->draft.layers, sizeof(config->now.layers));
	memset(config->draft.layers, 0, sizeof(config->draft.layers));
}

static void keep_first(void *context, const struct sc_error *error)
{
	struct sc_error *first = context;

	if (!first->code)
		*first = *error;
}

int sc_draft_commit(struct sc_config *config, struct sc_error *err)
{
	struct sc_error broken = { 0 };
	int ret;

	sc_draft_compose(config, keep_first, &broken);
	if (broken.code)
		return sc_refuse(err, broken.code == -ENOENT ? EINVAL : -broken.code, NULL, "%s",
				 broken.message);
	ret = config->apply ? config->apply(config->context, config->draft.settings, err) : 0;
	if (ret < 0)
		return ret;
	sc_draft_adopt(config);
	return 0;
}
