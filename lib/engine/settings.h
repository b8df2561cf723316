/* The settings that the engine reads. Plain data. */
#pragma once

#include "io/sink/settings.h"
#include "pantilt/settings.h"
#include "pipeline/mode_settings.h"
#include "pipeline/settings.h"

struct sc_engine_settings {
	struct sc_pipeline_settings pipeline;
	struct sc_mode_settings modes;
	struct sc_mount_settings mount;
	struct sc_output_settings output;
	bool side_by_side;	/* Each frame holds both eyes. */
	bool has_second_source; /* The second eye has frames of its own. */
};
