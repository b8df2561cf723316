/* The catalogue's typical hands, placed in a picture. They need no models and no data. */
#pragma once

#include "base/rng.h"
#include "gesture/catalog.h"

#define PALM_M 0.09f

struct placing {
	struct sc_point at; /* Of the palm's centre. */
	float palm_px, angle;
	bool flipped;
	float noise_palms; /* Each point is off by up to this much. */
};

static inline void place_point(float to[3], const float from[3], struct sc_point offset,
			       const struct sc_rotated_rect *frame)
{
	struct sc_point at = sc_rotated_rect_place(frame, from[0] + offset.x, from[1] + offset.y);

	to[0] = at.x;
	to[1] = at.y;
	to[2] = from[2] * frame->size;
}

static inline struct sc_skeleton typical_hand(enum sc_gesture pose, struct placing placing,
					      struct sc_rng *rng)
{
	const struct sc_skeleton *typical = sc_gesture_hand(pose);
	struct sc_rotated_rect image = { placing.at, placing.palm_px, placing.angle,
					 placing.flipped };
	struct sc_rotated_rect world = { { 0, 0 }, PALM_M, placing.angle, placing.flipped };
	struct sc_point center = sc_skeleton_center(typical);
	struct sc_skeleton hand;

	for (int i = 0; i < SC_HAND_POINTS; i++) {
		float x = (float)sc_rng_real(rng, -1, 1), y = (float)sc_rng_real(rng, -1, 1);
		struct sc_point offset = { x * placing.noise_palms - center.x,
					   y * placing.noise_palms - center.y };

		place_point(hand.image[i], typical->image[i], offset, &image);
		place_point(hand.world[i], typical->world[i], offset, &world);
	}
	return hand;
}
