#include "pipeline/settings.h"

#include <string.h>

#include "base/pool.h"
#include "base/text.h"
#include "pipeline/mode.h"
#include "pipeline/user_filters.h"

#define FIELD(key, member) SC_FIELD(struct sc_pipeline_settings, key, member)

/* The user's own modes are in other sections, so names are looked up once all are read. */
static int check_mode(char *text, size_t size, struct sc_error *err)
{
	int ret = sc_name_list_tidy(text, size, ",", err);
	const struct sc_mode *mode = sc_mode_find(text);

	if (ret == 0 && mode)
		sc_text_copy(text, size, mode->name);
	return ret;
}

static int check_ring(char *text, size_t size, struct sc_error *err)
{
	int ret = sc_name_list_tidy(text, size, ",", err);

	if (!*text)
		sc_text_copy(text, size, "all");
	return ret;
}

int sc_ring_position(const char *ring, const char *mode_name)
{
	size_t wanted = strlen(mode_name);

	for (int position = 0; *ring; position++) {
		size_t length = strcspn(ring, ",");

		if (length == wanted && memcmp(ring, mode_name, length) == 0)
			return position;
		ring += length + (ring[length] == ',');
	}
	return -1;
}

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("pipeline.mode", mode), .type = SC_TEXT, .check = check_mode, .initial = "raw",
	  .help = "The mode to show, or stages split by commas; --list-modes names them." },
	{ FIELD("pipeline.ring", ring), .type = SC_TEXT, .check = check_ring, .initial = "all",
	  .label = "Modes to go through",
	  .help = "The modes that next and prev go through, in order and split by commas; or all." },
	{ FIELD("pipeline.threads", threads), .type = SC_INT, .min = SC_POOL_AUTO + 1,
	  .max = SC_POOL_MAX_THREADS, SC_WORDS("auto"), .initial = "auto", .applies = SC_RESTART,
	  .help = "Threads that share a frame; auto wakes more only for work that is worth it." },
	{ FIELD("pipeline.simd", simd), .type = SC_CHOICE, SC_WORDS("auto", "off"),
	  .initial = "auto", .label = "Vector instructions",
	  .help = "Uses AVX2 or NEON. The picture is the same either way." },
	{ FIELD("pipeline.compare", compare), .type = SC_BOOL, .initial = "off",
	  .label = "Compare with gray",
	  .help = "Shows the result on the left and plain gray on the right." },
	{ FIELD("pipeline.override", override), .type = SC_BOOL, .initial = "off",
	  .label = "Plain picture",
	  .help = "Shows the plain picture while analysis, marks and servos go on." },
	{ FIELD("pipeline.override_view", override_view), .type = SC_CHOICE,
	  SC_WORDS("color", "gray"), .initial = "color", .label = "Plain picture shows",
	  .help = "What override shows." },
	{ FIELD("pipeline.ripple_step", ripple_step), .type = SC_INT, .min = 1, .max = 400,
	  .initial = "50", .unit = "px", .label = "Ripple speed",
	  .help = "How far the circle that reveals override grows with each camera frame." },
	{ FIELD("pipeline.ripple_reach", ripple_reach), .type = SC_INT, .min = 0, .max = 400,
	  .initial = "400", .unit = "px", .help = "Where that circle ends." },
	{ FIELD("pipeline.idle", idle_s), .type = SC_INT, .min = 1, .max = 86400, SC_WORDS("off"),
	  .initial = "off", .unit = "s", .label = "Idle after",
	  .help = "Shows the patterns when nobody has been in view for this long." },
	{ FIELD("camera.privacy", privacy), .type = SC_BOOL, .initial = "off", .fail_safe = "on",
	  .help = "Keeps the camera stopped. The privacy command sets and saves it." },
};
/* clang-format on */

const struct sc_setting_group sc_pipeline_group = { rows, SC_COUNT(rows), NULL };
