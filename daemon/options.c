#include "options.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "nn/board_speed.h"

#define SEE_HELP "see saccaded --help"
#define MAX_FRAMES 1e15

enum id {
	CONFIG,
	SET,
	SOURCE,
	MODE,
	BATCH,
	FRAMES,
	OUTPUT,
	EVENTS,
	BOARD,
	TASK,
};

/* clang-format off */
static const struct row {
	const char *name, *argument;
	enum id id;
	enum sc_task task;
	const char *help;
} rows[] = {
	{ "config", "FILE", CONFIG, .help = "Read this settings file." },
	{ "set", "SECTION.KEY=VALUE", SET, .help = "Outrank the file for one setting." },
	{ "source", "SOURCE", SOURCE,
	  .help = "auto, picam, a node, an address, demo, a file, a folder or -." },
	{ "mode", "NAME", MODE, .help = "Start in this mode, or chain: gaussian,sobel." },
	{ "batch", NULL, BATCH, .help = "Handle every frame once, with no devices, then exit." },
	{ "frames", "N", FRAMES, .help = "Stop after N frames, looping a shorter file." },
	{ "output", "FILE", OUTPUT,
	  .help = "Write .png or .ppm (%d: every frame), .y4m, .mp4, - or null." },
	{ "events", "FILE", EVENTS, .help = "Write events as JSON lines; - is standard output." },
	{ "board", "pi4|pi3", BOARD, .help = "With --batch: run the models at that board's speed." },
	{ "check", NULL, TASK, SC_TASK_CHECK, "Validate the settings and exit." },
	{ "print-config", NULL, TASK, SC_TASK_PRINT_CONFIG,
	  "Print the settings, and where each came from." },
	{ "list-modes", NULL, TASK, SC_TASK_LIST_MODES, "List the modes." },
	{ "doctor", NULL, TASK, SC_TASK_DOCTOR, "List the devices, and how to fix any problem." },
	{ "has-camera", NULL, TASK, SC_TASK_HAS_CAMERA, "Exit with 0 if there is a camera, else 1." },
	{ "release-servos", NULL, TASK, SC_TASK_RELEASE_SERVOS,
	  "Switch the servos off, as after a crash." },
	{ "help", NULL, TASK, SC_TASK_HELP, "Print this help." },
	{ "version", NULL, TASK, SC_TASK_VERSION, "Print the version." },
};
/* clang-format on */

/* Above every short option's letter. */
#define FIRST_CODE 256

static int add_setting(struct sc_options *options, const char *prefix, const char *text,
		       struct sc_error *err)
{
	if (asprintf(&options->settings[options->setting_count], "%s%s", prefix, text) < 0)
		return sc_fail_no_memory(err);
	options->setting_count++;
	return 0;
}

static int set_frames(struct sc_options *options, const char *text, struct sc_error *err)
{
	double count;

	if (strpbrk(text, ".,") || !sc_parse_number(text, &count) || count < 1 ||
	    count > MAX_FRAMES)
		return sc_refuse(err, EINVAL, "use a whole number from 1 up",
				 "--frames cannot be '%.40s'", text);
	options->run.frames = (int64_t)count;
	return 0;
}

static int set_task(struct sc_options *options, const struct row *row, struct sc_error *err)
{
	for (const struct row *other = rows; other < rows + SC_COUNT(rows); other++)
		if (other != row && other->id == TASK && other->task == options->task &&
		    row->task != SC_TASK_HELP && other->task != SC_TASK_HELP)
			return sc_refuse(err, EINVAL, "use one at a time",
					 "--%s and --%s do not go together", other->name,
					 row->name);
	if (options->task != SC_TASK_HELP)
		options->task = row->task;
	return 0;
}

static int take(struct sc_options *options, const struct row *row, const char *argument,
		struct sc_error *err)
{
	if (row->argument && !*argument)
		return sc_refuse(err, EINVAL, SEE_HELP, "--%s needs %s", row->name, row->argument);
	switch (row->id) {
	case CONFIG:
		options->config = argument;
		break;
	case SET:
		return add_setting(options, "", argument, err);
	case SOURCE:
		return add_setting(options, "camera.source=", argument, err);
	case MODE:
		return add_setting(options, "pipeline.mode=", argument, err);
	case BATCH:
		options->batch = true;
		break;
	case FRAMES:
		return set_frames(options, argument, err);
	case OUTPUT:
		options->run.output = argument;
		break;
	case EVENTS:
		options->run.events = argument;
		break;
	case BOARD:
		if (!sc_board_find(argument))
			return sc_refuse(err, EINVAL, "use " SC_BOARD_NAMES,
					 "--board cannot be '%.40s'", argument);
		options->run.board = argument;
		break;
	case TASK:
		return set_task(options, row, err);
	}
	return 0;
}

static int refuse_option(const char *typed, struct sc_error *err)
{
	char name[48];
	struct sc_suggestion nearest = { .typed = name };

	sc_text_copy(name, sizeof(name), typed + strspn(typed, "-"));
	name[strcspn(name, "=")] = '\0';
	for (size_t i = 0; i < SC_COUNT(rows); i++)
		sc_suggestion_offer(&nearest, rows[i].name);
	if (nearest.distance > 3 || strlen(name) < 3)
		return sc_refuse(err, EINVAL, SEE_HELP, "unknown option '%.48s'", typed);
	return sc_refuse(err, EINVAL, NULL, "unknown option '%.48s'; did you mean --%s?", typed,
			 nearest.best);
}

int sc_options_init(struct sc_options *options, int argc, char **argv, struct sc_error *err)
{
	struct option table[SC_COUNT(rows) + 1] = { { 0 } };
	int ret = 0;

	*options = (struct sc_options){ .settings = calloc((size_t)argc + 1, sizeof(char *)) };
	if (!options->settings)
		return sc_fail_no_memory(err);
	for (int i = 0; i < (int)SC_COUNT(rows); i++)
		table[i] = (struct option){ rows[i].name, rows[i].argument != NULL, NULL,
					    FIRST_CODE + i };
	/* With "+", getopt reads the words in order, so the one at optind is the one it refuses. */
	for (int word = optind, code; ret == 0; word = optind) {
		code = getopt_long(argc, argv, "+:h", table, NULL);
		if (code == -1)
			break;
		if (code == 'h')
			options->task = SC_TASK_HELP;
		else if (code == '?')
			ret = refuse_option(argv[word], err);
		else if (code == ':')
			ret = take(options, &rows[optopt - FIRST_CODE], "", err);
		else
			ret = take(options, &rows[code - FIRST_CODE], optarg, err);
	}
	if (ret == 0 && optind < argc)
		return sc_refuse(err, EINVAL, "a picture or clip goes after --source",
				 "unexpected '%s'", argv[optind]);
	if (ret == 0 && options->run.board && !options->batch)
		return sc_refuse(err, EINVAL, "add --batch", "--board is for recordings only");
	return ret;
}

void sc_options_finish(struct sc_options *options)
{
	for (int i = 0; i < options->setting_count; i++)
		free(options->settings[i]);
	free(options->settings);
}

void sc_options_print_help(FILE *out)
{
	fputs("Usage: saccaded [OPTION]...\n"
	      "Finds hands, skin and colours in a camera's picture, and acts on them.\n\n",
	      out);
	for (const struct row *row = rows; row < rows + SC_COUNT(rows); row++) {
		char usage[48];

		snprintf(usage, sizeof(usage), "--%s %s", row->name,
			 row->argument ? row->argument : "");
		fprintf(out, "  %-24s %s\n", usage, row->help);
	}
	fputs("\nExit status: 0 fine, 1 run-time failure, 2 bad usage or settings.\n"
	      "saccadectl speaks to a running daemon. The settings are in saccade.ini(5).\n",
	      out);
}
