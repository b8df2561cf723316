/* Choosing a camera by what it can do. */
#pragma once

#include "io/source/v4l2/node.h"

/* Opens the camera that "auto" means for this request: for the second eye, not the first's. */
int sc_camera_choose(struct sc_video_node *node, const struct sc_source_request *request,
		     struct sc_error *err);

/* Whether "auto" has no better camera for this request than a Pi camera module would be. */
bool sc_camera_leaves_it_to_picam(const struct sc_source_request *request);

int sc_camera_found_none(struct sc_error *err);
int sc_camera_no_format(const struct sc_video_node *node, struct sc_error *err);
