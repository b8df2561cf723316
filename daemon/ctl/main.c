/* saccadectl: sends one command to saccaded and shows the reply. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/file.h"
#include "base/text.h"
#include "build_config.h"
#include "ctl/client.h"
#include "ctl/show.h"
#include "ctl/snapshot.h"
#include "protocol/command.h"

enum status {
	DONE = 0,
	FAILED = 1,
	BAD_USAGE = 2,
	NO_DAEMON = 3,
};

struct request {
	const char *socket; /* Or NULL. */
	bool json;
	const char *answer; /* For --help and --version, which need no daemon. */
	char **words;
	int count;
};

static const char usage[] =
	"Usage: saccadectl [--socket PATH] [--json] COMMAND...\n"
	"Sends a command to saccaded.\n"
	"\n"
	"  status               What it is doing, and what is missing.\n"
	"  mode NAME            Switch modes; 'modes' lists them.\n"
	"  get [KEY]            Read settings; 'set KEY VALUE' changes one, 'save' keeps it.\n"
	"  snapshot [FILE]      Write the picture as a PNG; - is standard output.\n"
	"  watch [EVENT...]     Print events as they happen.\n"
	"  history [N]          The last gestures, actions and device changes.\n"
	"  help                 List every command.\n"
	"\n"
	"  --socket PATH        Else $SACCADE_SOCKET, your own daemon's, or the service's.\n"
	"  --json               Print replies and events as JSON lines.\n"
	"  --help, --version\n"
	"\n"
	"Exit status: 0 done, 1 it failed, 2 bad usage or value, 3 no daemon answers.\n";

static enum status complain(const char *message, enum status status)
{
	char line[1024];

	sc_text_copy_printable(line, sizeof(line), message);
	fprintf(stderr, "saccadectl: %s\n", line);
	return status;
}

/* Not getopt: "servo -10 5" has no options, and "status --json" has one. */
static int read_arguments(struct request *request, int argc, char **argv, struct sc_error *err)
{
	bool options_over = false;

	*request = (struct request){ .words = argv };
	for (int i = 1; i < argc; i++) {
		const char *word = argv[i];

		if (options_over || (strncmp(word, "--", 2) != 0 && strcmp(word, "-h") != 0))
			request->words[request->count++] = argv[i];
		else if (strcmp(word, "--") == 0)
			options_over = true;
		else if (strcmp(word, "--json") == 0)
			request->json = true;
		else if (strncmp(word, "--socket=", 9) == 0)
			request->socket = word + 9;
		else if (strcmp(word, "--socket") == 0)
			request->socket = i + 1 < argc ? argv[++i] : "";
		else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
			request->answer = usage;
		else if (strcmp(word, "--version") == 0)
			request->answer = "saccadectl " SC_VERSION "\n";
		else
			return sc_refuse(err, EINVAL, "see saccadectl --help",
					 "unknown option '%s'", word);
	}
	if (request->socket && !*request->socket)
		return sc_refuse(err, EINVAL, "see saccadectl --help", "--socket needs a path");
	return 0;
}

static bool is(const struct request *request, const char *command)
{
	return sc_name_equal(request->words[0], command);
}

static int check_snapshot(const struct request *request, struct sc_error *err)
{
	if (request->count > 2)
		return sc_refuse(err, EINVAL, "use snapshot [FILE]", "too many words");
	if (request->count == 2 && (sc_path_has_extension(request->words[1], ".jpg") ||
				    sc_path_has_extension(request->words[1], ".jpeg")))
		return sc_refuse(err, EINVAL, "end its name in .png", "a snapshot is a PNG");
	return 0;
}

static int make_line(char line[SC_COMMAND_LINE_SIZE], const struct request *request,
		     struct sc_error *err)
{
	sc_text_copy(line, SC_COMMAND_LINE_SIZE,
		     is(request, "watch") ? "subscribe" : request->words[0]);
	if (is(request, "snapshot"))
		return check_snapshot(request, err);
	for (int i = 1; i < request->count; i++)
		sc_text_append(line, SC_COMMAND_LINE_SIZE, " %s",
			       *request->words[i] ? request->words[i] : "\"\"");
	if (strlen(line) >= SC_COMMAND_LINE_SIZE - 1)
		return sc_refuse(err, EINVAL, "keep it under 4 kB", "the command is too long");
	if (strpbrk(line, "\r\n"))
		return sc_refuse(err, EINVAL, "send one line at a time",
				 "the command holds a line break");
	return 0;
}

/* Prints and removes the list that a reload may carry. Returns its length. */
static size_t show_problems(json_t *reply)
{
	json_t *problems = json_object_get(reply, "problems"), *problem;
	size_t index, count = json_array_size(problems);

	json_array_foreach(problems, index, problem)
		if (json_is_string(problem))
			complain(json_string_value(problem), FAILED);
	json_object_del(reply, "problems");
	return count;
}

static enum status show_refusal(const struct request *request, const struct sc_client *client,
				json_t *reply)
{
	static const char *const usage_codes[] = { "unknown-command", "usage", "invalid",
						   "not-found" };
	const char *code = "", *message = "the daemon said no";
	struct sc_suggestion nearest = { .typed = request->words[0] };

	json_unpack(reply, "{s?s, s?s}", "code", &code, "error", &message);
	/* The one command that the daemon cannot suggest. */
	sc_suggestion_offer(&nearest, "watch");
	if (request->json)
		fputs(client->line, stdout);
	else if (nearest.distance == 1)
		complain("unknown command; did you mean watch?", FAILED);
	else
		complain(show_problems(reply) ? "nothing changed" : message, FAILED);
	for (size_t i = 0; i < SC_COUNT(usage_codes); i++)
		if (strcmp(code, usage_codes[i]) == 0)
			return BAD_USAGE;
	return FAILED;
}

static enum status watch(const struct request *request, struct sc_client *client)
{
	struct sc_error error;
	int ret = 0;

	while (ret == 0 && fflush(stdout) == 0) {
		json_t *event = NULL;

		ret = sc_client_next_event(client, &event, &error);
		if (ret == 0 && request->json)
			fputs(client->line, stdout);
		else if (ret == 0)
			sc_show_event(event);
		json_decref(event);
	}
	return ret < 0 ? complain(error.message, NO_DAEMON) : FAILED;
}

static enum status save_snapshot(const struct request *request, json_t *reply)
{
	const char *png = json_string_value(json_object_get(reply, "png"));
	char dated[48], shown[SC_PATH_SIZE];
	const char *path = request->count > 1 ? request->words[1] : dated;
	time_t now = time(NULL);
	struct sc_error error;
	struct tm local;

	strftime(dated, sizeof(dated), "saccade-%Y%m%d-%H%M%S.png", localtime_r(&now, &local));
	if (!png)
		return complain("the reply holds no picture", FAILED);
	if (sc_snapshot_write(path, png, &error) < 0)
		return complain(error.message, FAILED);
	if (strcmp(path, "-") == 0)
		return DONE;
	sc_text_copy_printable(shown, sizeof(shown), path);
	json_object_del(reply, "png");
	json_object_set_new(reply, "file", json_string(shown));
	if (request->json)
		json_dumpf(reply, stdout, JSON_COMPACT);
	puts(request->json ? "" : shown);
	return DONE;
}

static enum status follow_reply(const struct request *request, struct sc_client *client,
				json_t *reply)
{
	if (!json_is_true(json_object_get(reply, "ok")))
		return show_refusal(request, client, reply);
	if (is(request, "watch") || is(request, "subscribe"))
		return watch(request, client);
	if (is(request, "snapshot") && (request->count > 1 || !request->json))
		return save_snapshot(request, reply);
	if (request->json) {
		fputs(client->line, stdout);
	} else {
		show_problems(reply);
		sc_show_reply(request->words[0], reply);
	}
	return DONE;
}

static enum status run(const struct request *request)
{
	char line[SC_COMMAND_LINE_SIZE];
	struct sc_error error;
	struct sc_client client;
	json_t *reply = NULL;
	enum status status;

	if (make_line(line, request, &error) < 0)
		return complain(error.message, BAD_USAGE);
	if (sc_client_init(&client, request->socket, &error) < 0 ||
	    sc_client_ask(&client, line, &reply, &error) < 0)
		status = complain(error.message, NO_DAEMON);
	else
		status = follow_reply(request, &client, reply);
	json_decref(reply);
	sc_client_finish(&client);
	return status;
}

int main(int argc, char **argv)
{
	struct request request;
	struct sc_error error;
	enum status status = DONE;

	if (read_arguments(&request, argc, argv, &error) < 0)
		return complain(error.message, BAD_USAGE);
	if (request.answer) {
		fputs(request.answer, stdout);
	} else if (request.count == 0) {
		fputs(usage, stderr);
		status = BAD_USAGE;
	} else {
		status = run(&request);
	}
	if (fflush(stdout) != 0 || ferror(stdout))
		status = complain("cannot write to standard output", FAILED);
	return status;
}
