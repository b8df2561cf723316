#include <math.h>

#include "draw/mesh.h"
#include "unit.h"

#define SQUARE "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n"

static void each_way_of_writing_edges(void **state)
{
	static const struct {
		const char *text;
		int edges;
	} cases[] = {
		{ SQUARE "f 1 2 3 4", 4 },
		{ SQUARE "f 1 2 3\nf 1 3 4\n", 5 },
		{ SQUARE "vt 0 0\nvn 0 0 1\nf 1/1/1 2/1/1 3//1 4/1\n", 4 },
		{ SQUARE "f -4 -3/1 -2//1 -1/1/1", 4 },
		{ SQUARE "l 1 2 3 4 # open", 3 },
		{ SQUARE "p 1 3", 2 },
		{ SQUARE, 4 },
		{ SQUARE "\tf\t1 2\\\n 3 \\\n 4  \n", 4 },
		{ "f 1 2 3 4\n" SQUARE, 4 },
		{ "mtllib a b.mtl\no Cube\ng\ns off\nusemtl f\nvp 1\n" SQUARE
		  "v 900 0 0\nl 1 3\nl 2 4",
		  2 },
		{ "v 0 0 0 1\nv 2,0 0 0 0.5 0.5 0.5\nv +2. 20e-1 -0\nv 0 .2E1 0\nf 1 2 3 4", 4 },
	};

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		struct sc_mesh mesh = { 0 };
		struct sc_error err;

		if (sc_mesh_parse_obj(&mesh, cases[i].text, &err) < 0)
			fail_msg("%s in\n%s", err.message, cases[i].text);
		assert_int_equal(mesh.edge_count, cases[i].edges);
		assert_true(fabs(mesh.vertices[2].x - M_SQRT1_2) < 1e-9);
		assert_true(fabs(mesh.vertices[0].y + M_SQRT1_2) < 1e-9);
		sc_mesh_finish(&mesh);
	}
}

static void faults_are_refused_with_their_line(void **state)
{
	static const char *const cases[][2] = {
		{ SQUARE "f 1 2 5\nf 1 2 3", "line 5: there is no vertex with index 5" },
		{ SQUARE "\nf 0 1 2", "line 6: '0' is not the index" },
		{ SQUARE "l 1 \\\n-5", "line 6: '-5' is not the index" },
		{ SQUARE "f 1 2 99999999999999999999", "line 5: '9999" },
		{ SQUARE "f 1 2 3.5", "line 5: '3.5'" },
		{ SQUARE "f 1 2 /3", "line 5: '/3'" },
		{ "v 1 2", "line 1: the vertex has only 2" },
		{ "\nv 1 2 nan", "line 2: 'nan' is not a coordinate" },
		{ "v 1 2 1e999", "line 1: '1e999'" },
		{ "solid cube\nvertex 0 0 0\n", "no vertices" },
		{ "", "no vertices" },
	};

	for (size_t i = 0; i < SC_COUNT(cases); i++) {
		struct sc_mesh mesh = { 0 };
		struct sc_error err;

		assert_int_equal(sc_mesh_parse_obj(&mesh, cases[i][0], &err), -EINVAL);
		assert_contains(err.message, cases[i][1]);
		sc_mesh_finish(&mesh);
	}
}

static void a_huge_model_is_thinned_evenly(void **state)
{
	const int count = 4 * SC_MESH_MAX_DRAWN_EDGES;
	struct sc_mesh mesh = { 0 };

	for (int i = 0; i < count; i++)
		assert_int_equal(sc_mesh_add_vertex(&mesh, (struct sc_vertex){ i }, NULL), 0);
	assert_int_equal(sc_mesh_complete(&mesh, NULL), 0);
	assert_int_equal(mesh.edge_count, SC_MESH_MAX_DRAWN_EDGES);
	assert_int_equal(mesh.edges[mesh.edge_count - 1].from, count - 4);
	sc_mesh_finish(&mesh);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_way_of_writing_edges),
		cmocka_unit_test(faults_are_refused_with_their_line),
		cmocka_unit_test(a_huge_model_is_thinned_evenly),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
