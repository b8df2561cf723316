/* A hand, palm outward, modelled as rounded bones and lit from the upper left. */
#include "io/source/demo.h"

#define MIDDLE (SC_DEMO_HAND_WIDTH / 2.0F)
#define WRIST_Y 176.0F
#define CUFF_Y 196.0F
#define NOTHING (-100.0F)

/* From the wrist: x towards the thumb, y towards the fingers, z towards the viewer. */
struct bone {
	struct sc_point from, to;
	float from_radius, to_radius, z;
};

/* clang-format off */
static const struct bone palm[] = {
	{ {   0, -40 }, {   0,  10 }, 24, 21, -12 },
	{ {   8,  22 }, {  20,  72 }, 17, 14,  -6 },
	{ {   0,  22 }, {   2,  76 }, 17, 14,  -8 },
	{ {  -6,  22 }, { -13,  73 }, 17, 14,  -8 },
	{ { -12,  22 }, { -25,  64 }, 16, 12,  -4 },
	{ {  12,  20 }, {  27,  38 }, 17, 15,  -2 },
};

static const struct bone spread[] = {
	{ {  24,  80 }, {  31, 114 }, 10.0F, 9.0F, -2 }, { {  31, 114 }, {  36, 146 }, 9.0F, 7.2F, -2 },
	{ {   4,  84 }, {   5, 122 }, 10.0F, 9.2F, -2 }, { {   5, 122 }, {   5, 158 }, 9.2F, 7.4F, -2 },
	{ { -14,  81 }, { -20, 116 },  9.5F, 8.7F, -2 }, { { -20, 116 }, { -24, 148 }, 8.7F, 7.0F, -2 },
	{ { -29,  71 }, { -40,  97 },  8.7F, 7.8F, -2 }, { { -40,  97 }, { -48, 121 }, 7.8F, 6.3F, -2 },
	{ {  29,  38 }, {  50,  58 }, 13.0F, 10.0F, 0 }, { {  50,  58 }, {  66,  80 }, 10.0F, 8.0F, 0 },
};

static const struct bone clenched[] = {
	{ {  24,  88 }, {  21,  62 }, 10.5F, 9.0F, 12 }, { {   5,  92 }, {   4,  56 }, 10.5F, 9.0F, 13 },
	{ { -13,  88 }, { -12,  54 }, 10.0F, 8.5F, 12 }, { { -29,  79 }, { -26,  54 },  9.0F, 7.5F, 10 },
	{ {  28,  36 }, {  38,  62 }, 13.0F, 10.5F, 10 }, { { 38,  62 }, {   9,  71 }, 10.5F, 8.5F, 24 },
};
/* clang-format on */

struct surface {
	float inside; /* Distance to the outline; negative outside it. */
	float z;
};

/* The larger of two, rounded off where they are within softness of each other. */
static float join(float a, float b, float softness)
{
	float overlap = softness - fabsf(a - b);

	return (a > b ? a : b) + (overlap > 0 ? overlap * overlap / (4 * softness) : 0);
}

static struct surface add_bones(struct surface surface, struct sc_point at,
				const struct bone *bones, size_t count, float softness)
{
	for (const struct bone *bone = bones; bone < bones + count; bone++) {
		float along, distance = sc_demo_distance(at, bone->from, bone->to, &along);
		float radius = bone->from_radius + (bone->to_radius - bone->from_radius) * along;
		float inside = radius - distance;
		float z = inside > 0 ? sqrtf(inside * (radius + distance)) : 4 * inside;

		surface.inside = join(surface.inside, inside, softness / 3);
		surface.z = join(surface.z, bone->z + z, softness);
	}
	return surface;
}

static struct surface find_surface(const struct sc_demo_hand *hand, float x, float y)
{
	struct sc_point at = { hand->is_left ? x - MIDDLE : MIDDLE - x, WRIST_Y - y };
	struct surface surface = { NOTHING, NOTHING };

	surface = add_bones(surface, at, palm, SC_COUNT(palm), 9);
	return hand->is_fist ? add_bones(surface, at, clenched, SC_COUNT(clenched), 1.5F)
			     : add_bones(surface, at, spread, SC_COUNT(spread), 3);
}

static uint32_t paint(uint32_t color, float shade, float inside)
{
	uint32_t alpha = sc_demo_weight(inside + 0.5F);

	return (alpha - (alpha >> 8)) << 24 | sc_demo_mix(color, 0, sc_demo_weight(shade));
}

static uint32_t paint_skin(const struct sc_demo_hand *hand, float x, float y)
{
	struct surface here = find_surface(hand, x, y);
	float across, down, light;

	if (here.inside < -2)
		return 0;
	across = here.z - find_surface(hand, x + 1, y).z;
	down = here.z - find_surface(hand, x, y + 1).z;
	light = (0.85F - 0.35F * across - 0.39F * down) / sqrtf(across * across + down * down + 1);
	/* Shadows are warm and shallow, as on skin, and so stay skin to every model. */
	return paint(sc_demo_mix(hand->skin, sc_demo_mix(hand->skin, 0x702810, 130),
				 sc_demo_weight(1 - light)),
		     0, here.inside);
}

static uint32_t paint_sleeve(const struct sc_demo_hand *hand, float x, float y)
{
	bool is_cuff = y < CUFF_Y + 20;
	float half = is_cuff ? 28 : 30 + (y - CUFF_Y) / 20, across = (x - MIDDLE) / half + 0.3F;
	float rib = is_cuff && (int)x % 5 < 2 ? 0.15F : 0;

	return paint(hand->sleeve, across * across * 0.3F + rib, half - fabsf(x - MIDDLE));
}

void sc_demo_paint_hand(const struct sc_image *sprite, const struct sc_demo_hand *hand)
{
	for (int y = 0; y < sprite->height; y++)
		for (int x = 0; x < sprite->width; x++)
			sc_image_pixels(sprite, y)[x] =
				(float)y < CUFF_Y ? paint_skin(hand, (float)x, (float)y)
						  : paint_sleeve(hand, (float)x, (float)y);
}
