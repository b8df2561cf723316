#include "pipeline/settings.h"

#include <string.h>

#include "base/pool.h"
#include "base/text.h"
#include "pipeline/mode.h"

#define FIELD(key, member) SC_FIELD(struct sc_pipeline_settings, key, member)

static int check_mode(char *text, size_t size, struct sc_error *err)
{
	const struct sc_mode *mode = sc_mode_find(text);
	struct sc_suggestion nearest = { .typed = text };
	char remedy[128] = "";

	if (mode) {
		sc_text_copy(text, size, mode->name);
		return 0;
	}
	for (int i = 0; i < sc_mode_count; i++)
		sc_suggestion_offer(&nearest, sc_modes[i]->name);
	sc_text_append(remedy, sizeof(remedy), "did you mean '%s'? --list-modes shows them all",
		       nearest.best);
	return sc_refuse(err, EINVAL, remedy, "there is no mode '%s'", text);
}

/* Takes commas or spaces between the names, and leaves single commas. */
static int check_ring(char *text, size_t size, struct sc_error *err)
{
	char ring[SC_RING_SIZE] = "", name[SC_NAME_SIZE], *rest;

	if (!*text || sc_name_equal(text, "all")) {
		sc_text_copy(text, size, "all");
		return 0;
	}
	for (char *word = strtok_r(text, ", ", &rest); word; word = strtok_r(NULL, ", ", &rest)) {
		sc_text_copy(name, sizeof(name), word);
		if (check_mode(name, sizeof(name), err) < 0)
			return -EINVAL;
		if (sc_ring_position(ring, name) >= 0)
			return sc_refuse(err, EINVAL, "name each mode once", "'%s' is there twice",
					 name);
		sc_text_append(ring, sizeof(ring), "%s%s", *ring ? "," : "", name);
	}
	sc_text_copy(text, size, *ring ? ring : "all");
	return 0;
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
	  .help = "The mode to show; --list-modes names them." },
	{ FIELD("pipeline.ring", ring), .type = SC_TEXT, .check = check_ring, .initial = "all",
	  .help = "The modes that next and prev go through, in order and split by commas; or all." },
	{ FIELD("pipeline.threads", threads), .type = SC_INT, .min = SC_POOL_AUTO + 1,
	  .max = SC_POOL_MAX_THREADS, SC_WORDS("auto"), .initial = "auto", .applies = SC_RESTART,
	  .help = "Threads that share a frame; auto wakes more only for work that is worth it." },
	{ FIELD("pipeline.simd", simd), .type = SC_CHOICE, SC_WORDS("auto", "off"),
	  .initial = "auto", .help = "Uses AVX2 or NEON. The picture is the same either way." },
	{ FIELD("pipeline.compare", compare), .type = SC_BOOL, .initial = "off",
	  .help = "Shows the result on the left and plain gray on the right." },
	{ FIELD("pipeline.override", override), .type = SC_BOOL, .initial = "off",
	  .help = "Shows the plain picture while analysis, marks and servos go on." },
	{ FIELD("pipeline.override_view", override_view), .type = SC_CHOICE,
	  SC_WORDS("color", "gray"), .initial = "color", .help = "What override shows." },
	{ FIELD("pipeline.ripple_step", ripple_step), .type = SC_INT, .min = 1, .max = 400,
	  .initial = "50", .unit = "px",
	  .help = "How far the circle that reveals override grows with each camera frame." },
	{ FIELD("pipeline.ripple_reach", ripple_reach), .type = SC_INT, .min = 0, .max = 400,
	  .initial = "400", .unit = "px", .help = "Where that circle ends." },
	{ FIELD("pipeline.idle", idle_s), .type = SC_INT, .min = 1, .max = 86400, SC_WORDS("off"),
	  .initial = "off", .unit = "s",
	  .help = "Shows the patterns when nobody has been in view for this long." },
	{ FIELD("camera.privacy", privacy), .type = SC_BOOL, .initial = "off",
	  .help = "Keeps the camera stopped. The privacy command sets and saves it." },
};
/* clang-format on */

const struct sc_setting_group sc_pipeline_group = { rows, SC_COUNT(rows), NULL };
