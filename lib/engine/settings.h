/* The settings that the engine reads. Plain data. */
#pragma once

#include "io/sink/settings.h"
#include "pantilt/settings.h"
#include "pipeline/mode.h"
#include "pipeline/settings.h"

struct sc_engine_settings {
	struct sc_pipeline_settings pipeline;
	struct sc_mode_settings modes;
	struct sc_mount_settings mount;
	struct sc_output_settings output;
	const struct sc_mode *mode; /* The one that pipeline.mode names. */
	unsigned mode_flags;
	bool side_by_side;	/* Each frame holds both eyes. */
	bool has_second_source; /* The second eye has frames of its own. */
};

/* Whether the second source should be read. */
static inline bool sc_engine_settings_pair(const struct sc_engine_settings *settings)
{
	return settings->has_second_source &&
	       settings->mode_flags & (SC_MODE_SECOND_EYE | SC_MODE_BOTH_EYES);
}
