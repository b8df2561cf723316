#include "engine/pipeline_settings.h"

#define FIELD(key, member) SC_FIELD(struct sc_pipeline_settings, key, member)

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("pipeline.mode", mode), .type = SC_TEXT, .initial = "raw",
	  .help = "The mode to show." },
	{ FIELD("camera.privacy", privacy), .type = SC_BOOL, .initial = "off",
	  .help = "Keeps the camera stopped. The privacy command sets and saves it." },
};
/* clang-format on */

const struct sc_setting_group sc_pipeline_group = { rows, SC_COUNT(rows), NULL };
