/* patterns: three animations that take turns. */
#include "draw/patterns.h"

#include <stdlib.h>

#include "scenes/fixed_timestep.h"
#include "scenes/modes.h"

#define FRAMES_PER_S 60
#define QUARTERS 4

static const struct {
	const char *name;
	int frames;
} turns[SC_PATTERN_COUNT] = { { "checkerboard", 240 }, { "gradient", 480 }, { "spiral", 360 } };

struct patterns {
	struct sc_fixed_timestep timestep;
	enum sc_pattern turn;
	int frame;  /* Within the turn. */
	int travel; /* In quarter pixels. */
	bool has_spiral;
	struct sc_spiral spiral;
};

static int create(void **out, const struct sc_mode_settings *settings, struct sc_error *err)
{
	*out = calloc(1, sizeof(struct patterns));
	return *out ? 0 : sc_fail_no_memory(err);
}

static void enter(void *state, const struct sc_mode_settings *settings)
{
	struct patterns *patterns = state;

	patterns->timestep = (struct sc_fixed_timestep){ 0 };
	patterns->turn = SC_PATTERN_CHECKERBOARD;
	patterns->frame = patterns->travel = 0;
	/* Only now, so that a daemon that never shows it spends neither time nor memory on it. */
	if (!patterns->has_spiral)
		sc_spiral_init(&patterns->spiral);
	patterns->has_spiral = true;
}

static unsigned update(void *state, const struct sc_scene_io *io)
{
	struct patterns *patterns = state;
	int frames = sc_fixed_timestep_advance(&patterns->timestep, io->elapsed_ns, FRAMES_PER_S);

	patterns->travel += frames * io->settings->scene.patterns.speed;
	patterns->travel %= QUARTERS * SC_PATTERN_PERIOD;
	patterns->frame += frames;
	while (patterns->frame >= turns[patterns->turn].frames) {
		patterns->frame -= turns[patterns->turn].frames;
		patterns->turn = (patterns->turn + 1) % SC_PATTERN_COUNT;
	}
	return 0;
}

static enum sc_pattern shown(const struct patterns *patterns, const struct sc_scene_io *io)
{
	int chosen = io->settings->scene.patterns.show;

	return chosen ? (enum sc_pattern)(chosen - 1) : patterns->turn;
}

static void draw(const void *state, const struct sc_scene_io *io, const struct sc_image *canvas)
{
	const struct patterns *patterns = state;

	sc_draw_pattern(canvas, shown(patterns, io), patterns->travel / QUARTERS,
			&patterns->spiral);
}

static void report(const void *state, const struct sc_scene_io *io, struct sc_json *json)
{
	sc_json_string(json, "pattern", turns[shown(state, io)].name);
}

static const struct sc_scene scene = {
	.create = create,
	.destroy = free,
	.enter = enter,
	.update = update,
	.draw = draw,
	.report = report,
};

const struct sc_mode sc_mode_patterns = {
	.name = "patterns",
	.summary = "Animated patterns under the emblem and its caption.",
	.flags = SC_MODE_OPAQUE | SC_MODE_ANIMATED | SC_MODE_EMBLEM | SC_MODE_PAUSE_BUTTON,
	.scene = &scene,
	.settings = "patterns. emblem.",
	.knob = "patterns.speed",
};
