/*
 * {"version": 1,
 *  "poses": [{"name": "peace", "replaces": "", "rise": 0.9, "examples": [[16 numbers], ...],
 *             "roll": 0.1, "points": [[x, y] for 21 joints]}],
 *  "perceptrons": [[6 numbers] for each of fist, open and wave]}
 *
 * Saccade 0.1 wrote no roll and no points, and passes over them when it reads.
 */
#include <jansson.h>
#include <string.h>

#include "base/text.h"
#include "base/util.h"
#include "gesture/custom/knn.h"

#define VERSION 1
#define MAX_NUMBER 1e9

static json_t *pack_rows(const float *values, int rows, int columns)
{
	json_t *table = json_array();
	int failed = 0;

	for (int y = 0; y < rows; y++) {
		json_t *row = json_array();

		for (int x = 0; x < columns; x++)
			failed |= json_array_append_new(row, json_real(*values++));
		failed |= json_array_append_new(table, row);
	}
	if (failed)
		json_decref(table);
	return failed ? NULL : table;
}

static json_t *pack_pose(const struct sc_taught_pose *pose)
{
	json_t *examples = pack_rows((const float *)pose->examples, pose->count, SC_SHAPE_SIZE);
	json_t *roll = NULL, *points = NULL;

	if (!pose->legacy) {
		float drawing[SC_HAND_POINTS][2];

		for (int i = 0; i < SC_HAND_POINTS; i++)
			for (int axis = 0; axis < 2; axis++)
				drawing[i][axis] = pose->drawing.points[i][axis];
		roll = json_real(pose->roll);
		points = pack_rows((const float *)drawing, SC_HAND_POINTS, 2);
	}
	return json_pack(pose->legacy ? "{s:s, s:s, s:f, s:o}" : "{s:s, s:s, s:f, s:o, s:o, s:o}",
			 "name", pose->name, "replaces", sc_gesture_name(pose->hides), "rise",
			 pose->rise, "examples", examples, "roll", roll, "points", points);
}

char *sc_taught_format(const struct sc_taught *taught)
{
	json_t *root = json_pack("{s:i, s:[]}", "version", VERSION, "poses");
	int failed = !root;

	for (int i = 0; i < taught->count && !failed; i++)
		failed = json_array_append_new(json_object_get(root, "poses"),
					       pack_pose(&taught->poses[i]));
	if (taught->has_perceptrons && !failed)
		failed = json_object_set_new(root, "perceptrons",
					     pack_rows((const float *)taught->perceptrons.weights,
						       SC_CLASSIC_COUNT, SC_FEATURE_COUNT + 1));

	char *text = failed ? NULL : json_dumps(root, JSON_COMPACT | JSON_REAL_PRECISION(7));

	json_decref(root);
	return text;
}

/* Returns the number of rows, or 0 unless there are 1 to most, each of just that many numbers. */
static int unpack_rows(float *values, const json_t *table, size_t most, size_t columns)
{
	size_t rows = json_array_size(table);

	for (size_t y = 0; y < rows; y++) {
		const json_t *row = json_array_get(table, y);

		if (y == most || json_array_size(row) != columns)
			return 0;
		for (size_t x = 0; x < columns; x++) {
			const json_t *number = json_array_get(row, x);

			if (!json_is_number(number) || fabs(json_number_value(number)) > MAX_NUMBER)
				return 0;
			*values++ = (float)json_number_value(number);
		}
	}
	return (int)rows;
}

static bool unpack_drawing(struct sc_drawing *drawing, const json_t *table)
{
	float points[SC_HAND_POINTS][2];

	if (unpack_rows((float *)points, table, SC_HAND_POINTS, 2) != SC_HAND_POINTS)
		return false;
	for (int i = 0; i < SC_HAND_POINTS; i++)
		for (int axis = 0; axis < 2; axis++)
			drawing->points[i][axis] =
				(uint8_t)sc_clamp_real(points[i][axis], 0, SC_DRAWING_SIZE);
	return true;
}

static bool unpack_pose(struct sc_taught *taught, json_t *object)
{
	struct sc_taught_pose *pose = &taught->poses[taught->count];
	const char *name, *hides;
	json_t *examples, *points = NULL;
	double rise, roll = 0;

	if (json_unpack(object, "{s:s, s:s, s:F, s:o, s?F, s?o}", "name", &name, "replaces", &hides,
			"rise", &rise, "examples", &examples, "roll", &roll, "points",
			&points) < 0 ||
	    sc_taught_check_name(name, NULL) < 0 || sc_taught_find(taught, name) >= 0)
		return false;
	sc_text_copy(pose->name, sizeof(pose->name), name);
	if (sc_gesture_is_pose(sc_gesture_find(hides)))
		pose->hides = sc_gesture_find(hides);
	pose->rise = (float)sc_clamp_real(rise, -1, 1);
	pose->roll = (float)sc_clamp_real(roll, -1, 1);
	pose->legacy = !json_object_get(object, "roll");
	pose->count =
		unpack_rows((float *)pose->examples, examples, SC_MAX_EXAMPLES, SC_SHAPE_SIZE);
	if (pose->legacy && pose->count)
		sc_taught_migrate(pose);
	taught->count++;
	return pose->count > 0 && (pose->legacy || unpack_drawing(&pose->drawing, points));
}

static int unpack(struct sc_taught *taught, const json_t *root, struct sc_error *err)
{
	const json_t *version = json_object_get(root, "version");
	const json_t *poses = json_object_get(root, "poses");
	const json_t *perceptrons = json_object_get(root, "perceptrons");

	if (json_is_integer(version) && json_integer_value(version) > VERSION)
		return sc_refuse(err, EINVAL, NULL, "it was written by a newer Saccade");
	if (json_integer_value(version) != VERSION || !json_is_array(poses))
		return sc_refuse(err, EINVAL, NULL, "it does not hold gestures");
	if (json_array_size(poses) > SC_MAX_TAUGHT)
		return sc_refuse(err, EINVAL, NULL, "it holds %zu poses, over the limit of %d",
				 json_array_size(poses), SC_MAX_TAUGHT);
	for (size_t i = 0; i < json_array_size(poses); i++)
		if (!unpack_pose(taught, json_array_get(poses, i)))
			return sc_refuse(err, EINVAL, NULL, "its pose %zu is damaged", i + 1);
	taught->has_perceptrons = perceptrons != NULL;
	if (perceptrons && unpack_rows((float *)taught->perceptrons.weights, perceptrons,
				       SC_CLASSIC_COUNT, SC_FEATURE_COUNT + 1) != SC_CLASSIC_COUNT)
		return sc_refuse(err, EINVAL, NULL, "its perceptrons are damaged");
	return 0;
}

int sc_taught_parse(struct sc_taught *taught, const char *text, struct sc_error *err)
{
	json_error_t error;
	json_t *root = json_loads(text, 0, &error);

	memset(taught, 0, sizeof(*taught));
	if (!root)
		return sc_refuse(err, EINVAL, NULL, "it is damaged at line %d, column %d",
				 error.line, error.column);

	int ret = unpack(taught, root, err);

	json_decref(root);
	if (ret < 0)
		memset(taught, 0, sizeof(*taught));
	return ret;
}
