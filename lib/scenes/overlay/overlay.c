/* The overlay's upper layer: the emblem and text. Also the card. */
#include "scenes/overlay/overlay.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "codec/picture.h"
#include "draw/emblem.h"
#include "draw/lettering.h"
#include "draw/line.h"
#include "draw/sprite.h"
#include "scenes/overlay/caption.h"

#define MARGIN 8
#define EMBLEM_CENTER_Y 232
#define EMBLEM_CAPTION_Y 325
#define EMBLEM_CAPTION_GAP 5
#define BADGE_SIZE ((struct sc_size){ 120, 88 })
#define CAPTION_HEIGHT 130 /* It ends above the emblem. */
#define AMBER 0xffaa00
#define GREEN 0x40e070
#define STEEL 0x8ca0c0
#define DIAL_STEP 2 /* Pixels of its bar for each point. */

struct sc_overlay {
	struct sc_buffer emblem, badge;
};

static int read_emblem(struct sc_buffer *out, const char *file, struct sc_error *err)
{
	if (!file[0] || strcmp(file, "shield") == 0)
		return sc_shield_paint(out, err);
	if (sc_png_load_rgba(out, file, err) < 0)
		return sc_error_prefix(err, "emblem.file");
	return 0;
}

static int make_sprite(struct sc_buffer *out, const struct sc_image *original, struct sc_size room,
		       const struct sc_emblem_settings *settings, struct sc_error *err)
{
	int ret = sc_sprite_fit(out, original, room, err);

	if (ret == 0 && settings->colors == SC_EMBLEM_64)
		sc_sprite_reduce_to_64(&out->image);
	if (ret == 0 && settings->colors == SC_EMBLEM_MONO)
		sc_sprite_reduce_to_mono(&out->image, settings->threshold);
	return ret;
}

int sc_overlay_create(struct sc_overlay **out, const struct sc_mode_settings *settings,
		      struct sc_error *err)
{
	const struct sc_emblem_settings *emblem = &settings->scene.emblem;
	struct sc_overlay *overlay = calloc(1, sizeof(*overlay));
	struct sc_buffer original = { 0 };
	int ret;

	if (!overlay)
		return sc_fail_no_memory(err);
	ret = read_emblem(&original, emblem->file, err);
	if (ret == 0)
		ret = make_sprite(&overlay->emblem, &original.image, emblem->size, emblem, err);
	if (ret == 0)
		ret = make_sprite(&overlay->badge, &original.image, BADGE_SIZE, emblem, err);
	sc_buffer_finish(&original);
	if (ret < 0) {
		sc_overlay_destroy(overlay);
		return ret;
	}
	*out = overlay;
	return 0;
}

void sc_overlay_destroy(struct sc_overlay *overlay)
{
	if (!overlay)
		return;
	sc_buffer_finish(&overlay->emblem);
	sc_buffer_finish(&overlay->badge);
	free(overlay);
}

static struct sc_box draw_caption(const struct sc_overlay_io *io, const struct sc_image *canvas,
				  int x, int y, const char *caption,
				  const struct sc_lettering *style)
{
	char text[2 * SC_CAPTION_SIZE];

	sc_caption_expand(text, sizeof(text), caption, &io->wall_time);
	return sc_draw_text(canvas, x, y, text, style);
}

static void draw_emblem(const struct sc_image *emblem, const struct sc_overlay_io *io,
			const struct sc_image *canvas)
{
	struct sc_box box =
		sc_box_around(canvas->width / 2, EMBLEM_CENTER_Y, emblem->width, emblem->height);
	int caption_y = sc_max(EMBLEM_CAPTION_Y, box.y1 + 1 + EMBLEM_CAPTION_GAP);
	const struct sc_lettering style = {
		.font = &sc_font_5x7,
		.scale = 2,
		.color = SC_WHITE,
		.backing = SC_BACKING_PLATE,
		.across = SC_ANCHOR_MIDDLE,
		.max_width = canvas->width - 4 * MARGIN,
		.max_height = sc_max(canvas->height - 5 * MARGIN - caption_y, 14),
	};

	sc_draw_sprite(canvas, box.x0, box.y0, emblem);
	draw_caption(io, canvas, canvas->width / 2, caption_y, io->settings->scene.emblem.caption,
		     &style);
}

/* The mode, the waking state, the notice and the gesture, stacked upward from the bottom. */
static void draw_status(const struct sc_overlay_io *io, const struct sc_image *canvas)
{
	const struct sc_overlay_settings *settings = &io->settings->scene.overlay;
	/* Where hands steer a scene, the name of their pose would only be in its way. */
	bool playing = io->mode_flags & SC_MODE_ANIMATED;
	char asleep[SC_NAME_SIZE + 32];
	const struct {
		const char *text;
		int scale;
		uint32_t color;
	} labels[] = {
		{ settings->mode_name ? io->mode_name : NULL, settings->scale, SC_WHITE },
		{ !io->shows_waking ? NULL
		  : io->awake	    ? "awake"
				    : asleep,
		  settings->scale, io->awake ? GREEN : STEEL },
		{ io->notice, settings->scale, AMBER },
		{ playing ? NULL : io->result->gesture, settings->scale + 1, settings->color },
	};
	int bottom = canvas->height;

	snprintf(asleep, sizeof(asleep), "asleep: %s wakes", io->settings->gesture.wake);
	for (size_t i = 0; i < SC_COUNT(labels); i++) {
		if (!labels[i].text || !labels[i].text[0])
			continue;

		const struct sc_lettering style = {
			.scale = labels[i].scale,
			.color = labels[i].color,
			.backing = SC_BACKING_PLATE,
			.across = SC_ANCHOR_MIDDLE,
			.down = SC_ANCHOR_END,
			.max_width = canvas->width - 6 * MARGIN,
			.max_height = 40,
		};

		bottom = sc_draw_text(canvas, canvas->width / 2, bottom - 4 - 2 * style.scale,
				      labels[i].text, &style)
				 .y0;
	}
}

/* A bar at the right that fills upward, as the hand goes. */
static void draw_dial(const struct sc_overlay_io *io, const struct sc_image *canvas)
{
	struct sc_box bar =
		sc_box_around(canvas->width - 5 * MARGIN, canvas->height / 2, 16, 100 * DIAL_STEP);
	const struct sc_lettering style = { .scale = 2,
					    .color = SC_WHITE,
					    .backing = SC_BACKING_PLATE,
					    .across = SC_ANCHOR_MIDDLE };
	char value[16];

	snprintf(value, sizeof(value), "%d", io->dial);
	sc_draw_text(canvas, (bar.x0 + bar.x1 + 1) / 2, bar.y1 + 2 * MARGIN, value, &style);
	sc_draw_rimmed(canvas, sc_box_pad(bar, 2, 2), SC_WHITE);
	sc_draw_fill(canvas, bar, SC_BLACK);
	bar.y0 = bar.y1 + 1 - io->dial * DIAL_STEP;
	sc_draw_fill(canvas, bar, GREEN);
}

void sc_overlay_draw(const struct sc_overlay *overlay, const struct sc_overlay_io *io,
		     const struct sc_image *canvas)
{
	const struct sc_overlay_settings *settings = &io->settings->scene.overlay;
	enum sc_emblem_show show = io->settings->scene.emblem.show;
	int right = canvas->width - MARGIN;

	if (!settings->enabled)
		return;
	if (show == SC_EMBLEM_ON || (show == SC_EMBLEM_AUTO && io->mode_flags & SC_MODE_EMBLEM))
		draw_emblem(&overlay->emblem.image, io, canvas);
	if (show == SC_EMBLEM_BADGE) {
		right -= overlay->badge.image.width;
		sc_draw_sprite(canvas, right, MARGIN, &overlay->badge.image);
	}
	if (settings->caption[0]) {
		int inset = MARGIN + 4 * settings->scale;
		const struct sc_lettering style = {
			.scale = settings->scale,
			.color = SC_WHITE,
			.backing = SC_BACKING_PLATE,
			.max_width = right + MARGIN - 2 * inset,
			.max_height = CAPTION_HEIGHT - inset,
		};

		draw_caption(io, canvas, inset, inset - settings->scale, settings->caption, &style);
	}
	if (io->shows_dial)
		draw_dial(io, canvas);
	draw_status(io, canvas);
}

/* A camera, struck through. */
static void draw_card_symbol(const struct sc_image *canvas, int x, int y, uint32_t ground)
{
	struct sc_point lens = { x - 0.5f, y + 1.5f };
	struct sc_point from = { x - 56, y + 56 }, to = { x + 56, y - 56 };

	sc_draw_plate(canvas, sc_box_around(x, y, 128, 80), 3, STEEL);
	sc_draw_plate(canvas, sc_box_around(x, y - 40, 52, 26), 3, STEEL);
	sc_draw_fill(canvas, sc_box_around(x - 48, y - 26, 12, 8), ground);
	sc_draw_disc(canvas, lens, 30, ground);
	sc_draw_disc(canvas, lens, 21, STEEL);
	sc_draw_stroke(canvas, from, to, 20, (struct sc_pen){ ground });
	sc_draw_stroke(canvas, from, to, 8, (struct sc_pen){ AMBER });
}

void sc_overlay_draw_card(const struct sc_image *canvas, const char *title, const char *detail)
{
	const uint32_t ground = 0x182848;
	int middle = canvas->width / 2;
	struct sc_lettering style = {
		.scale = 4,
		.color = SC_WHITE,
		.across = SC_ANCHOR_MIDDLE,
		.max_width = canvas->width - 6 * MARGIN,
		.max_height = 40,
	};

	sc_draw_fill(canvas, sc_canvas_box(canvas), ground);
	if (detail[0])
		draw_card_symbol(canvas, middle, 144, ground);
	sc_draw_text(canvas, middle, 228, title, &style);
	style.scale = 2;
	style.color = 0xc0d0e8;
	style.max_height = 170;
	sc_draw_text(canvas, middle, 288, detail, &style);
}
