/* Without rpicam-vid, a Pi camera module needs libcamera preloaded, which libcamerify does. */
#pragma once

#include "io/source/settings.h"

bool sc_libcamerify_is_installed(void);

/*
 * Becomes "libcamerify saccaded ARGUMENTS", keeping the process id, if the settings ask for a
 * camera and only that would reach one. Otherwise returns. Call it before any thread starts.
 */
void sc_libcamerify_if_needed(const struct sc_camera_settings *settings, char **argv);

/* Whether camera.source = auto would find a camera now, by any route. */
bool sc_has_camera(void);
