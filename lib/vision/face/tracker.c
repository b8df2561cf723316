#include "vision/face/tracker.h"

#include "base/util.h"

#define SEEK_FIRST_NS (160 * SC_NS_PER_MS)
#define SEEK_ANOTHER_NS SC_NS_PER_S
#define REMEMBER_NS (500 * SC_NS_PER_MS)
#define MAX_MOVE_FACES 1.5f

void sc_faces_plan(struct sc_faces *faces, int64_t now_ns, struct sc_look *look)
{
	for (int i = 0; i < SC_MAX_TARGETS; i++)
		if (faces->items[i].id)
			look->faces[look->face_count++] = faces->items[i].region;
	look->seek_faces =
		!faces->has_sought ||
		now_ns - faces->sought_ns >= (look->face_count ? SEEK_ANOTHER_NS : SEEK_FIRST_NS);
	if (look->seek_faces) {
		faces->has_sought = true;
		faces->sought_ns = now_ns;
	}
}

/* The index of the nearest face that is not yet taken; for a new face, of the largest. Or -1. */
static int choose(const struct sc_face *face, const struct sc_sight *sight, const bool *taken)
{
	float least = face->id ? MAX_MOVE_FACES * face->region.size : 0;
	int best = -1;

	for (int i = 0; i < sight->face_count; i++) {
		const struct sc_rotated_rect *seen = &sight->faces[i];
		float cost = face->id ? sc_point_distance(seen->center, face->region.center)
				      : -seen->size;

		if (!taken[i] && cost < least) {
			least = cost;
			best = i;
		}
	}
	return best;
}

static void update(struct sc_faces *faces, struct sc_face *face, const struct sc_sight *sight,
		   bool *taken)
{
	int index = choose(face, sight, taken);

	face->missed = index < 0;
	if (face->missed) {
		if (sight->time_ns - face->seen_ns > REMEMBER_NS)
			face->id = 0;
		return;
	}
	if (!face->id)
		face->id = faces->last_id = faces->last_id % INT32_MAX + 1;
	face->region = sight->faces[index];
	face->seen_ns = sight->time_ns;
	taken[index] = true;
}

void sc_faces_absorb(struct sc_faces *faces, const struct sc_sight *sight)
{
	bool taken[SC_MAX_DETECTIONS] = { false };

	for (int i = 0; i < SC_MAX_TARGETS; i++)
		if (faces->items[i].id)
			update(faces, &faces->items[i], sight, taken);
	for (int i = 0; i < SC_MAX_TARGETS; i++)
		if (!faces->items[i].id)
			update(faces, &faces->items[i], sight, taken);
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
