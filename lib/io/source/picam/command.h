/* The command line of rpicam-vid. */
#pragma once

#include "io/source/picam/modes.h"
#include "io/source/settings.h"

#define SC_PICAM_PROGRAM "rpicam-vid"
#define SC_PICAM_MAX_WORDS 48

struct sc_picam_command {
	char *argv[SC_PICAM_MAX_WORDS + 1];
	char words[SC_PICAM_MAX_WORDS][24];
	int count;
	char unknown_control[32]; /* One of camera.controls that was left out; else empty. */
};

/* Bare YUV420 frames on standard output, until it is stopped. */
void sc_picam_command_init(struct sc_picam_command *command, int number,
			   const struct sc_picam_plan *plan,
			   const struct sc_camera_settings *settings);

/* The names that camera.controls may use. */
extern const char *const sc_picam_controls[];
