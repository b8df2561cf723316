/* The overlay's lower layer: what marks the targets. */
#include <math.h>

#include "draw/line.h"
#include "scenes/overlay/overlay.h"

#define ARM_LENGTH 20
#define ARM_THICKNESS 2
#define CENTER_GAP 5 /* From the centre to each arm. */
#define BOX_THICKNESS 2

/* Pairs of joints: the palm's outline, then the five digits. */
static const uint8_t bones[][2] = {
	{ 0, 5 },   { 5, 9 },	{ 9, 13 },  { 13, 17 }, { 17, 0 },  { 0, 1 },	{ 1, 2 },
	{ 2, 3 },   { 3, 4 },	{ 5, 6 },   { 6, 7 },	{ 7, 8 },   { 9, 10 },	{ 10, 11 },
	{ 11, 12 }, { 13, 14 }, { 14, 15 }, { 15, 16 }, { 17, 18 }, { 18, 19 }, { 19, 20 },
};

static void draw_crosshair(const struct sc_image *canvas, struct sc_point center, uint32_t color)
{
	int x = (int)lroundf(center.x), y = (int)lroundf(center.y);

	for (int side = -1; side <= 1; side += 2) {
		int offset = side * (CENTER_GAP + ARM_LENGTH / 2);

		sc_draw_rimmed(canvas, sc_box_around(x + offset, y, ARM_LENGTH, ARM_THICKNESS),
			       color);
		sc_draw_rimmed(canvas, sc_box_around(x, y + offset, ARM_THICKNESS, ARM_LENGTH),
			       color);
	}
}

static void draw_skeleton(const struct sc_image *canvas, const struct sc_target *hand,
			  uint32_t color)
{
	const struct sc_point *joints = hand->points;
	/* Thinner for a hand across the room, which would otherwise be one blot. */
	int span = sc_max(sc_box_width(hand->box), sc_box_height(hand->box));
	float width = (float)sc_clamp_real(span / 64.0, 1, 3);

	for (size_t i = 0; i < SC_COUNT(bones); i++)
		sc_draw_stroke(canvas, joints[bones[i][0]], joints[bones[i][1]], width + 2,
			       (struct sc_pen){ SC_BLACK });
	for (size_t i = 0; i < SC_COUNT(bones); i++)
		sc_draw_stroke(canvas, joints[bones[i][0]], joints[bones[i][1]], width,
			       (struct sc_pen){ color });
	for (int i = 0; i < SC_HAND_POINTS; i++) {
		sc_draw_disc(canvas, joints[i], width + 1.5f, SC_BLACK);
		sc_draw_disc(canvas, joints[i], width + 0.5f, SC_WHITE);
	}
}

static uint32_t target_color(const struct sc_overlay_io *io, const struct sc_target *target)
{
	const struct sc_overlay_settings *settings = &io->settings->scene.overlay;

	if (!(io->mode_flags & SC_MODE_HALVES))
		return settings->color;
	return target->center.x < SC_PICTURE_WIDTH / 2.0f ? settings->left_color
							  : settings->right_color;
}

void sc_overlay_draw_marks(const struct sc_overlay_io *io, const struct sc_image *canvas)
{
	const struct sc_overlay_settings *settings = &io->settings->scene.overlay;
	const struct sc_targets *targets = &io->result->targets;

	for (int i = 0; settings->enabled && i < targets->count; i++) {
		const struct sc_target *target = &targets->items[i];
		uint32_t color = target_color(io, target);

		if (settings->box)
			sc_draw_outline(canvas, target->box, BOX_THICKNESS, color);
		if (target->has_points && settings->skeleton)
			draw_skeleton(canvas, target, color);
		if (io->mode_flags & SC_MODE_CROSSHAIR)
			draw_crosshair(canvas, target->center, color);
	}
}
