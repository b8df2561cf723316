/* Splits a line into words, finds its command, and wraps the outcome as a reply. */
#include "protocol/command.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "protocol/commands/handlers.h"
#include "service.h"

static const struct sc_command *find(int index, const struct sc_service_ops **owner)
{
	for (int service = -1; service < sc_service_count; service++) {
		const struct sc_command *row;

		*owner = service < 0 ? NULL : sc_services[service];
		row = *owner ? (*owner)->commands : sc_commands;
		for (; row && row->name; row++)
			if (index-- == 0)
				return row;
	}
	return NULL;
}

const struct sc_command *sc_command_at(int index)
{
	const struct sc_service_ops *owner;

	return find(index, &owner);
}

int sc_command_index(const char *text, size_t length)
{
	const struct sc_command *command;
	const char *end = text + length;
	int index = 0;

	while (text < end && (*text == ' ' || *text == '\t'))
		text++;
	for (length = 0; text + length < end && !isspace((unsigned char)text[length]);)
		length++;
	while ((command = sc_command_at(index)) &&
	       (strlen(command->name) != length || strncasecmp(command->name, text, length) != 0))
		index++;
	return index;
}

json_t *sc_command_refusal(const char *code, const char *message)
{
	char text[sizeof(((struct sc_error *)0)->message)];

	sc_text_copy_printable(text, sizeof(text), message);
	return json_pack("{sbssss}", "ok", false, "code", code, "error", text);
}

static const char *code_name(int code)
{
	switch (-code) {
	case EINVAL:
		return "invalid";
	case ENOENT:
		return "not-found";
	case EPERM:
		return "forbidden";
	case EAGAIN:
		return "unavailable";
	default:
		return "failed";
	}
}

/* Cuts the next word off *rest. Returns NULL when there is none. */
static char *next_word(char **rest)
{
	char *word = *rest + strspn(*rest, " \t"), *end = word + strcspn(word, " \t");

	*rest = *end ? end + 1 : end;
	*end = '\0';
	return *word ? word : NULL;
}

/* Quotes around the rest of a line keep its outer spaces, and can hold nothing at all. */
static char *unquote(char *text)
{
	size_t length = strlen(text);

	if (length < 2 || text[0] != '"' || text[length - 1] != '"')
		return text;
	text[length - 1] = '\0';
	return text + 1;
}

static bool read_words(struct sc_request *request, const struct sc_command *command, char *rest)
{
	while (*(rest = sc_text_trim(rest))) {
		if (request->count == command->max_words)
			return false;
		if (command->takes_rest && request->count == command->max_words - 1) {
			request->words[request->count++] = unquote(rest);
			break;
		}
		request->words[request->count++] = next_word(&rest);
	}
	return request->count >= command->min_words;
}

static json_t *refuse_name(const char *name)
{
	struct sc_suggestion nearest = { .typed = name };
	char message[256] = "";

	for (int i = 0; sc_command_at(i); i++)
		sc_suggestion_offer(&nearest, sc_command_at(i)->name);
	sc_text_append(message, sizeof(message),
		       "there is no command '%.64s'; did you mean '%s'? 'help' lists them all",
		       name, nearest.best);
	return sc_command_refusal("unknown-command", message);
}

/* Takes the reply, and makes it a refusal if the outcome was a failure. */
static json_t *conclude(json_t *reply, int outcome, const struct sc_error *err)
{
	json_t *refusal;

	if (outcome >= 0)
		return reply;
	refusal = sc_command_refusal(code_name(outcome), err->message);
	json_object_update_missing(refusal, reply);
	json_decref(reply);
	return refusal;
}

static json_t *run(const struct sc_command *command, struct sc_request *request, char *rest)
{
	struct sc_error err = { 0 };
	json_t *reply;

	if (!read_words(request, command, rest)) {
		sc_text_append(err.message, sizeof(err.message), "usage: %s", command->usage);
		return sc_command_refusal("usage", err.message);
	}
	reply = json_pack("{sb}", "ok", true);
	if (!reply)
		return NULL;
	return conclude(reply, command->run(request, reply, &err), &err);
}

json_t *sc_command_finish(const struct sc_host *host, int index)
{
	const struct sc_service_ops *owner;
	const struct sc_command *command = find(index, &owner);
	json_t *reply = json_pack("{sb}", "ok", true);
	struct sc_error err = { 0 };
	int ret = command->finish(sc_host_service(host, owner), reply, &err);

	if (ret != -EINPROGRESS)
		return conclude(reply, ret, &err);
	json_decref(reply);
	return NULL;
}

unsigned sc_command_subscribed(json_t *reply)
{
	unsigned events = 0;
	json_t *name;
	size_t index;

	json_array_foreach(json_object_get(reply, "events"), index, name)
		for (int type = 0; type < SC_EVENT_TYPE_COUNT; type++)
			if (strcmp(json_string_value(name), sc_event_type_name(type)) == 0)
				events |= 1U << type;
	return events;
}

json_t *sc_command_execute(const struct sc_host *host, const char *line)
{
	struct sc_request request = { .engine = host->engine,
				      .config = host->config,
				      .host = host };
	const struct sc_service_ops *owner;
	const struct sc_command *command;
	char copy[SC_COMMAND_LINE_SIZE], *rest, *name;

	if (!sc_text_copy(copy, sizeof(copy), line))
		return sc_command_refusal("too-long", "the line is too long; keep it under 4 kB");
	rest = sc_text_trim(copy);
	name = next_word(&rest);
	if (!name)
		return sc_command_refusal("usage", "the line is empty; 'help' lists the commands");
	command = find(sc_command_index(name, strlen(name)), &owner);
	if (!command)
		return refuse_name(name);
	if (owner && !(request.service = sc_host_service(host, owner)))
		return sc_command_refusal("unavailable", "the daemon is starting or stopping");
	return run(command, &request, rest);
}
