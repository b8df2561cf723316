/* Draws a model in orthographic view. Any thread. */
#pragma once

#include "draw/canvas.h"
#include "draw/mesh.h"

struct sc_wireframe_view {
	double p, q; /* In turns: about the model's upright axis, then tilting it. */
	uint32_t color;
	bool anaglyph; /* Then it has no colour of its own. */
};

/* The mesh is complete, and the canvas black. Far lines are dimmer. */
void sc_draw_wireframe(const struct sc_image *canvas, const struct sc_mesh *mesh,
		       const struct sc_wireframe_view *view);
