/* A scene with something for every mode: two hands, a red ball and a bright dot, in a room. */
#include "io/source/demo.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "codec/y4m.h"
#include "io/source/source.h"

#define PIXELS_PER_DEGREE (SC_PICTURE_WIDTH / 60.0)
#define CYCLE_FRAMES 360 /* Every motion's period divides it. */
#define HAND_MM 1200
#define BALL_MM 900
#define BALL_RADIUS 27
#define FIXED_ONE 65536

enum sprite {
	SPRITE_WAVING,
	SPRITE_OPEN,
	SPRITE_FIST,
	SPRITE_COUNT,
};

static const struct sc_demo_hand hands[SPRITE_COUNT] = {
	[SPRITE_WAVING] = { 0xe8b088, 0x6858c0, .is_left = true },
	[SPRITE_OPEN] = { 0xb87c54, 0x209898 },
	[SPRITE_FIST] = { 0xb87c54, 0x209898, .is_fist = true },
};

struct demo {
	struct sc_source source;
	int eye;
	bool loop;
	uint64_t frames_given;
	int pan_px, tilt_px; /* Where the view's corner is: right of and below its place at rest. */
	struct sc_buffer room, sprites[SPRITE_COUNT], picture;
};

/* The sine of so many turns, within 0.001. The C library's differs from machine to machine. */
static float sine(float turns)
{
	float x = 2 * (turns - floorf(turns + 0.5F)), rough = 4 * x * (1 - fabsf(x));

	return rough * (0.775F + 0.225F * fabsf(rough));
}

static struct sc_point project(const struct demo *demo, float x, float y, float distance_mm)
{
	return (struct sc_point){ x - (float)demo->pan_px -
					  sc_demo_disparity(demo->eye, distance_mm),
				  y - (float)demo->tilt_px };
}

static struct sc_box visible_around(struct sc_point center, int reach_x, int reach_y)
{
	struct sc_box box = { (int)center.x, (int)center.y, (int)center.x, (int)center.y };

	return sc_box_intersect(
		sc_box_pad(box, reach_x, reach_y),
		(struct sc_box){ 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 });
}

/* Past its ends, the room repeats. */
static void draw_room(const struct demo *demo)
{
	const struct sc_image *room = &demo->room.image;
	int left = (SC_DEMO_MARGIN_X + demo->pan_px + 2 * room->width) % room->width;
	int width = sc_min(SC_PICTURE_WIDTH, room->width - left);

	for (int y = 0; y < SC_PICTURE_HEIGHT; y++) {
		const uint32_t *from = sc_image_pixels(
			room, sc_clamp(SC_DEMO_MARGIN_Y + demo->tilt_px + y, 0, room->height - 1));
		uint32_t *to = sc_image_pixels(&demo->picture.image, y);

		memcpy(to, from + left, (size_t)width * sizeof(*to));
		memcpy(to + width, from, (size_t)(SC_PICTURE_WIDTH - width) * sizeof(*to));
	}
}

/* Lays the sprite's pixel at the fixed-point place u, v over the one at to. */
static void sample(uint32_t *to, const struct sc_image *sprite, int u, int v)
{
	const uint32_t *upper = sc_image_pixels(sprite, v / FIXED_ONE) + u / FIXED_ONE;
	const uint32_t *lower = upper + sprite->width;
	uint32_t across = (uint32_t)u >> 8 & 0xff, down = (uint32_t)v >> 8 & 0xff, color;

	if ((upper[0] | upper[1] | lower[0] | lower[1]) >> 24 == 0)
		return;
	color = sc_demo_mix(sc_demo_mix(upper[0], upper[1], across),
			    sc_demo_mix(lower[0], lower[1], across), down);
	*to = sc_demo_mix(*to, color, (color >> 24) + (color >> 31));
}

/* The elbow is behind the desk. lean is in turns, to the right. */
static void draw_hand(const struct demo *demo, enum sprite which, float x, float y, float lean)
{
	const struct sc_image *sprite = &demo->sprites[which].image;
	struct sc_point elbow = project(demo, x, y, HAND_MM);
	float sin_lean = sine(lean), cos_lean = sine(lean + 0.25F),
	      half = SC_DEMO_HAND_HEIGHT / 2.0F;
	struct sc_box box = visible_around(
		(struct sc_point){ elbow.x + sin_lean * half, elbow.y - cos_lean * half },
		SC_DEMO_HAND_WIDTH / 2 + (int)(fabsf(sin_lean) * half),
		SC_DEMO_HAND_HEIGHT / 2 + 16);
	int u_step = (int)(cos_lean * FIXED_ONE), v_step = (int)(-sin_lean * FIXED_ONE);

	for (int row = box.y0; row <= box.y1 && row + demo->tilt_px < SC_DEMO_DESK_Y; row++) {
		float dx = (float)box.x0 - elbow.x, dy = (float)row - elbow.y;
		int u = (int)((dx * cos_lean + dy * sin_lean + SC_DEMO_HAND_WIDTH / 2.0F) *
			      FIXED_ONE);
		int v = (int)((dy * cos_lean - dx * sin_lean + SC_DEMO_HAND_HEIGHT) * FIXED_ONE);
		uint32_t *pixels = sc_image_pixels(&demo->picture.image, row);

		for (int column = box.x0; column <= box.x1; column++, u += u_step, v += v_step)
			if (u >= 0 && u < (SC_DEMO_HAND_WIDTH - 1) * FIXED_ONE && v >= 0 &&
			    v < (SC_DEMO_HAND_HEIGHT - 1) * FIXED_ONE)
				sample(pixels + column, sprite, u, v);
	}
}

/* One hand waves for four seconds in six. The other rises and falls, and sometimes closes. */
static void draw_hands(const struct demo *demo, float frame)
{
	float since = fmodf(frame, 180), vigor = since < 120 ? 3 * sine(since / 240) : 0;
	float lean = (vigor < 1 ? vigor : 1) * 0.026F * sine(frame / 20);
	float rise = sine(frame / 180 + 0.5F);

	draw_hand(demo, SPRITE_WAVING, 132, 530, lean);
	draw_hand(demo, frame >= 210 && frame < 300 ? SPRITE_FIST : SPRITE_OPEN, 540,
		  566 + 30 * rise, -0.008F);
}

/* An ellipse that fades to nothing at its edge. At its centre, a strength of 1 is opaque. */
static void draw_glow(const struct demo *demo, struct sc_point center, float radius_x,
		      float radius_y, uint32_t color, float strength)
{
	struct sc_box box = visible_around(center, (int)radius_x + 1, (int)radius_y + 1);

	for (int y = box.y0; y <= box.y1; y++) {
		uint32_t *row = sc_image_pixels(&demo->picture.image, y);

		for (int x = box.x0; x <= box.x1; x++) {
			float inside = 1 - sc_demo_length(((float)x - center.x) / radius_x,
							  ((float)y - center.y) / radius_y);

			row[x] = sc_demo_mix(row[x], color, sc_demo_weight(inside * strength));
		}
	}
}

/* Its shade stays bright, because dark red is skin to the classic rule. */
static void draw_ball(const struct demo *demo, float frame)
{
	const float ground = SC_DEMO_DESK_Y + 26;
	float phase = fmodf(frame + 12, 40) / 40, height = 4 * phase * (1 - phase);
	float x = 322 + 92 * sine(frame / 180 - 0.08F);
	struct sc_point center = project(demo, x, ground - BALL_RADIUS - 130 * height, BALL_MM);
	struct sc_box box = visible_around(center, BALL_RADIUS + 2, BALL_RADIUS + 2);

	draw_glow(demo, project(demo, x, ground, BALL_MM), 34 + 10 * height, 9, 0x141c2c,
		  1.3F - 0.8F * height);
	for (int row = box.y0; row <= box.y1; row++) {
		uint32_t *pixels = sc_image_pixels(&demo->picture.image, row);

		for (int column = box.x0; column <= box.x1; column++) {
			float dx = (float)column - center.x, dy = (float)row - center.y;
			float from_light = sc_demo_length(dx + 9, dy + 11) / BALL_RADIUS;
			uint32_t color = sc_demo_mix(0xfc0c0c, 0xb00414,
						     sc_demo_weight(from_light * from_light / 2));

			color = sc_demo_mix(color, 0xff6890, sc_demo_weight(1 - 3.5F * from_light));
			pixels[column] = sc_demo_mix(
				pixels[column], color,
				sc_demo_weight(BALL_RADIUS + 0.5F - sc_demo_length(dx, dy)));
		}
	}
}

static void draw_dot(const struct demo *demo, float frame)
{
	float distance_mm = 650 + 200 * sine(frame / 360), radius = 5200 / distance_mm;
	struct sc_point center = project(demo, 340 + 80 * sine(frame / 180 + 0.1F),
					 150 + 64 * sine(frame / 120 - 0.1F), distance_mm);

	draw_glow(demo, center, 3 * radius, 3 * radius, 0x70e0f0, 1);
	draw_glow(demo, center, radius, radius, 0xffffff, radius);
}

static int demo_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct demo *demo = SC_CONTAINER_OF(source, struct demo, source);
	float moment = (float)(demo->frames_given % CYCLE_FRAMES);

	if (demo->frames_given == CYCLE_FRAMES && !demo->loop)
		return SC_READ_END;
	draw_room(demo);
	draw_hands(demo, moment);
	draw_ball(demo, moment);
	draw_dot(demo, moment);
	*frame = (struct sc_frame){
		.image = demo->picture.image,
		.time_ns = sc_rate_time_ns(SC_DEFAULT_RATE, demo->frames_given),
		.interval_ns = sc_rate_time_ns(SC_DEFAULT_RATE, 1),
		.sequence = demo->frames_given,
	};
	demo->frames_given++;
	return SC_READ_FRAME;
}

static void demo_aim(struct sc_source *source, double pan_deg, double tilt_deg)
{
	struct demo *demo = SC_CONTAINER_OF(source, struct demo, source);

	demo->pan_px = (int)lround(sc_clamp_real(pan_deg, -180, 180) * PIXELS_PER_DEGREE);
	demo->tilt_px = (int)lround(sc_clamp_real(-tilt_deg, -90, 90) * PIXELS_PER_DEGREE);
}

static void demo_close(struct sc_source *source)
{
	struct demo *demo = SC_CONTAINER_OF(source, struct demo, source);

	for (int i = 0; i < SPRITE_COUNT; i++)
		sc_buffer_finish(&demo->sprites[i]);
	sc_buffer_finish(&demo->room);
	sc_buffer_finish(&demo->picture);
	free(demo);
}

static int paint_scenery(struct demo *demo, struct sc_error *err)
{
	int ret = sc_buffer_shape(&demo->room, SC_FORMAT_XRGB,
				  SC_PICTURE_WIDTH + 2 * SC_DEMO_MARGIN_X,
				  SC_PICTURE_HEIGHT + 2 * SC_DEMO_MARGIN_Y, err);

	if (ret < 0)
		return ret;
	memset(demo->room.memory, 0, demo->room.capacity);
	sc_demo_paint_room(&demo->room.image, demo->eye);
	for (int i = 0; i < SPRITE_COUNT; i++) {
		ret = sc_buffer_shape(&demo->sprites[i], SC_FORMAT_XRGB, SC_DEMO_HAND_WIDTH,
				      SC_DEMO_HAND_HEIGHT, err);
		if (ret < 0)
			return ret;
		sc_demo_paint_hand(&demo->sprites[i].image, &hands[i]);
	}
	return sc_buffer_shape(&demo->picture, SC_FORMAT_XRGB, SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT,
			       err);
}

static int demo_open(struct sc_source **out, const struct sc_source_request *request,
		     struct sc_error *err)
{
	struct demo *demo = calloc(1, sizeof(*demo));
	int ret;

	if (!demo)
		return sc_fail_no_memory(err);
	demo->source = (struct sc_source){
		.ops = &sc_source_demo,
		.label = "demo",
		.format_name = sc_format_name(SC_FORMAT_XRGB),
		.fd = -1,
	};
	demo->eye = request->eye;
	demo->loop = request->loop;
	ret = paint_scenery(demo, err);
	if (ret < 0) {
		demo_close(&demo->source);
		return ret;
	}
	*out = &demo->source;
	return 0;
}

static bool demo_claims(const struct sc_source_request *request)
{
	return sc_name_equal(request->name, "demo");
}

const struct sc_source_ops sc_source_demo = {
	.name = "demo",
	.traits = SC_SOURCE_PACED,
	.claims = demo_claims,
	.open = demo_open,
	.read = demo_read,
	.aim = demo_aim,
	.close = demo_close,
};
