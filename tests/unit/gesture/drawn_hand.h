/* Flat skeletons made from the catalogue's drawings, which need no models and no data. */
#pragma once

#include "base/rng.h"
#include "gesture/catalog.h"

struct placing {
	struct sc_point at; /* Of the palm's centre. */
	float palm_px, angle;
	bool flipped;
	float noise_palms; /* Each point is off by up to this much. */
};

static inline struct sc_skeleton drawn_hand(enum sc_gesture pose, struct placing placing,
					    struct sc_rng *rng)
{
	const struct sc_drawing *drawing = sc_gesture_drawing(pose);
	struct sc_rotated_rect frame = { placing.at, placing.palm_px, placing.angle,
					 placing.flipped };
	struct sc_skeleton hand = { 0 };

	for (int i = 0; i < SC_HAND_POINTS; i++)
		for (int axis = 0; axis < 2; axis++)
			hand.image[i][axis] = drawing->points[i][axis];

	const struct sc_skeleton drawn = hand;
	struct sc_point center = sc_skeleton_center(&drawn);
	float palm = sc_palm_length(drawn.image), noise = placing.noise_palms;

	for (int i = 0; i < SC_HAND_POINTS; i++) {
		struct sc_point at = sc_rotated_rect_place(
			&frame,
			(drawn.image[i][0] - center.x) / palm + (float)sc_rng_real(rng, -noise, noise),
			(drawn.image[i][1] - center.y) / palm + (float)sc_rng_real(rng, -noise, noise));

		hand.image[i][0] = at.x;
		hand.image[i][1] = at.y;
		hand.world[i][0] = (at.x - placing.at.x) / placing.palm_px * 0.09f;
		hand.world[i][1] = (at.y - placing.at.y) / placing.palm_px * 0.09f;
	}
	return hand;
}
