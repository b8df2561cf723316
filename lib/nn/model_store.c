#include "nn/model_store.h"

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
#include "nn/normalize.h"

#define REMEDY "reinstall Saccade, or run tools/fetch-models on that folder, and restart"

/*
 * The files are pinned: the decoders know their outputs, the pose classifier knows their habits,
 * and a flipped bit among the weights would otherwise pass for a hand that is hard to see.
 */
static const struct model_file {
	const char *name;
	size_t size;
	uint32_t hash;
	float subject, black; /* As for sc_expose. */
} files[SC_MODEL_COUNT] = {
	[SC_MODEL_PALM] = { "palm_detection_full.tflite", 2341280, 0xa49469b4, 1, 0 },
	[SC_MODEL_LANDMARKS] = { "hand_landmark_full.tflite", 5478688, 0x38b0f5d9, 0.4f, 0 },
	[SC_MODEL_LIGHT_LANDMARKS] = { "hand_landmark_lite.tflite", 2071408, 0x501b03b3, 0.4f, 0 },
	[SC_MODEL_NEAR_FACE] = { "face_detection_short_range.tflite", 229032, 0x3ec400a6, 1, -1 },
	[SC_MODEL_FAR_FACE] = { "face_detection_full_range.tflite", 1083984, 0x7633681d, 1, -1 },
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

static int load_file(struct sc_models *models, enum sc_model model, const char *path,
		     struct sc_error *err)
{
	const struct model_file *file = &files[model];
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
		ret = sc_network_create(&models->networks[model], graph, &models->workspace, err);
	free(bytes);
	free(graph);
#ifdef __GLIBC__
	/* Loading frees twice what it keeps, in holes that glibc would hold on to for good. */
	malloc_trim(0);
#endif
	return ret;
}

void sc_models_init(struct sc_models *models, const char *folder)
{
	char path[SC_PATH_SIZE + 64];

	memset(models, 0, offsetof(struct sc_models, pixels));
	models->warp.dsp = sc_dsp_select(sc_cpu_flags());
	if (strcmp(folder, "auto") == 0)
		find_folder(models->folder, sizeof(models->folder));
	else
		sc_text_copy(models->folder, sizeof(models->folder), folder);
	for (int model = 0; model < SC_MODEL_COUNT; model++) {
		struct sc_error *problem = problem_of(models, model);

		snprintf(path, sizeof(path), "%s/%s", models->folder, files[model].name);
		if (!problem->code && sc_network_check_support(problem) == 0)
			check_file(path, &files[model], problem);
	}
}

void sc_models_finish(struct sc_models *models)
{
	for (int model = 0; model < SC_MODEL_COUNT; model++)
		sc_network_destroy(models->networks[model]);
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

const struct sc_network *sc_models_run(struct sc_models *models, enum sc_model model,
				       const struct sc_fitted_frame *fitted,
				       const struct sc_rotated_rect *region)
{
	struct sc_network *network = sc_models_load(models, model);
	int side;

	if (!network)
		return NULL;

	float *input = sc_network_input(network, &side);

	if (!sc_warp_crop(&models->warp, fitted, region, models->pixels, side))
		return NULL;
	sc_expose(input, models->pixels, side, files[model].subject, files[model].black);
	models->report.runs[model]++;
	if (models->on_run)
		models->on_run(models);
	return sc_network_run(network) ? network : NULL;
}
