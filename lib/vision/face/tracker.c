#include "vision/face/tracker.h"

#include "base/util.h"

#define SEARCH_FIRST_NS (160 * SC_NS_PER_MS)
#define SEARCH_ANOTHER_NS SC_NS_PER_S
#define REMEMBER_NS (500 * SC_NS_PER_MS)
#define MAX_MOVE_FACES 1.5f

void sc_faces_request(struct sc_faces *faces, int64_t now_ns, struct sc_face_request *request)
{
	request->count = 0;
	for (int i = 0; i < SC_MAX_TARGETS; i++)
		if (faces->items[i].id)
			request->regions[request->count++] = faces->items[i].region;
	request->search = !faces->has_searched ||
			  now_ns - faces->searched_ns >=
				  (request->count ? SEARCH_ANOTHER_NS : SEARCH_FIRST_NS);
	if (request->search) {
		faces->has_searched = true;
		faces->searched_ns = now_ns;
	}
}

/* The index of the nearest face that is not yet taken; for a new face, of the largest. Or -1. */
static int choose(const struct sc_face *face, const struct sc_face_result *result,
		  const bool *taken)
{
	float least = face->id ? MAX_MOVE_FACES * face->region.size : 0;
	int best = -1;

	for (int i = 0; i < result->count; i++) {
		const struct sc_rotated_rect *seen = &result->regions[i];
		float cost = face->id ? sc_point_distance(seen->center, face->region.center)
				      : -seen->size;

		if (!taken[i] && cost < least) {
			least = cost;
			best = i;
		}
	}
	return best;
}

static void update(struct sc_faces *faces, struct sc_face *face,
		   const struct sc_face_result *result, bool *taken)
{
	int index = choose(face, result, taken);

	face->missed = index < 0;
	if (face->missed) {
		if (result->time_ns - face->seen_ns > REMEMBER_NS)
			face->id = 0;
		return;
	}
	if (!face->id)
		face->id = faces->last_id = faces->last_id % INT32_MAX + 1;
	face->region = result->regions[index];
	face->seen_ns = result->time_ns;
	taken[index] = true;
}

void sc_faces_update(struct sc_faces *faces, const struct sc_face_result *result)
{
	bool taken[SC_MAX_DETECTIONS] = { false };

	for (int i = 0; i < SC_MAX_TARGETS; i++)
		if (faces->items[i].id)
			update(faces, &faces->items[i], result, taken);
	for (int i = 0; i < SC_MAX_TARGETS; i++)
		if (!faces->items[i].id)
			update(faces, &faces->items[i], result, taken);
}

void sc_faces_describe(const struct sc_faces *faces, struct sc_targets *targets)
{
	static const struct sc_box picture = { 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 };

	for (const struct sc_face *face = faces->items; face < faces->items + SC_MAX_TARGETS;
	     face++) {
		struct sc_point at = face->region.center;
		int x = (int)sc_clamp_real(at.x, 0, picture.x1),
		    y = (int)sc_clamp_real(at.y, 0, picture.y1);
		int half = (int)(face->region.size / 2);
		struct sc_box box = sc_box_intersect(
			sc_box_pad((struct sc_box){ x, y, x, y }, half, half), picture);

		if (face->id && !face->missed)
			targets->items[targets->count++] =
				(struct sc_target){ face->id,
						    { (float)x, (float)y },
						    sc_box_width(box) * sc_box_height(box),
						    box };
	}
}
