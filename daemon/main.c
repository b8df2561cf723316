/* saccaded: reads the command line and the settings, then does the one thing that was asked. */
#include <malloc.h>
#include <signal.h>
#include <unistd.h>

#include "base/address.h"
#include "build_config.h"
#include "capture/libcamerify.h"
#include "default_paths.h"
#include "doctor.h"
#include "engine/engine.h"
#include "io/servo/servo.h"
#include "log.h"
#include "options.h"
#include "output/overwrite.h"
#include "output/run_outputs.h"
#include "settings_warnings.h"

/* The config borrows these. */
struct paths {
	char file[SC_PATH_SIZE], state[SC_PATH_SIZE];
};

static struct sc_config_sources choose_sources(const struct sc_options *options,
					       struct paths *paths)
{
	struct sc_config_sources sources = {
		.schema = &sc_settings_schema,
		.file = options->config,
		/* Servos must go off even if the file was spoilt while the daemon ran. */
		.forgiving = options->task == SC_TASK_DOCTOR ||
			     options->task == SC_TASK_RELEASE_SERVOS ||
			     options->task == SC_TASK_LIST_MODES,
		.read_only = options->task != SC_TASK_RUN,
		.options = (const char *const *)options->settings,
		.option_count = options->setting_count,
	};

	if (options->batch)
		return sources;
	if (!sources.file) {
		sc_default_settings_file(paths->file);
		sources.file = paths->file;
		sources.file_is_optional = true;
	}
	if (sc_default_state_directory(paths->state))
		sources.state_directory = paths->state;
	return sources;
}

static void log_problems(const struct sc_problems *problems)
{
	int unlisted = problems->errors;

	for (int i = 0; i < problems->count; i++) {
		const struct sc_problem *problem = &problems->list[i];

		sc_log(problem->fatal ? LOG_ERR : LOG_WARNING, "%s", problem->error.message);
		unlisted -= problem->fatal;
	}
	if (unlisted)
		sc_log(LOG_ERR, "and %d more errors", unlisted);
}

static enum sc_exit check(const struct sc_config *config)
{
	const char *file = sc_config_file(config);
	struct sc_error error;

	if (sc_engine_check(sc_config_settings(config), &error) < 0)
		return sc_exit_with(SC_EXIT_USAGE, &error);
	if (file && access(file, F_OK) == 0)
		printf("%s: the settings are valid\n", file);
	else
		puts("the settings are valid; no settings file was read");
	return SC_EXIT_OK;
}

static enum sc_exit list_modes(const struct sc_settings *settings)
{
	struct sc_mode_entry list[SC_MAX_MODES];
	int count = sc_mode_list(list, &settings->filters);

	for (int i = 0; i < count; i++)
		printf("%-16s %s\n", list[i].name, list[i].summary);
	return SC_EXIT_OK;
}

static enum sc_exit use_settings(const struct sc_options *options, struct sc_config *config,
				 char **argv)
{
	struct sc_error error;

	switch (options->task) {
	case SC_TASK_CHECK:
		return check(config);
	case SC_TASK_LIST_MODES:
		return list_modes(sc_config_settings(config));
	case SC_TASK_PRINT_CONFIG:
		if (sc_config_print(config, stdout, &error) < 0)
			return sc_exit_with(SC_EXIT_FAILURE, &error);
		return SC_EXIT_OK;
	case SC_TASK_RELEASE_SERVOS:
		if (sc_servo_release(&sc_config_settings(config)->servo, &error) < 0)
			return sc_exit_with(SC_EXIT_FAILURE, &error);
		return SC_EXIT_OK;
	default:
		if (sc_overwrite_check(config, &options->run, &error) < 0)
			return sc_exit_with(SC_EXIT_FAILURE, &error);
		if (!options->batch)
			sc_libcamerify_if_needed(&sc_config_settings(config)->camera, argv);
		sc_address_hide_arguments(argv);
		return (options->batch ? sc_run_batch : sc_run_live)(config, &options->run);
	}
}

static enum sc_exit load_and_use_settings(const struct sc_options *options, char **argv)
{
	struct sc_problems problems = { 0 };
	enum sc_exit status = SC_EXIT_USAGE;
	struct sc_config *config = NULL;
	struct paths paths;
	struct sc_config_sources sources = choose_sources(options, &paths);

	sc_config_create(&config, &sources, &problems);
	if (config)
		sc_settings_warn(config, NULL, &problems);
	if (config && options->task == SC_TASK_DOCTOR) {
		sc_doctor_print(config, &problems, stdout);
		status = problems.errors ? SC_EXIT_USAGE : SC_EXIT_OK;
	} else {
		log_problems(&problems);
		if (config)
			status = use_settings(options, config, argv);
	}
	sc_config_destroy(config);
	return status;
}

static enum sc_exit do_task(const struct sc_options *options, char **argv)
{
	switch (options->task) {
	case SC_TASK_HELP:
		sc_options_print_help(stdout);
		return SC_EXIT_OK;
	case SC_TASK_VERSION:
		puts("saccaded " SC_VERSION);
		return SC_EXIT_OK;
	case SC_TASK_HAS_CAMERA:
		return sc_has_camera() ? SC_EXIT_OK : SC_EXIT_FAILURE;
	default:
		return load_and_use_settings(options, argv);
	}
}

int main(int argc, char **argv)
{
	struct sc_options options;
	struct sc_error error;
	enum sc_exit status;

	/* A closed pipe, or a file at its size limit, is then an error like any other. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
#ifdef M_MMAP_THRESHOLD
	/* Else glibc moves pictures onto the heap, which keeps them after they are freed. */
	mallopt(M_MMAP_THRESHOLD, 256 << 10);
#endif
	if (sc_options_init(&options, argc, argv, &error) < 0)
		status = sc_exit_with(SC_EXIT_USAGE, &error);
	else
		status = do_task(&options, argv);
	if (status == SC_EXIT_OK && options.task != SC_TASK_RUN &&
	    (fflush(stdout) != 0 || ferror(stdout))) {
		sc_fail(&error, errno ? errno : EIO, NULL, "cannot write to standard output");
		status = sc_exit_with(SC_EXIT_FAILURE, &error);
	}
	sc_options_finish(&options);
	return (int)status;
}
