#include "draw/emblem.h"

#include <string.h>

#define CHEVRON_TOP 42

static const struct sc_ink inks[] = {
	{ 'o', SC_OPAQUE | 0xffaa00 }, { 'w', SC_OPAQUE | SC_WHITE },
	{ 'r', SC_OPAQUE | 0xff0000 }, { 'm', SC_OPAQUE | 0xaa0000 },
	{ 'k', SC_OPAQUE | 0x550000 }, { 'b', SC_OPAQUE | 0x0000aa },
	{ '#', SC_OPAQUE | SC_BLACK }, { 0 },
};

static const struct sc_ink border_inks[] = { { '#', SC_OPAQUE | SC_BLACK }, { 0 } };

/* The top left of each lion. */
static const struct {
	int x, y;
} lions[] = { { 11, 10 }, { 101, 10 }, { 56, 106 } };

static void draw_both_halves(const struct sc_image *image, int y, struct sc_stamp stamp)
{
	sc_draw_art(image, 0, y, &stamp);
	stamp.mirrored = true;
	sc_draw_art(image, image->width / 2, y, &stamp);
}

int sc_shield_paint(struct sc_buffer *out, struct sc_error *err)
{
	const struct sc_image *image = &out->image;
	int ret = sc_buffer_shape(out, SC_FORMAT_XRGB, 2 * (int)strlen(sc_art_field.rows[0]),
				  sc_art_field.height, err);

	if (ret < 0)
		return ret;
	sc_draw_fill(image, sc_canvas_box(image), 0);
	draw_both_halves(image, 0, (struct sc_stamp){ &sc_art_field, inks, 1 });
	for (size_t i = 0; i < SC_COUNT(lions); i++)
		sc_draw_art(image, lions[i].x, lions[i].y,
			    &(struct sc_stamp){ &sc_art_lion, inks, 1 });
	draw_both_halves(image, CHEVRON_TOP, (struct sc_stamp){ &sc_art_chevron, inks, 2 });
	/* The chevron's coarser pixels would leave the border ragged. */
	draw_both_halves(image, 0, (struct sc_stamp){ &sc_art_field, border_inks, 1 });
	return 0;
}
