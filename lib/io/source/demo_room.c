/*
 * A study, in colours that no mode looks for: nothing here is skin or red, and nothing has
 * R + G + B of 607 or more.
 */
#include "base/rng.h"
#include "io/source/demo.h"

#define WALL_MM 3000
#define SHELF_MM 2700
#define PLANT_MM 2000
#define LEFT (-SC_DEMO_MARGIN_X)
#define RIGHT (SC_PICTURE_WIDTH + SC_DEMO_MARGIN_X)
#define TOP (-SC_DEMO_MARGIN_Y)
#define BOTTOM (SC_PICTURE_HEIGHT + SC_DEMO_MARGIN_Y)

#define FRAME_COLOR 0xb8c4d0
#define INK_COLOR 0x141c2c

struct painter {
	const struct sc_image *room;
	int eye;
	int shift; /* The disparity of what is being painted. */
	struct sc_box clip;
	struct sc_rng rng;
};

static const struct sc_box everywhere = { LEFT, TOP, RIGHT - 1, BOTTOM - 1 };

static void move_to_depth(struct painter *painter, float distance_mm)
{
	painter->shift = (int)(sc_demo_disparity(painter->eye, distance_mm) + 0.5F);
}

static void blend(const struct painter *painter, int x, int y, uint32_t color, uint32_t weight)
{
	int column = x - LEFT - painter->shift;
	uint32_t *pixel = sc_image_pixels(painter->room, y - TOP) +
			  (column < 0 ? column + painter->room->width : column);

	*pixel = sc_demo_mix(*pixel, color, weight);
}

static void fade(const struct painter *painter, struct sc_box box, uint32_t top, uint32_t bottom)
{
	for (int y = box.y0; y <= box.y1; y++) {
		uint32_t color = sc_demo_mix(top, bottom,
					     (uint32_t)((y - box.y0) * 256 / sc_box_height(box)));

		for (int x = box.x0; x <= box.x1; x++)
			blend(painter, x, y, color, 256);
	}
}

static void fill(const struct painter *painter, struct sc_box box, uint32_t color)
{
	fade(painter, box, color, color);
}

static void tint(const struct painter *painter, struct sc_box box, uint32_t color, uint32_t weight)
{
	for (int y = box.y0; y <= box.y1; y++)
		for (int x = box.x0; x <= box.x1; x++)
			blend(painter, x, y, color, weight);
}

static void cast_shadow(const struct painter *painter, struct sc_box box)
{
	for (int spread = 0; spread < 6; spread++)
		tint(painter,
		     sc_box_pad((struct sc_box){ box.x0 + 4, box.y0 + 6, box.x1 + 2, box.y1 + 4 },
				spread, spread),
		     INK_COLOR, 14);
}

/* A line with round ends, whose radius goes from start to end. */
static void stroke(const struct painter *painter, struct sc_point a, struct sc_point b, float start,
		   float end, uint32_t color)
{
	int reach = (int)(start > end ? start : end) + 2;
	struct sc_box box = sc_box_union((struct sc_box){ (int)a.x, (int)a.y, (int)a.x, (int)a.y },
					 (struct sc_box){ (int)b.x, (int)b.y, (int)b.x, (int)b.y });

	box = sc_box_intersect(sc_box_pad(box, reach, reach), painter->clip);
	for (int y = box.y0; y <= box.y1; y++) {
		for (int x = box.x0; x <= box.x1; x++) {
			float along, distance = sc_demo_distance(
					     (struct sc_point){ (float)x, (float)y }, a, b, &along);

			blend(painter, x, y, color,
			      sc_demo_weight(start + (end - start) * along - distance + 0.5F));
		}
	}
}

static void disc(const struct painter *painter, int x, int y, int radius, uint32_t color)
{
	struct sc_point center = { (float)x, (float)y };

	stroke(painter, center, center, (float)radius, (float)radius, color);
}

static void paint_wall(const struct painter *painter)
{
	const int ceiling = -170, rail = 318;

	fade(painter, (struct sc_box){ LEFT, TOP, RIGHT - 1, ceiling }, 0x8494a8, 0xa4b4c4);
	fade(painter, (struct sc_box){ LEFT, ceiling, RIGHT - 1, rail }, 0x4c7c98, 0x305470);
	fade(painter, (struct sc_box){ LEFT, rail, RIGHT - 1, SC_DEMO_DESK_Y }, 0x28405c, 0x1c2c44);
	fill(painter, (struct sc_box){ LEFT, ceiling, RIGHT - 1, ceiling + 9 }, FRAME_COLOR);
	for (int x = LEFT; x < RIGHT; x += 32)
		tint(painter, (struct sc_box){ x, ceiling + 10, x + 11, rail }, 0x80b0c8, 18);
	for (int x = LEFT; x < RIGHT; x += 80) {
		struct sc_box panel = { x + 10, rail + 22, x + 69, SC_DEMO_DESK_Y };

		tint(painter, panel, INK_COLOR, 90);
		tint(painter, sc_box_pad(panel, -3, -3), 0x486888, 60);
	}
	fade(painter, (struct sc_box){ LEFT, rail, RIGHT - 1, rail + 7 }, 0x88a4bc, 0x486480);
}

static void paint_window(struct painter *painter, int x, int y)
{
	struct sc_box glass = { x, y, x + 183, y + 189 };

	cast_shadow(painter, sc_box_pad(glass, 8, 8));
	fill(painter, sc_box_pad(glass, 8, 8), FRAME_COLOR);
	fade(painter, glass, 0x3884d8, 0x98ccec);
	painter->clip = glass;
	for (int i = 0; i < 4; i++) {
		disc(painter, x + 22 + 15 * i, y + 48 - i % 3 * 5, 9 + i % 3 * 3, 0xa8cce4);
		disc(painter, x + 118 + 13 * i, y + 74 - i % 3 * 4, 7 + i % 3 * 3, 0xa8cce4);
	}
	disc(painter, x + 150, y + 250, 125, 0x58a0a0);
	disc(painter, x + 20, y + 290, 150, 0x3c8c78);
	disc(painter, x + 170, y + 340, 175, 0x287464);
	for (int i = 0; i < 3; i++)
		stroke(painter,
		       (struct sc_point){ (float)(x + 22 + 19 * i), (float)(y + 116 + 5 * i) },
		       (struct sc_point){ (float)(x + 22 + 19 * i), (float)(y + 142 + 4 * i) }, 0,
		       7, 0x1c5850);
	painter->clip = everywhere;
	fill(painter, (struct sc_box){ x + 89, y, x + 94, glass.y1 }, FRAME_COLOR);
	fill(painter, (struct sc_box){ x, y + 92, glass.x1, y + 96 }, FRAME_COLOR);
	fade(painter, (struct sc_box){ x - 16, glass.y1 + 7, glass.x1 + 16, glass.y1 + 16 },
	     FRAME_COLOR, 0x7888a0);
}

static void paint_clock(const struct painter *painter, int x, int y)
{
	static const struct sc_point hours[] = { { 0, 1 }, { 0.5F, 0.866F },  { 0.866F, 0.5F },
						 { 1, 0 }, { 0.866F, -0.5F }, { 0.5F, -0.866F } };
	struct sc_point center = { (float)x, (float)y };

	disc(painter, x + 2, y + 4, 40, 0x2c4c68);
	disc(painter, x, y, 39, INK_COLOR);
	disc(painter, x, y, 34, FRAME_COLOR);
	for (size_t i = 0; i < 2 * SC_COUNT(hours); i++) {
		struct sc_point way = hours[i / 2];
		float outer = i % 2 ? 30 : -30, inner = outer * 0.86F;

		stroke(painter,
		       (struct sc_point){ center.x + way.x * inner, center.y + way.y * inner },
		       (struct sc_point){ center.x + way.x * outer, center.y + way.y * outer }, 1,
		       1, INK_COLOR);
	}
	stroke(painter, center, (struct sc_point){ center.x - 14, center.y - 10 }, 2.5F, 1.5F,
	       INK_COLOR);
	stroke(painter, center, (struct sc_point){ center.x + 20, center.y - 13 }, 2, 1, INK_COLOR);
}

/* A framed chequerboard, which shows what each filter does to an edge. */
static void paint_print(const struct painter *painter, int x, int y, uint32_t color)
{
	struct sc_box mount = { x, y, x + 87, y + 63 };

	cast_shadow(painter, sc_box_pad(mount, 4, 4));
	fill(painter, sc_box_pad(mount, 4, 4), INK_COLOR);
	fill(painter, mount, FRAME_COLOR);
	for (int row = 0; row < 4; row++)
		for (int column = row % 2; column < 6; column += 2)
			fill(painter,
			     (struct sc_box){ x + 8 + 12 * column, y + 8 + 12 * row,
					      x + 19 + 12 * column, y + 19 + 12 * row },
			     color);
}

static void paint_shelf(struct painter *painter, int left, int right, int y)
{
	static const uint32_t covers[] = { 0x2858b0, 0x20a098, 0x7858b8, 0xa8b8c8,
					   0x182848, 0x50a8d8, 0x30885c };
	struct sc_box board = { left, y, right, y + 7 };

	for (int x = left + 8, i = 0; x < right - 24; i++) {
		int width = sc_rng_int(&painter->rng, 9, 17);
		int top = y - sc_rng_int(&painter->rng, 40, 62);
		uint32_t cover = covers[(size_t)(i + y + 700) % SC_COUNT(covers)];

		fade(painter, (struct sc_box){ x, top, x + width, y }, cover,
		     sc_demo_mix(cover, INK_COLOR, 70));
		tint(painter, (struct sc_box){ x + width - 1, top, x + width, y }, INK_COLOR, 130);
		tint(painter, (struct sc_box){ x + 2, top + 7, x + width - 3, top + 9 },
		     FRAME_COLOR, 190);
		tint(painter, (struct sc_box){ x + 2, y - 10, x + width - 3, y - 9 }, FRAME_COLOR,
		     130);
		x += width + 1;
	}
	cast_shadow(painter, board);
	fade(painter, board, FRAME_COLOR, 0x7888a0);
}

static void paint_plant(struct painter *painter, int x)
{
	const int rim = SC_DEMO_DESK_Y - 44;
	struct sc_point root = { (float)x, (float)rim };

	for (int i = 0; i < 15; i++) {
		int lean = (i * 7 % 15 - 7) * 8;
		int rise = 112 - lean * lean / 50 - sc_rng_int(&painter->rng, 0, 34);
		struct sc_point middle = { root.x + (float)lean * 0.55F,
					   root.y - (float)rise * 0.65F };
		struct sc_point tip = { root.x + (float)lean, root.y - (float)rise };
		uint32_t green = sc_demo_mix(0x14583c, 0x40b068, (uint32_t)i * 17);

		stroke(painter, root, middle, 1, 6, green);
		stroke(painter, middle, tip, 6, 0.5F, green);
	}
	for (int y = rim; y <= SC_DEMO_DESK_Y; y++) {
		int half = y < rim + 9 ? 27 : 25 - (y - rim) / 7;

		for (int dx = -half; dx <= half; dx++)
			blend(painter, x + dx, y,
			      sc_demo_mix(0xb0bcd0, 0x586890, (uint32_t)((dx + half) * 128 / half)),
			      256);
	}
}

/* Its rows come nearer towards the bottom, and its joints meet far behind the middle. */
static void paint_desk(struct painter *painter)
{
	for (int y = SC_DEMO_DESK_Y; y < BOTTOM; y++) {
		int below = y - SC_DEMO_DESK_Y, scale = 200 + below;
		uint32_t color = sc_demo_mix(0x687c94, 0x2c3850, (uint32_t)sc_min(below, 256));

		move_to_depth(painter, 1000.0F * 200 / (float)scale);
		fill(painter, (struct sc_box){ LEFT, y, RIGHT - 1, y },
		     below < 3 ? 0x98acc4 : color);
		for (int joint = -12; joint <= 12; joint++) {
			int x256 = SC_PICTURE_WIDTH * 128 + joint * scale * 96 + 256 * -LEFT;
			int x = x256 / 256 + LEFT;

			for (int i = 0; i < 3 && x256 >= 0 && x + i < RIGHT; i++)
				blend(painter, x + i, y, INK_COLOR,
				      (uint32_t)(i == 0	  ? 256 - x256 % 256
						 : i == 1 ? 256
							  : x256 % 256) /
					      3);
		}
	}
}

void sc_demo_paint_room(const struct sc_image *room, int eye)
{
	struct painter painter = { .room = room, .eye = eye, .clip = everywhere, .rng = { 3 } };

	move_to_depth(&painter, WALL_MM);
	paint_wall(&painter);
	paint_window(&painter, 228, 44);
	paint_window(&painter, -330, 44);
	paint_window(&painter, 800, 44);
	paint_clock(&painter, 62, 66);
	paint_print(&painter, 112, 40, 0x203c78);
	paint_print(&painter, -110, 150, 0x186860);
	paint_print(&painter, 670, 190, 0x483888);
	move_to_depth(&painter, SHELF_MM);
	paint_shelf(&painter, 456, 700, 92);
	paint_shelf(&painter, 456, 620, 180);
	paint_shelf(&painter, 120, 520, -50);
	move_to_depth(&painter, PLANT_MM);
	paint_plant(&painter, 372);
	paint_plant(&painter, -170);
	paint_plant(&painter, 960);
	paint_desk(&painter);
}
