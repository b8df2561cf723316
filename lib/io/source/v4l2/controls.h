/* Exposure, white balance and the rest of a camera's controls. */
#pragma once

#include "io/source/v4l2/node.h"

/*
 * Each control is looked for on the node, then on sensor_fd unless that is -1. One that the user
 * asked for and the camera lacks goes to the request's notice: the picture matters more.
 */
void sc_controls_apply(const struct sc_video_node *node, int sensor_fd,
		       const struct sc_source_request *request);
