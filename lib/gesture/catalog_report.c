#include "gesture/catalog_report.h"

static json_t *pack_points(const struct sc_drawing *drawing)
{
	json_t *points = json_array();

	for (int i = 0; i < SC_HAND_POINTS; i++)
		json_array_append_new(
			points, json_pack("[ii]", drawing->points[i][0], drawing->points[i][1]));
	return points;
}

static const char *motion_of(enum sc_gesture gesture)
{
	switch (gesture) {
	case SC_GESTURE_WAVE:
		return "wave";
	case SC_GESTURE_SWIPE_LEFT:
		return "left";
	case SC_GESTURE_SWIPE_RIGHT:
		return "right";
	default:
		return NULL;
	}
}

static json_t *pack_built_in(enum sc_gesture gesture, bool enabled)
{
	struct sc_drawing drawing;

	sc_drawing_fit(&drawing, sc_gesture_hand(gesture));
	return json_pack("{ss ss ss ss sb so ss*}", "name", sc_gesture_name(gesture), "label",
			 sc_gesture_label(gesture), "kind",
			 sc_gesture_is_pose(gesture) ? "pose" : "movement", "description",
			 sc_gesture_description(gesture), "enabled", enabled, "points",
			 pack_points(&drawing), "motion", motion_of(gesture));
}

static json_t *pack_taught(const struct sc_taught_pose *pose, bool enabled)
{
	return json_pack("{ss ss ss ss sb so*}", "name", pose->name, "label", pose->name, "kind",
			 "taught", "description", "A pose that was taught here.", "enabled",
			 enabled, "points", pose->legacy ? NULL : pack_points(&pose->drawing));
}

static bool is_hidden(const struct sc_taught *taught, enum sc_gesture gesture)
{
	bool hidden = false;

	for (int i = 0; i < taught->count; i++)
		hidden |= taught->poses[i].hides == gesture &&
			  sc_taught_hides_wholly(&taught->poses[i]);
	return hidden && sc_taught_find(taught, sc_gesture_name(gesture)) < 0;
}

json_t *sc_catalog_report(const struct sc_taught *taught,
			  const struct sc_gesture_settings *settings, bool classic)
{
	json_t *list = json_array();

	for (enum sc_gesture each = SC_GESTURE_FIRST; each < SC_GESTURE_COUNT; each++) {
		const char *name = sc_gesture_name(each);
		bool possible = classic ? sc_classic_find(name) != SC_CLASSIC_NONE
					: !is_hidden(taught, each);

		json_array_append_new(
			list,
			pack_built_in(each, possible && sc_gesture_is_wanted(settings, name)));
	}
	for (int i = 0; i < taught->count; i++) {
		const struct sc_taught_pose *pose = &taught->poses[i];
		bool enabled = !classic && sc_gesture_is_wanted(settings, pose->name);

		json_array_append_new(list, pack_taught(pose, enabled));
	}
	return list;
}
