/* Tells a face that moves from a portrait that a turning camera sweeps across. */
#pragma once

#include <stdint.h>

#include "base/rotated_rect.h"

#define SC_SCENE_SCALE 5
#define SC_SCENE_WIDTH (SC_PICTURE_WIDTH / SC_SCENE_SCALE)
#define SC_SCENE_HEIGHT (SC_PICTURE_HEIGHT / SC_SCENE_SCALE)

/* The whole picture, small and gray. */
struct sc_scene_thumbnail {
	uint8_t gray[SC_SCENE_HEIGHT][SC_SCENE_WIDTH];
};

/*
 * A face has gone by shift, in pixels of the picture. Returns whether the room stayed behind. The
 * people in view, that face among them, are no part of the room.
 */
bool sc_room_stayed_still(const struct sc_scene_thumbnail *before,
			  const struct sc_scene_thumbnail *after, struct sc_point shift,
			  const struct sc_rotated_rect *people, int count);
