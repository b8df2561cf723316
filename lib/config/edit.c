/* Changes at run time, and saving them. */
#include <string.h>

#include "config/private.h"

int sc_config_store(struct sc_config *config, json_t *changes, struct sc_error *err)
{
	const char *name, *ignored;
	json_t *entry, *note;
	void *next;
	int ret;

	if (!config->sources.state_directory || config->sources.read_only)
		return sc_refuse(err, EAGAIN, "set XDG_STATE_HOME and start again",
				 "there is no folder to save settings in");
	ret = sc_saved_update(config->saved_path, changes, err);
	if (ret < 0)
		return ret;
	config->unreadable.code = 0;
	json_object_foreach(changes, name, entry)
		json_object_foreach_safe(config->ignored, next, ignored,
					 note) if (sc_key_is_within(ignored, name))
			json_object_del(config->ignored, ignored);
	return 0;
}

static int begin_change(struct sc_config *config, struct sc_key *key, const char *name,
			struct sc_error *err)
{
	int ret = sc_draft_begin(config, err);

	return ret < 0 ? ret
		       : sc_key_claim(key, config->sources.schema, config->draft.settings, name,
				      err);
}

static int finish_set(struct sc_config *config, const struct sc_key *key, const char *value,
		      struct sc_error *err)
{
	struct sc_stack *draft = &config->draft;
	int ret = sc_key_parse(key, draft->settings, value, err);

	if (ret == 0)
		ret = sc_layer_put(draft->layers[SC_ORIGIN_LIVE], key, draft->settings, 0, err);
	return ret < 0 ? ret : sc_draft_commit(config, err);
}

int sc_config_set(struct sc_config *config, const char *key, const char *value,
		  struct sc_error *err)
{
	struct sc_key found;
	int ret = begin_change(config, &found, key, err);

	if (ret == 0 && !sc_key_is_open_to(&found, value))
		ret = sc_refuse_file_only(found.name, err);
	return ret < 0 ? ret : finish_set(config, &found, value, err);
}

int sc_config_section_set(struct sc_config *config, const char *key, const char *value,
			  struct sc_error *err)
{
	struct sc_key found;
	int ret = begin_change(config, &found, key, err);

	if (ret == 0)
		ret = sc_draft_admit(config, &found, value, err);
	return ret < 0 ? ret : finish_set(config, &found, value, err);
}

int sc_config_unset(struct sc_config *config, const char *key, struct sc_error *err)
{
	struct sc_key found;
	int ret = begin_change(config, &found, key, err);
	json_t *changes;
	bool was_saved;

	if (ret == 0 && found.row->file_only)
		ret = sc_refuse_file_only(found.name, err);
	if (ret == 0 && !json_object_get(config->ignored, found.name))
		ret = sc_key_find(&found, config->sources.schema, config->now.settings, key, err);
	if (ret < 0)
		return ret;
	json_object_del(config->draft.layers[SC_ORIGIN_LIVE], found.name);
	was_saved = json_object_del(config->draft.layers[SC_ORIGIN_SAVED], found.name) == 0 ||
		    json_object_get(config->ignored, found.name);
	ret = sc_draft_commit(config, err);
	if (ret < 0 || !was_saved)
		return ret;
	changes = json_pack("{s:n}", found.name);
	ret = changes ? sc_config_store(config, changes, err) : sc_fail_no_memory(err);
	json_decref(changes);
	return ret < 0 ? sc_error_prefix(err, "%s is unset only until a restart", found.name) : 0;
}

/* Takes the keys of one section out of a layer, and into another unless that is NULL. */
static void move_section(json_t *to, json_t *from, const char *key)
{
	const char *name;
	json_t *entry;
	void *next;

	json_object_foreach_safe(from, next, name, entry)
	{
		if (!sc_key_same_section(name, key))
			continue;
		if (to)
			json_object_set(to, name, entry);
		json_object_del(from, name);
	}
}

int sc_config_section_remove(struct sc_config *config, const char *section, struct sc_error *err)
{
	json_t **layers = config->draft.layers;
	struct sc_key key;
	int ret = sc_key_find_section(&key, config->sources.schema, config->now.settings, section,
				      err);

	if (ret == 0 && sc_key_is_from_file(&key, config->now.settings))
		ret = sc_refuse(err, EPERM, "edit the settings file and reload",
				"[%s] belongs to the file or the command line", section);
	if (ret == 0)
		ret = sc_draft_begin(config, err);
	if (ret < 0)
		return ret;
	move_section(NULL, layers[SC_ORIGIN_LIVE], key.name);
	move_section(layers[SC_LAYER_REMOVED], layers[SC_ORIGIN_SAVED], key.name);
	if (sc_draft_commit(config, err) < 0)
		return sc_refuse(err, EINVAL, "change that first", "[%s] is in use by %.*s",
				 section, (int)strcspn(err->message, ":"), err->message);
	return 0;
}

int sc_config_revert(struct sc_config *config, const char *name, struct sc_error *err)
{
	json_t **layers = config->draft.layers, *entry;
	int ret = sc_draft_begin(config, err);
	const char *key;
	void *next;

	if (ret < 0)
		return ret;
	json_object_foreach_safe(layers[SC_ORIGIN_LIVE], next, key, entry)
	{
		const struct sc_setting *row = sc_schema_find_row(config->sources.schema, key);

		if (name ? sc_key_is_within(key, name) : !(row && row->fail_safe))
			json_object_del(layers[SC_ORIGIN_LIVE], key);
	}
	json_object_foreach(config->now.layers[SC_LAYER_REMOVED], key, entry)
		if (!name || sc_key_is_within(key, name))
			move_section(layers[SC_ORIGIN_SAVED], layers[SC_LAYER_REMOVED], key);
	return sc_draft_commit(config, err);
}

/* Stores a layer's values, each with what the file now says, in place of any removed sections. */
static int save_layer(struct sc_config *config, json_t *layer, json_t *removed,
		      struct sc_error *err)
{
	json_t *changes = json_object(), *kept = json_object(), *entry;
	char section[SC_KEY_SIZE];
	const char *name;
	int ret = 0;

	json_object_foreach(removed, name, entry) {
		snprintf(section, sizeof(section), "%.*s", sc_key_section_length(name), name);
		ret |= json_object_set_new(changes, section, json_null());
	}
	json_object_foreach(layer, name, entry) {
		const char *in_file = sc_layer_value(config->now.layers[SC_ORIGIN_FILE], name);

		ret |= json_object_set_new(kept, name,
					   sc_saved_entry(sc_layer_value(layer, name), in_file));
	}
	ret |= json_object_update(changes, kept);
	ret = ret ? sc_fail_no_memory(err) : sc_config_store(config, changes, err);
	if (ret == 0 && json_object_update(config->now.layers[SC_ORIGIN_SAVED], kept) < 0)
		ret = sc_fail_no_memory(err);
	json_decref(changes);
	json_decref(kept);
	return ret;
}

int sc_config_save(struct sc_config *config, struct sc_error *err)
{
	json_t *live = config->now.layers[SC_ORIGIN_LIVE];
	json_t *removed = config->now.layers[SC_LAYER_REMOVED];
	int count = (int)(json_object_size(live) + json_object_size(removed));
	int ret = save_layer(config, live, removed, err);

	if (ret < 0)
		return ret;
	json_object_clear(removed);
	return count;
}

int sc_config_keep(struct sc_config *config, const char *key, struct sc_error *err)
{
	struct sc_key found;
	int ret = sc_key_find(&found, config->sources.schema, config->now.settings, key, err);
	json_t *layer;

	if (ret < 0)
		return ret;
	layer = json_object();
	ret = sc_layer_put(layer, &found, config->now.settings, 0, err);
	if (ret == 0 && !sc_key_is_open_to(&found, sc_layer_value(layer, found.name)))
		ret = sc_refuse_file_only(found.name, err);
	if (ret == 0)
		ret = save_layer(config, layer, NULL, err);
	json_decref(layer);
	return ret;
}
