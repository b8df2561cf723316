#include "capture/libcamerify.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/child/subprocess.h"
#include "io/source/picam/picam.h"
#include "io/source/v4l2/enumerate.h"
#include "log.h"

#define PROGRAM "libcamerify"
#define TRIED "SACCADE_LIBCAMERIFIED" /* So that a wrapper which does not help runs only once. */

bool sc_libcamerify_is_installed(void)
{
	return sc_program_is_on_path(PROGRAM);
}

/* Where rpicam-vid is installed, it serves "auto" better: it has controls, focus and modes. */
static bool names_a_camera(const char *source)
{
	if (strcmp(source, "auto") == 0)
		return !sc_picam_is_installed();
	return strncmp(source, "/dev/video", 10) == 0 || strncmp(source, "/dev/v4l/", 9) == 0;
}

void sc_libcamerify_if_needed(const struct sc_camera_settings *settings, char **argv)
{
	char self[SC_PATH_SIZE] = "", **words;
	struct sc_error error;
	size_t count = 0;

	if (getenv(TRIED) || !names_a_camera(settings->source) || !sc_libcamerify_is_installed() ||
	    !sc_camera_needs_libcamerify() ||
	    readlink("/proc/self/exe", self, sizeof(self) - 1) < 0)
		return;
	while (argv[count])
		count++;
	words = calloc(count + 2, sizeof(*words));
	if (!words)
		return;
	memcpy(words + 1, argv, count * sizeof(*words));
	words[0] = PROGRAM;
	words[1] = self;
	sc_log(LOG_INFO, "the camera is a Pi camera module; running under " PROGRAM);
	setenv(TRIED, "1", 1);
	execvp(PROGRAM, words);
	sc_fail(&error, errno, "reinstall libcamera-tools", "cannot run " PROGRAM);
	sc_log(LOG_WARNING, "%s", error.message);
	free(words);
}

bool sc_has_usable_video_node(void)
{
	struct sc_camera_info cameras[SC_CAMERA_MAX_LISTED];
	int count = sc_camera_list(cameras, SC_CAMERA_MAX_LISTED);

	for (int i = 0; i < count; i++)
		if (cameras[i].kind == SC_CAMERA_COLOR || cameras[i].kind == SC_CAMERA_VIRTUAL ||
		    (cameras[i].kind == SC_CAMERA_RAW && sc_libcamerify_is_installed()))
			return true;
	return false;
}

bool sc_has_camera(void)
{
	struct sc_picam_module modules[SC_PICAM_MAX_MODULES];

	return sc_has_usable_video_node() || sc_camera_needs_libcamerify() ||
	       sc_picam_list(modules, NULL) > 0;
}
