#include "draw/mesh.h"

#include <math.h>
#include <stdlib.h>

#define CYLINDER_SIDES 24

/* Returns the array with room for one more item, or NULL with the old one untouched. */
static void *make_room(void *items, int count, int *capacity, size_t size)
{
	if (count < *capacity)
		return items;

	int larger = sc_max(2 * count, 64);

	items = realloc(items, (size_t)larger * size);
	if (items)
		*capacity = larger;
	return items;
}

static int too_many(struct sc_error *err, int limit, const char *what)
{
	return sc_refuse(err, EFBIG, "simplify the model", "more than %d %s", limit, what);
}

int sc_mesh_add_vertex(struct sc_mesh *mesh, struct sc_vertex vertex, struct sc_error *err)
{
	if (mesh->vertex_count == SC_MESH_MAX_VERTICES)
		return too_many(err, SC_MESH_MAX_VERTICES, "vertices");

	struct sc_vertex *vertices = make_room(mesh->vertices, mesh->vertex_count,
					       &mesh->vertex_capacity, sizeof(*vertices));

	if (!vertices)
		return sc_fail_no_memory(err);
	mesh->vertices = vertices;
	vertices[mesh->vertex_count++] = vertex;
	return 0;
}

int sc_mesh_add_edge(struct sc_mesh *mesh, int from, int to, struct sc_error *err)
{
	if (mesh->edge_count == SC_MESH_MAX_ADDED_EDGES)
		return too_many(err, SC_MESH_MAX_ADDED_EDGES, "edges");

	struct sc_edge *edges =
		make_room(mesh->edges, mesh->edge_count, &mesh->edge_capacity, sizeof(*edges));

	if (!edges)
		return sc_fail_no_memory(err);
	mesh->edges = edges;
	edges[mesh->edge_count++] = (struct sc_edge){ sc_min(from, to), sc_max(from, to) };
	return 0;
}

static int compare_edges(const void *first, const void *second)
{
	const struct sc_edge *a = first, *b = second;

	return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static void thin_edges(struct sc_mesh *mesh)
{
	int unique = 1;

	qsort(mesh->edges, (size_t)mesh->edge_count, sizeof(*mesh->edges), compare_edges);
	for (int i = 1; i < mesh->edge_count; i++)
		if (compare_edges(&mesh->edges[i], &mesh->edges[unique - 1]) != 0)
			mesh->edges[unique++] = mesh->edges[i];
	mesh->edge_count = sc_min(unique, SC_MESH_MAX_DRAWN_EDGES);
	for (int i = 0; i < mesh->edge_count; i++)
		mesh->edges[i] = mesh->edges[(int64_t)i * unique / mesh->edge_count];
}

/* Counts through both ends of every edge. A vertex that no edge uses must not sway the fit. */
static struct sc_vertex end_of_edge(const struct sc_mesh *mesh, int end)
{
	const struct sc_edge *edge = &mesh->edges[end / 2];

	return mesh->vertices[end % 2 ? edge->to : edge->from];
}

static void fit_in_sphere(struct sc_mesh *mesh)
{
	struct sc_vertex low = end_of_edge(mesh, 0), high = low;
	double radius = 0;

	for (int end = 0; end < 2 * mesh->edge_count; end++) {
		struct sc_vertex v = end_of_edge(mesh, end);

		low = (struct sc_vertex){ fmin(low.x, v.x), fmin(low.y, v.y), fmin(low.z, v.z) };
		high = (struct sc_vertex){ fmax(high.x, v.x), fmax(high.y, v.y),
					   fmax(high.z, v.z) };
	}
	for (struct sc_vertex *v = mesh->vertices; v < mesh->vertices + mesh->vertex_count; v++)
		*v = (struct sc_vertex){ v->x - (low.x + high.x) / 2, v->y - (low.y + high.y) / 2,
					 v->z - (low.z + high.z) / 2 };
	for (int end = 0; end < 2 * mesh->edge_count; end++) {
		struct sc_vertex v = end_of_edge(mesh, end);

		radius = fmax(radius, sqrt(v.x * v.x + v.y * v.y + v.z * v.z));
	}
	if (radius < 1e-100)
		return;
	for (struct sc_vertex *v = mesh->vertices; v < mesh->vertices + mesh->vertex_count; v++)
		*v = (struct sc_vertex){ v->x / radius, v->y / radius, v->z / radius };
}

int sc_mesh_complete(struct sc_mesh *mesh, struct sc_error *err)
{
	int points = mesh->edge_count ? 0 : mesh->vertex_count, ret = 0;

	for (int i = 0; ret == 0 && i < points; i++)
		ret = sc_mesh_add_edge(mesh, i, i, err);
	if (ret < 0)
		return ret;
	if (mesh->edge_count == 0 || mesh->vertex_count == 0)
		return sc_refuse(err, EINVAL, "export the model as Wavefront OBJ",
				 "the model has no vertices");
	thin_edges(mesh);
	fit_in_sphere(mesh);
	return 0;
}

void sc_mesh_finish(struct sc_mesh *mesh)
{
	free(mesh->vertices);
	free(mesh->edges);
	*mesh = (struct sc_mesh){ 0 };
}

/* An upright prism about the y axis. Its corners lie on a circle of radius 1. */
static int make_prism(struct sc_mesh *mesh, int sides, double half_height, struct sc_error *err)
{
	int ret = 0;

	for (int i = 0; ret == 0 && i < 2 * sides; i++) {
		int side = i / 2;
		double angle = 2 * M_PI * (side + 0.5) / sides;
		/* As floats, which hide how one C library's last bit differs from another's. */
		struct sc_vertex corner = { (float)cos(angle), i % 2 ? half_height : -half_height,
					    (float)sin(angle) };

		ret = sc_mesh_add_vertex(mesh, corner, err);
		if (ret == 0)
			ret = sc_mesh_add_edge(mesh, i, (i + 2) % (2 * sides), err);
		if (ret == 0)
			ret = sc_mesh_add_edge(mesh, i, i ^ 1, err);
	}
	return ret < 0 ? ret : sc_mesh_complete(mesh, err);
}

int sc_mesh_make_cube(struct sc_mesh *mesh, struct sc_error *err)
{
	return make_prism(mesh, 4, (float)M_SQRT1_2, err);
}

int sc_mesh_make_cylinder(struct sc_mesh *mesh, struct sc_error *err)
{
	return make_prism(mesh, CYLINDER_SIDES, 1.25, err);
}
