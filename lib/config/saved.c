#include "config/saved.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "config/key.h"

#define SIZE_LIMIT (256 * 1024)

static int refuse_damaged(struct sc_error *err)
{
	return sc_refuse(err, EBADMSG, "mend it, or move it away to start afresh",
			 "the saved settings are damaged");
}

static int check(json_t *root, struct sc_error *err)
{
	json_int_t version = json_integer_value(json_object_get(root, "version"));
	json_t *entries = json_object_get(root, "settings"), *entry;
	const char *name;

	if (version > SC_SAVED_VERSION)
		return sc_refuse(err, ENOTSUP, "upgrade Saccade, or move it away to start afresh",
				 "the saved settings are from a newer Saccade");
	if (version < 1 || !json_is_object(entries))
		return refuse_damaged(err);
	json_object_foreach(entries, name, entry)
		if (!json_is_string(json_object_get(entry, "value")))
			return refuse_damaged(err);
	return 0;
}

static int parse(json_t **out, const char *text, struct sc_error *err)
{
	json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
	int ret = check(root, err);

	if (ret == 0)
		*out = json_incref(json_object_get(root, "settings"));
	json_decref(root);
	return ret;
}

int sc_saved_read(json_t **out, const char *path, struct sc_error *err)
{
	char *text = NULL;
	int ret = sc_file_read_text(&text, path, SIZE_LIMIT, err);

	if (ret == -ENOENT || ret == -ENOTDIR) {
		*out = json_object();
		return *out ? 0 : sc_fail_no_memory(err);
	}
	if (ret == -EILSEQ)
		refuse_damaged(err);
	else if (ret < 0)
		return ret;
	else
		ret = parse(out, text, err);
	free(text);
	return ret < 0 ? sc_error_prefix(err, "%s", path) : 0;
}

json_t *sc_saved_entry(const char *value, const char *file_value)
{
	return json_pack("{s:s, s:s*}", "value", value, "file", file_value);
}

const char *sc_saved_file_value(const json_t *entry)
{
	return json_string_value(json_object_get(entry, "file"));
}

static int write_entries(const char *path, json_t *entries, struct sc_error *err)
{
	json_t *root = json_pack("{s:i, s:O}", "version", SC_SAVED_VERSION, "settings", entries);
	char *text = json_dumps(root, JSON_INDENT(2));
	size_t length;
	int ret;

	json_decref(root);
	if (!text)
		return sc_fail_no_memory(err);
	length = strlen(text);
	text[length] = '\n';
	ret = sc_file_replace(path, text, length + 1, err);
	free(text);
	return ret;
}

static void forget(json_t *entries, const char *key_or_section)
{
	size_t length = strlen(key_or_section);
	const char *name;
	json_t *entry;
	void *next;

	json_object_foreach_safe(entries, next, name,
				 entry) if (sc_key_is_within(name, key_or_section) &&
					    (!name[length] || !strchr(name + length + 1, '.')))
		json_object_del(entries, name);
}

static int update(const char *path, json_t *changes, struct sc_error *err)
{
	json_t *before = NULL, *after, *entry;
	int ret = sc_saved_read(&before, path, err);
	const char *name;

	if (ret < 0)
		return ret;
	after = json_copy(before);
	json_object_foreach(changes, name, entry) {
		if (json_is_null(entry))
			forget(after, name);
		else if (json_object_set(after, name, entry) < 0)
			ret = sc_fail_no_memory(err);
	}
	/* Saving what is already there costs a memory card nothing. */
	if (ret == 0 && !json_equal(before, after))
		ret = write_entries(path, after, err);
	json_decref(before);
	json_decref(after);
	return ret;
}

int sc_saved_update(const char *path, json_t *changes, struct sc_error *err)
{
	int lock = sc_file_lock_folder(path, err), ret;

	if (lock < 0)
		return lock;
	ret = update(path, changes, err);
	close(lock);
	return ret;
}
