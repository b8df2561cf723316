/* The robot's icon: 16x16, each pixel transparent or one of three colours. */
#pragma once

#include "draw/canvas.h"

struct sc_robot_colors {
	uint32_t body, outline, nose;
};

/* Stretches the icon over the box. heading is in eighths of a turn, clockwise from up. */
void sc_draw_robot_icon(const struct sc_image *canvas, struct sc_box box, int heading,
			struct sc_robot_colors colors);
