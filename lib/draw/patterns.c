#include "draw/patterns.h"

#include <math.h>
#include <string.h>

#define WIDTH SC_PICTURE_WIDTH
#define HEIGHT SC_PICTURE_HEIGHT
#define RED 0xff0000

#define TILE 32
#define BAND 12
#define FARTHEST (WIDTH / 2 + HEIGHT / 2) /* From the centre, by Manhattan distance. */

#define ARMS 6
#define ARM_PITCH 80 /* Outward from one arm to the next. */
#define ARM_WIDTH 56
#define TURN (ARMS * ARM_PITCH)
#define HUB_RADIUS 20
#define HUB TURN /* The phase of the pixels that stay dark. */

/* Every colour of the 64 that has full strength and saturation, round the colour wheel. */
static const uint32_t hues[] = {
	0xff0000, 0xff5500, 0xffaa00, 0xffff00, 0xaaff00, 0x55ff00, 0x00ff00, 0x00ff55, 0x00ffaa,
	0x00ffff, 0x00aaff, 0x0055ff, 0x0000ff, 0x5500ff, 0xaa00ff, 0xff00ff, 0xff00aa, 0xff0055,
};
#define HUES ((int)SC_COUNT(hues))

_Static_assert(SC_PATTERN_PERIOD % (2 * TILE) == 0 && SC_PATTERN_PERIOD % (HUES * BAND) == 0 &&
		       SC_PATTERN_PERIOD % TURN == 0,
	       "no pattern may jump when the travel starts again from 0");

static void draw_checkerboard(const struct sc_image *canvas, int travel)
{
	uint32_t strip[WIDTH + TILE];

	for (int x = 0; x < WIDTH + TILE; x++)
		strip[x] = (x + travel) / TILE % 2 ? SC_BLACK : RED;
	for (int y = 0; y < HEIGHT; y++)
		memcpy(sc_image_pixels(canvas, y), strip + y / TILE % 2 * TILE,
		       WIDTH * sizeof(*strip));
}

/* Each half of a row is a piece of one strip of colours by distance. */
static void draw_gradient(const struct sc_image *canvas, int travel)
{
	uint32_t outward[FARTHEST], inward[FARTHEST];
	size_t half = WIDTH / 2 * sizeof(uint32_t);

	for (int distance = 0; distance < FARTHEST; distance++)
		outward[distance] = inward[FARTHEST - 1 - distance] =
			hues[(distance + SC_PATTERN_PERIOD - travel) / BAND % HUES];
	for (int y = 0; y < HEIGHT; y++) {
		int rise = y < HEIGHT / 2 ? HEIGHT / 2 - 1 - y : y - HEIGHT / 2;

		memcpy(sc_image_pixels(canvas, y), inward + HEIGHT / 2 - rise, half);
		memcpy(sc_image_pixels(canvas, y) + WIDTH / 2, outward + rise, half);
	}
}

void sc_spiral_init(struct sc_spiral *spiral)
{
	for (int y = 0; y < HEIGHT / 2; y++) {
		for (int x = 0; x < WIDTH; x++) {
			double dx = x - (WIDTH - 1) / 2.0, dy = (HEIGHT - 1) / 2.0 - y;
			double radius = sqrt(dx * dx + dy * dy);
			int phase = (int)(radius + atan2(dy, dx) / (2 * M_PI) * TURN) % TURN;

			spiral->phases[y][x] = radius < HUB_RADIUS ? HUB : phase;
		}
	}
}

static uint32_t arm_color(int phase)
{
	return phase % ARM_PITCH < ARM_WIDTH ? hues[phase / ARM_PITCH % ARMS * HUES / ARMS]
					     : SC_BLACK;
}

static void draw_spiral(const struct sc_image *canvas, int travel, const struct sc_spiral *spiral)
{
	struct {
		uint32_t upper, lower;
	} colors[TURN + 1];

	for (int phase = 0; phase < TURN; phase++) {
		colors[phase].upper = arm_color(phase + SC_PATTERN_PERIOD - travel);
		colors[phase].lower = arm_color(phase + SC_PATTERN_PERIOD - travel + TURN / 2);
	}
	colors[HUB].upper = colors[HUB].lower = SC_BLACK;
	for (int y = 0; y < HEIGHT / 2; y++) {
		uint32_t *upper = sc_image_pixels(canvas, y);
		uint32_t *lower = sc_image_pixels(canvas, HEIGHT - 1 - y);

#pragma GCC unroll 8
		for (int x = 0; x < WIDTH; x++) {
			int phase = spiral->phases[y][x];

			upper[x] = colors[phase].upper;
			lower[WIDTH - 1 - x] = colors[phase].lower;
		}
	}
}

void sc_draw_pattern(const struct sc_image *canvas, enum sc_pattern pattern, int travel,
		     const struct sc_spiral *spiral)
{
	if (pattern == SC_PATTERN_CHECKERBOARD)
		draw_checkerboard(canvas, travel);
	else if (pattern == SC_PATTERN_GRADIENT)
		draw_gradient(canvas, travel);
	else
		draw_spiral(canvas, travel, spiral);
}
