#include "vision/face/tracker.h"

#include "base/util.h"

#define SEARCH_FIRST_NS (160 * SC_NS_PER_MS)
#define SEARCH_ANOTHER_NS SC_NS_PER_S
#define REMEMBER_NS (500 * SC_NS_PER_MS)
#define PRESENCE_SEARCH_NS (2 * SC_NS_PER_S)
#define PRESENCE_REMEMBER_NS (30 * SC_NS_PER_S) /* Or one miss would make a portrait new. */
#define MAX_MOVE_FACES 1.5f
/* A face has moved when it has gone this far, by both measures. */
#define MOVE_FACES 0.15f
#define MOVE_PX 10.0f
/* A new face has this long to move, and one that has moved this long to move again. */
#define GRACE_NS (3 * SC_NS_PER_S)
#define LIVE_NS (120 * SC_NS_PER_S)

void sc_faces_request(struct sc_faces *faces, enum sc_face_need need, int64_t now_ns,
		      struct sc_face_request *request)
{
	int64_t interval_ns = PRESENCE_SEARCH_NS;

	faces->need = need;
	request->count = 0;
	if (need > SC_FACES_PRESENCE) {
		for (int i = 0; i < SC_MAX_FACES; i++)
			if (faces->items[i].reported)
				request->regions[request->count++] = faces->items[i].region;
		interval_ns = request->count ? SEARCH_ANOTHER_NS : SEARCH_FIRST_NS;
	}
	request->search = need >= SC_FACES_PRESENCE &&
			  (!faces->has_searched || now_ns - faces->searched_ns >= interval_ns);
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

static bool is_live(const struct sc_face *face, int64_t now_ns)
{
	return face->id && face->live_until_ns && now_ns < face->live_until_ns;
}

static void set_anchor(struct sc_face *face, const struct sc_face_result *result)
{
	face->anchor = face->region.center;
	face->anchor_scene = result->scene;
}

static void check_movement(const struct sc_faces *faces, struct sc_face *face,
			   const struct sc_face_result *result)
{
	struct sc_point at = face->region.center;
	struct sc_point shift = { at.x - face->anchor.x, at.y - face->anchor.y };
	struct sc_rotated_rect people[SC_MAX_FACES];
	int count = 0;

	if (sc_point_distance(at, face->anchor) < fmaxf(MOVE_FACES * face->region.size, MOVE_PX))
		return;
	for (const struct sc_face *each = faces->items; each < faces->items + SC_MAX_FACES; each++)
		if (each == face || is_live(each, result->time_ns))
			people[count++] = each->region;
	if (sc_room_stayed_still(&face->anchor_scene, &result->scene, shift, people, count))
		face->live_until_ns = result->time_ns + LIVE_NS;
	set_anchor(face, result);
}

static void update(struct sc_faces *faces, struct sc_face *face,
		   const struct sc_face_result *result, bool *taken)
{
	int64_t remember_ns = faces->need <= SC_FACES_PRESENCE ? PRESENCE_REMEMBER_NS : REMEMBER_NS;
	int index = choose(face, result, taken);

	if (index < 0) {
		face->missed |= face->reported || result->searched;
		if (face->missed && result->time_ns - face->seen_ns > remember_ns)
			face->id = 0;
		return;
	}
	taken[index] = true;
	if (!face->id) {
		faces->last_id = faces->last_id % INT32_MAX + 1;
		*face = (struct sc_face){ faces->last_id, result->regions[index], result->time_ns };
		set_anchor(face, result);
	}
	face->region = result->regions[index];
	face->seen_ns = result->time_ns;
	face->missed = false;
	check_movement(faces, face, result);
}

/*
 * Those that have not moved come after those that have, and then only while they are new. In a
 * group somebody may listen without moving, and so stays until taken for a picture.
 */
static void choose_reported(struct sc_faces *faces, int64_t now_ns)
{
	struct sc_face *end = faces->items + SC_MAX_FACES;
	bool is_group = faces->need != SC_FACES_TARGET;
	int limit = is_group ? SC_MAX_GROUP : SC_MAX_TARGETS;
	bool any_live = false;

	for (struct sc_face *face = faces->items; face < end; face++)
		any_live |= is_live(face, now_ns);
	for (struct sc_face *face = faces->items; face < end; face++) {
		bool live = is_live(face, now_ns);
		int ahead = 0;

		for (const struct sc_face *other = faces->items; other < end; other++)
			if (other->id)
				ahead += is_live(other, now_ns) == live ? other->id < face->id
									: !live;
		face->is_picture = !live && now_ns - face->found_ns > LIVE_NS;
		face->is_outranked = !live && any_live && now_ns - face->found_ns >= GRACE_NS;
		face->reported = face->id && ahead < limit &&
				 (!face->is_outranked || (is_group && !face->is_picture));
	}
}

void sc_faces_update(struct sc_faces *faces, const struct sc_face_result *result)
{
	bool taken[SC_MAX_DETECTIONS] = { false };

	for (int i = 0; i < SC_MAX_FACES; i++)
		if (faces->items[i].id)
			update(faces, &faces->items[i], result, taken);
	for (int i = 0; i < SC_MAX_FACES; i++)
		if (!faces->items[i].id)
			update(faces, &faces->items[i], result, taken);
	choose_reported(faces, result->time_ns);
}

void sc_faces_describe(const struct sc_faces *faces, struct sc_targets *targets)
{
	static const struct sc_box picture = { 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 };

	for (const struct sc_face *face = faces->items; face < faces->items + SC_MAX_FACES;
	     face++) {
		struct sc_point at = face->region.center;
		int x = (int)sc_clamp_real(at.x, 0, picture.x1),
		    y = (int)sc_clamp_real(at.y, 0, picture.y1);
		int half = (int)(face->region.size / 2);
		struct sc_box box = sc_box_intersect(
			sc_box_pad((struct sc_box){ x, y, x, y }, half, half), picture);

		if (face->reported && !face->missed)
			targets->items[targets->count++] =
				(struct sc_target){ face->id,
						    { (float)x, (float)y },
						    sc_box_width(box) * sc_box_height(box),
						    box,
						    face->is_picture,
						    face->is_outranked };
	}
}
