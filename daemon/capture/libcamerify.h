/* Without rpicam-vid, a Pi camera module needs libcamera preloaded, which libcamerify does. */
#pragma once

#include "io/source/settings.h"

bool sc_libcamerify_is_installed(void);

/*
 * Becomes "libcamerify saccaded ARGUMENTS", keeping the process id, if the settings ask for a
 * camera and only that would reach one. Otherwise returns. Call it before any thread starts.
 */
void sc_libcamerify_if_needed(const struct sc_camera_settings *settings, char **argv);

/* Whether camera.source = auto could read a video node, under libcamerify if need be. */
bool sc_has_usable_video_node(void);

/* Whether there is a camera. A Pi module counts even if what reads it has yet to be installed. */
bool sc_has_camera(void);
