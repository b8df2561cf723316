#include "nn/model_store.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/text.h"
#include "build_config.h"
#include "dsp/dsp.h"
#include "nn/activation_ranges.h"
#include "nn/normalize.h"

/* More would wait on memory and on each other for longer than they save. */
#define MAX_AUTO_THREADS 3
#define REMEDY "reinstall Saccade, or run tools/fetch-models on that folder, and restart"

/*
 * The files are pinned: the decoders know their outputs, the pose classifier knows their habits,
 * and a flipped bit among the weights would otherwise pass for a hand that is hard to see.
 */
static const struct model_file {
	const char *name;
	size_t size;
	uint32_t hash;
	int side, multiply_adds;
	struct sc_normalization normalization;
} files[SC_MODEL_COUNT] = {
	[SC_MODEL_PALM] = { "palm_detection_full.tflite",
			    2341280,
			    0xa49469b4,
			    192,
			    337333248,
			    { 1, 0 } },
	[SC_MODEL_LANDMARKS] = { "hand_landmark_full.tflite",
				 5478688,
				 0x38b0f5d9,
				 224,
				 330968800,
				 { 0.4f, 0 } },
	[SC_MODEL_LIGHT_LANDMARKS] = { "hand_landmark_lite.tflite",
				       2071408,
				       0x501b03b3,
				       224,
				       145605824,
				       { 0.4f, 0 } },
	[SC_MODEL_NEAR_FACE] = { "face_detection_short_range.tflite",
				 229032,
				 0x3ec400a6,
				 128,
				 30760960,
				 { 1, -1 } },
	[SC_MODEL_FAR_FACE] = { "face_detection_full_range.tflite",
				1083984,
				0x7633681d,
				192,
				105671232,
				{ 1, -1 } },
};

static uint32_t fnv1a(const uint8_t *bytes, size_t size)
{
	uint32_t hash = 2166136261u;

	for (size_t i = 0; i < size; i++)
		hash = (hash ^ bytes[i]) * 16777619u;
	return hash;
}

static struct sc_error *problem_of(struct sc_models *models, enum sc_model model)
{
	return model < SC_MODEL_NEAR_FACE ? &models->report.hand_problem
					  : &models->report.face_problem;
}

/* Beside the program in a build folder or an unpacked package; else where it was installed. */
static void find_folder(char *folder, size_t size)
{
	static const char *const beside[] = { "models", "share/saccade/models" };
	char program[SC_PATH_SIZE] = "";
	char *slash = NULL;

	if (readlink("/proc/self/exe", program, sizeof(program) - 1) > 0)
		slash = strrchr(program, '/');
	if (slash) {
		*slash = '\0';
		slash = strrchr(program, '/');
	}
	for (size_t i = 0; slash && i < SC_COUNT(beside); i++) {
		snprintf(folder, size, "%.*s/%s", (int)(slash - program), program, beside[i]);
		if (access(folder, F_OK) == 0)
			return;
	}
	sc_text_copy(folder, size, SC_MODELS_DIRECTORY);
}

static int check_file(const char *path, const struct model_file *file, struct sc_error *err)
{
	struct stat info;

	if (stat(path, &info) < 0 || access(path, R_OK) < 0)
		return sc_fail(err, errno, REMEDY, "cannot read the model %s", path);
	if (!S_ISREG(info.st_mode) || info.st_size != (off_t)file->size)
		return sc_refuse(err, EINVAL, REMEDY, "the model %s is damaged (wrong size)", path);
	return 0;
}

static enum sc_precision precision_of(const struct sc_model_report *report, enum sc_model model)
{
	return model == SC_MODEL_LANDMARKS || model == SC_MODEL_LIGHT_LANDMARKS
		       ? report->precision
		       : report->detector_precision;
}

static int load_file(struct sc_models *models, enum sc_model model, const char *path,
		     struct sc_error *err)
{
	const struct model_file *file = &files[model];
	const struct sc_network_options options = {
		&models->runtime,
		precision_of(&models->report, model),
		sc_calibrations[model],
	};
	struct sc_graph *graph = malloc(sizeof(*graph));
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret =
		graph ? sc_file_read(&bytes, &size, path, file->size, err) : sc_fail_no_memory(err);

	if (ret == 0 && fnv1a(bytes, size) != file->hash)
		ret = sc_refuse(err, EINVAL, REMEDY, "the model %s is damaged (wrong checksum)",
				path);
	if (ret == 0)
		ret = sc_graph_parse(graph, bytes, size, err);
	if (ret == 0)
		ret = sc_network_create(&models->networks[model], graph, &options, err);
	free(bytes);
	free(graph);
#ifdef __GLIBC__
	/* Loading frees twice what it keeps, in holes that glibc would hold on to for good. */
	malloc_trim(0);
#endif
	return ret;
}

/* One core is left for capture, the screen and the servos. */
static int choose_threads(const struct sc_model_options *options)
{
	cpu_set_t allowed;
	int cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;

	if (options->threads > 0)
		return sc_min(options->threads, SC_MODEL_MAX_THREADS);
	return sc_clamp((options->board ? options->board->cores : cores) - 1, 1, MAX_AUTO_THREADS);
}

/*
 * int8 needs vectors to be fast. The detectors gain less from it than the landmark models do, and
 * so run in half floats where the processor has them, as a Pi 5 does.
 */
static void choose_precision(struct sc_model_report *report, enum sc_precision wanted)
{
	unsigned vectors = sc_cpu_flags();

	report->precision = report->detector_precision = wanted;
	if (wanted != SC_PRECISION_AUTO)
		return;
	report->precision = report->board || vectors ? SC_PRECISION_INT8 : SC_PRECISION_FLOAT;
	report->detector_precision =
		!report->board && vectors & SC_CPU_NEON && sc_backend_has_half()
			? SC_PRECISION_HALF
			: report->precision;
}

void sc_models_init_with(struct sc_models *models, const struct sc_model_options *options)
{
	char path[SC_PATH_SIZE + 64];

	memset(models, 0, offsetof(struct sc_models, pixels));
	models->warp.dsp = sc_dsp_select(sc_cpu_flags());
	models->runtime.kernels = sc_cpu_flags() ? &sc_nn_kernels_vector : &sc_nn_kernels_plain;
	models->warp.kernels = models->runtime.kernels;
	models->runtime.threads = (struct sc_nn_threads){ 0 };
	models->report.board = options->board;
	models->report.threads = choose_threads(options);
	choose_precision(&models->report, options->precision);
	if (strcmp(options->folder, "auto") == 0)
		find_folder(models->folder, sizeof(models->folder));
	else
		sc_text_copy(models->folder, sizeof(models->folder), options->folder);
	for (int model = 0; model < SC_MODEL_COUNT; model++) {
		struct sc_error *problem = problem_of(models, model);

		snprintf(path, sizeof(path), "%s/%s", models->folder, files[model].name);
		if (!problem->code && sc_backend_check(problem) == 0)
			check_file(path, &files[model], problem);
	}
}

void sc_models_init(struct sc_models *models, const char *folder)
{
	sc_models_init_with(models, &(struct sc_model_options){ folder });
}

void sc_models_finish(struct sc_models *models)
{
	for (int model = 0; model < SC_MODEL_COUNT; model++)
		sc_network_destroy(models->networks[model]);
	sc_backend_stop_threads(models->runtime.threads.pool);
	sc_warp_finish(&models->warp);
}

struct sc_network *sc_models_load(struct sc_models *models, enum sc_model model)
{
	struct sc_error *problem = problem_of(models, model);
	char path[SC_PATH_SIZE + 64];

	if (!models->networks[model] && !problem->code) {
		snprintf(path, sizeof(path), "%s/%s", models->folder, files[model].name);
		load_file(models, model, path, problem);
	}
	return models->networks[model];
}

/* Started by the thread that runs the models, they inherit its name, priority and signal mask. */
static void start_threads(struct sc_models *models)
{
	if (models->runtime.threads.pool || models->report.board)
		return;
	models->runtime.threads.pool = sc_backend_start_threads(models->report.threads);
	if (!models->runtime.threads.pool)
		models->report.threads = 1;
}

static void count_run(struct sc_model_report *report, enum sc_model model,
		      const struct sc_network *network)
{
	report->runs[model]++;
	for (int precision = SC_PRECISION_FLOAT; precision < SC_PRECISION_COUNT; precision++) {
		int64_t count = sc_network_multiply_adds(network, precision);

		report->multiply_adds += count;
		if (report->board)
			report->board_ns +=
				sc_board_time_ns(report->board, count, precision, report->threads);
	}
}

const struct sc_network *sc_models_infer(struct sc_models *models,
					 const struct sc_fitted_frame *fitted,
					 const struct sc_model_input *input)
{
	const struct model_file *file = &files[input->model];
	int width = input->width ? input->width : file->side;
	int height = input->height ? input->height : width;
	struct sc_network *network = sc_models_load(models, input->model);
	const struct sc_activations *values =
		network ? sc_network_input(network, width, height) : NULL;
	struct sc_normalization normalization = file->normalization;

	if (!values || !sc_warp_rectangle(&models->warp, fitted, &input->region, models->pixels,
					  width, height))
		return NULL;
	normalization.gray = input->gray;
	sc_normalize(models->runtime.kernels, values, models->pixels, &normalization);
	count_run(&models->report, input->model, network);
	if (models->on_run)
		models->on_run(models);
	start_threads(models);
	return sc_network_run(network) ? network : NULL;
}

int sc_model_side(enum sc_model model)
{
	return files[model].side;
}

int64_t sc_model_multiply_adds(enum sc_model model, int width, int height)
{
	int64_t count = files[model].multiply_adds;

	return width ? count * width * height / files[model].side / files[model].side : count;
}
