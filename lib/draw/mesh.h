/* Wireframe models. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

#define SC_MESH_MAX_FILE_BYTES ((size_t)64 << 20)
#define SC_MESH_MAX_VERTICES 1000000
#define SC_MESH_MAX_ADDED_EDGES 4000000 /* Counting one that two faces share twice. */
#define SC_MESH_MAX_DRAWN_EDGES 50000	/* A model with more is thinned evenly. */

/* Zeroed, it is empty and ready to be added to. */
struct sc_mesh {
	struct sc_vertex {
		double x, y, z; /* y is up. */
	} * vertices;
	struct sc_edge {
		int from, to;
	} * edges;
	int vertex_count, vertex_capacity;
	int edge_count, edge_capacity;
};

int sc_mesh_add_vertex(struct sc_mesh *mesh, struct sc_vertex vertex, struct sc_error *err);
int sc_mesh_add_edge(struct sc_mesh *mesh, int from, int to, struct sc_error *err);

/*
 * After the last addition: drops repeated edges, and centres and scales the model so that its
 * edges just fit in a sphere of radius 1. With no edges, each vertex becomes a point.
 */
int sc_mesh_complete(struct sc_mesh *mesh, struct sc_error *err);

void sc_mesh_finish(struct sc_mesh *mesh);

/* These fill an empty mesh and complete it. The caller finishes it, even after a failure. */
int sc_mesh_make_cube(struct sc_mesh *mesh, struct sc_error *err);
int sc_mesh_make_cylinder(struct sc_mesh *mesh, struct sc_error *err);
/* Wavefront OBJ with "\n" line ends. Errors give the line, but not the file. */
int sc_mesh_parse_obj(struct sc_mesh *mesh, const char *text, struct sc_error *err);
