/* Which faces are offered to the mount, in a room with portraits and a camera that may turn. */
#include "base/util.h"
#include "unit.h"
#include "vision/face/tracker.h"

#define FRAME_NS (100 * SC_NS_PER_MS)
#define PERSON_Y 300

struct room {
	struct sc_faces faces;
	enum sc_face_need need;
	int portraits;
	bool person;
	int inferences;
	int frame, person_sway_px, camera_sway_px;
};

static struct room room;

static int sway(int reach_px)
{
	return SC_SCENE_SCALE * (int)lrint(reach_px * sin(room.frame / 5.0) / SC_SCENE_SCALE);
}

/* The detector finds what is asked for, and in a search everything. */
static void offer(const struct sc_face_request *request, struct sc_face_result *result, int x,
		  int y)
{
	struct sc_rotated_rect face = { { (float)x, (float)y }, 60 };
	bool asked = request->search;

	for (int i = 0; i < request->count; i++)
		asked |= sc_point_distance(request->regions[i].center, face.center) < face.size;
	if (asked)
		result->regions[result->count++] = face;
}

/* Returns what the last frame reports. */
static struct sc_targets run(int frames)
{
	static struct sc_face_result result;
	struct sc_targets targets = { 0 };

	for (; frames > 0; frames--, room.frame++) {
		struct sc_face_request request;
		int turn_px = sway(room.camera_sway_px);

		sc_faces_request(&room.faces, room.need ? room.need : SC_FACES_TARGET,
				 room.frame * FRAME_NS, &request);
		result = (struct sc_face_result){ room.frame * FRAME_NS,
						  .searched = request.search };
		for (int y = 0; y < SC_SCENE_HEIGHT; y++)
			for (int x = 0; x < SC_SCENE_WIDTH; x++)
				result.scene.gray[y][x] =
					(uint8_t)((x + 99 + turn_px / SC_SCENE_SCALE) *
						  (x + 99 + turn_px / SC_SCENE_SCALE + y) * 37);
		for (int i = 0; i < room.portraits; i++)
			offer(&request, &result, 100 + 200 * i - turn_px, 80);
		if (room.person)
			offer(&request, &result, 200 + sway(room.person_sway_px) - turn_px,
			      PERSON_Y);
		room.inferences += request.count + request.search;
		if (!sc_face_request_is_empty(&request))
			sc_faces_update(&room.faces, &result);
	}
	sc_faces_describe(&room.faces, &targets);
	return targets;
}

static void test_a_person_outranks_any_number_of_portraits(void **state)
{
	for (int portraits = 1; portraits <= 3; portraits++) {
		room = (struct room){ .portraits = portraits, .person_sway_px = 30 };
		assert_int_equal(run(50).count, sc_min(portraits, SC_MAX_TARGETS));
		room.person = true;

		struct sc_targets targets = run(50);

		assert_int_equal(targets.count, 1);
		assert_int_equal(targets.items[0].center.y, PERSON_Y);
		room.person = false;
		assert_int_equal(run(30).count, sc_min(portraits, SC_MAX_TARGETS));
	}
}

static void test_a_turning_camera_does_not_bring_a_portrait_to_life(void **state)
{
	room = (struct room){ .portraits = 1, .camera_sway_px = 40, .person_sway_px = 30 };
	assert_int_equal(run(100).count, 1);
	room.camera_sway_px = 0;
	room.person = true;
	assert_int_equal(run(50).count, 1);
	assert_int_equal(run(1).items[0].center.y, PERSON_Y);
}

static void test_someone_who_has_moved_may_sit_still(void **state)
{
	room = (struct room){ .portraits = 1, .person = true, .person_sway_px = 30 };
	run(50);
	room.person_sway_px = 0;
	assert_int_equal(run(600).count, 1);
	assert_int_equal(run(1).items[0].center.y, PERSON_Y);
}

static void test_a_group_is_reported_whole(void **state)
{
	room = (struct room){ .need = SC_FACES_GROUP, .portraits = 3, .person = true };
	assert_int_equal(run(50).count, 4);
	room.person_sway_px = 30;

	struct sc_targets targets = run(100);

	assert_int_equal(targets.count, 4);
	for (int i = 0; i < targets.count; i++)
		assert_int_equal(targets.items[i].is_outranked,
				 targets.items[i].center.y != PERSON_Y);
	assert_int_equal(run(1200).count, 1);
}

static void test_presence_costs_little_and_takes_a_portrait_for_a_picture(void **state)
{
	room = (struct room){ .need = SC_FACES_PRESENCE, .portraits = 1 };
	assert_false(run(100).items[0].is_picture);
	assert_int_equal(room.inferences, 5);
	assert_true(run(1200).items[0].is_picture);
	room.portraits = 0;
	assert_int_equal(run(50).count, 0);
	room.portraits = 1;
	assert_true(run(50).items[0].is_picture);

	room = (struct room){ .need = SC_FACES_PRESENCE, .person = true, .person_sway_px = 30 };
	run(3000);
	assert_int_equal(run(1).count, 1);
	assert_false(run(1).items[0].is_picture);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_person_outranks_any_number_of_portraits),
		cmocka_unit_test(test_a_turning_camera_does_not_bring_a_portrait_to_life),
		cmocka_unit_test(test_someone_who_has_moved_may_sit_still),
		cmocka_unit_test(test_a_group_is_reported_whole),
		cmocka_unit_test(test_presence_costs_little_and_takes_a_portrait_for_a_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
