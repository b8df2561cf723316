#include "draw/wireframe.h"

#include <math.h>

#include "draw/line.h"

#define RADIUS_SHARE 0.42f /* Of the canvas's shorter side. */
#define EYE_PARALLAX 0.035 /* Sideways for each unit of depth: eyes 4 degrees apart. */
#define MIDDLE_SHADE 190   /* Of 256, at the depth of the centre. */
#define MAX_BOLD_EDGES 200
#define MAX_SMOOTH_EDGES 1000

/* The model's axes as one eye sees them: across and down in pixels, and toward it in radii. */
struct eye {
	struct sc_vertex across, down, toward;
	struct sc_point center;
	struct sc_pen pen;
};

static double dot(struct sc_vertex a, struct sc_vertex b)
{
	return a.x * b.x + a.y * b.y + a.z * b.z;
}

static struct eye make_eye(const struct sc_image *canvas, const struct sc_wireframe_view *view,
			   double parallax, struct sc_pen pen)
{
	/* As floats, which hide how one C library's last bit differs from another's. */
	double sin_p = (float)sin(2 * M_PI * view->p), cos_p = (float)cos(2 * M_PI * view->p);
	double sin_q = (float)sin(2 * M_PI * view->q), cos_q = (float)cos(2 * M_PI * view->q);
	double radius = RADIUS_SHARE * sc_min(canvas->width, canvas->height);
	struct sc_vertex toward = { sin_p * cos_q, -sin_q, cos_p * cos_q };

	return (struct eye){
		.across = { radius * (cos_p + parallax * toward.x), radius * parallax * toward.y,
			    radius * (-sin_p + parallax * toward.z) },
		.down = { -radius * sin_q * sin_p, -radius * cos_q, -radius * cos_p * sin_q },
		.toward = toward,
		.center = { canvas->width / 2.0f, canvas->height / 2.0f },
		.pen = pen,
	};
}

static struct sc_point project(const struct eye *eye, struct sc_vertex vertex)
{
	return (struct sc_point){ eye->center.x + (float)dot(eye->across, vertex),
				  eye->center.y + (float)dot(eye->down, vertex) };
}

/* Draws the edges whose shade, from far to near, is in this range. */
static void draw_layer(const struct sc_image *canvas, const struct sc_mesh *mesh,
		       const struct eye *eye, int first_shade, int last_shade)
{
	for (int i = 0; i < mesh->edge_count; i++) {
		struct sc_vertex a = mesh->vertices[mesh->edges[i].from];
		struct sc_vertex b = mesh->vertices[mesh->edges[i].to];
		double nearness = (dot(eye->toward, a) + dot(eye->toward, b)) / 2;
		int shade = sc_clamp((int)(MIDDLE_SHADE + 130 * nearness), 80, 256);

		if (shade < first_shade || shade > last_shade)
			continue;

		struct sc_pen pen = { sc_color_mix(SC_BLACK, eye->pen.color, (uint32_t)shade),
				      eye->pen.lighten };

		if (mesh->edge_count > MAX_SMOOTH_EDGES)
			sc_draw_line(canvas, project(eye, a), project(eye, b), pen);
		else
			sc_draw_stroke(canvas, project(eye, a), project(eye, b),
				       mesh->edge_count > MAX_BOLD_EDGES ? 1.3f : 2.2f, pen);
	}
}

static void draw_for_eye(const struct sc_image *canvas, const struct sc_mesh *mesh, struct eye eye)
{
	draw_layer(canvas, mesh, &eye, 0, MIDDLE_SHADE - 1);
	draw_layer(canvas, mesh, &eye, MIDDLE_SHADE, 256);
}

void sc_draw_wireframe(const struct sc_image *canvas, const struct sc_mesh *mesh,
		       const struct sc_wireframe_view *view)
{
	const struct sc_pen red = { 0xff0000, 0xff0000 }, cyan = { 0x00ffff, 0x00ffff };

	if (!view->anaglyph) {
		draw_for_eye(canvas, mesh,
			     make_eye(canvas, view, 0, (struct sc_pen){ view->color }));
		return;
	}
	/* What is near lies further right for the left eye, which looks through red. */
	draw_for_eye(canvas, mesh, make_eye(canvas, view, EYE_PARALLAX, red));
	draw_for_eye(canvas, mesh, make_eye(canvas, view, -EYE_PARALLAX, cyan));
}
