#include "vision/hand/skeleton.h"

#include <string.h>

#include "base/util.h"

#define SAME_HAND_PALMS 0.7f

/* The landmark model was trained on crops of this shape about the palm and the lower joints. */
#define CROP_SCALE 2.0f
#define CROP_SHIFT 0.1f
#define CROP_JOINTS 0x6666fu
#define CROP_PALM_BOXES 2.6f

#define MAX_DISAGREEMENT_PALMS 0.25f
#define MAX_TOUCHING_PALMS 0.5f
#define MAX_TOUCHING_RATIO 1.5f /* Hands that differ more are at different distances. */

#define PALM_LENGTH_PER_WIDTH 1.4f
#define FINGER_RADIUS_PALMS 0.1f

static const int palm_joints[] = { SC_WRIST, SC_INDEX, SC_MIDDLE, SC_RING, SC_LITTLE };

float sc_joint_distance(const float points[SC_HAND_POINTS][3], int a, int b)
{
	float sum = 0;

	for (int axis = 0; axis < 3; axis++)
		sum += (points[a][axis] - points[b][axis]) * (points[a][axis] - points[b][axis]);
	return sqrtf(sum);
}

float sc_palm_length(const float points[][3])
{
	float length = sc_joint_distance(points, SC_WRIST, SC_MIDDLE);
	float width = sc_joint_distance(points, SC_INDEX, SC_LITTLE);

	return fmaxf(fmaxf(length, width * PALM_LENGTH_PER_WIDTH), 1e-6f);
}

struct sc_point sc_skeleton_center(const struct sc_skeleton *skeleton)
{
	struct sc_point sum = { 0, 0 };

	for (size_t i = 0; i < SC_COUNT(palm_joints); i++) {
		sum.x += skeleton->image[palm_joints[i]][0];
		sum.y += skeleton->image[palm_joints[i]][1];
	}
	return (struct sc_point){ sum.x / 5, sum.y / 5 };
}

bool sc_skeleton_is_at(const struct sc_skeleton *skeleton, struct sc_point palm)
{
	return sc_point_distance(palm, sc_skeleton_center(skeleton)) <
	       SAME_HAND_PALMS * sc_palm_length(skeleton->image);
}

struct sc_rotated_rect sc_palm_crop(const struct sc_rotated_rect *palm)
{
	return (struct sc_rotated_rect){ sc_rotated_rect_place(palm, 0, -0.5f),
					 palm->size * CROP_PALM_BOXES, palm->angle };
}

struct sc_rotated_rect sc_skeleton_crop(const struct sc_skeleton *skeleton)
{
	struct sc_point wrist = sc_skeleton_point(skeleton, SC_WRIST);
	struct sc_rotated_rect frame = {
		wrist, 1, sc_point_bearing(wrist, sc_skeleton_point(skeleton, SC_MIDDLE))
	};
	struct sc_point low = { 0, 0 }, high = { 0, 0 };

	for (int i = 0; i < SC_HAND_POINTS; i++) {
		struct sc_point at = sc_rotated_rect_locate(&frame, sc_skeleton_point(skeleton, i));

		if (!(CROP_JOINTS >> i & 1))
			continue;
		low = (struct sc_point){ fminf(low.x, at.x), fminf(low.y, at.y) };
		high = (struct sc_point){ fmaxf(high.x, at.x), fmaxf(high.y, at.y) };
	}
	frame.center = sc_rotated_rect_place(&frame, (low.x + high.x) / 2,
					     (low.y + high.y) / 2 - CROP_SHIFT * (high.y - low.y));
	frame.size = CROP_SCALE * fmaxf(fmaxf(high.x - low.x, high.y - low.y), 1);
	return frame;
}

struct sc_point sc_skeleton_reach(const struct sc_skeleton *skeleton)
{
	struct sc_point center = sc_skeleton_center(skeleton), reach = { -center.x, -center.y };

	for (int base = SC_INDEX; base <= SC_RING; base += 4) {
		reach.x += skeleton->image[base + SC_TIP][0] / 3;
		reach.y += skeleton->image[base + SC_TIP][1] / 3;
	}
	return reach;
}

void sc_skeleton_translate(struct sc_skeleton *skeleton, struct sc_point shift)
{
	for (int i = 0; i < SC_HAND_POINTS; i++) {
		skeleton->image[i][0] += shift.x;
		skeleton->image[i][1] += shift.y;
	}
}

float sc_skeleton_distance(const struct sc_skeleton *a, const struct sc_skeleton *b,
			   struct sc_point shift)
{
	float sum = 0;

	for (int i = 0; i < SC_HAND_POINTS; i++)
		sum += hypotf(a->image[i][0] + shift.x - b->image[i][0],
			      a->image[i][1] + shift.y - b->image[i][1]);
	return sum / SC_HAND_POINTS / sc_palm_length(b->image);
}

bool sc_readings_confirm(const struct sc_reading *first, const struct sc_reading *second,
			 float min_presence)
{
	struct sc_point from = sc_skeleton_center(&first->skeleton);
	struct sc_point to = sc_skeleton_center(&second->skeleton);

	return first->presence >= SC_MIN_PRESENCE && second->presence >= min_presence &&
	       sc_skeleton_distance(&first->skeleton, &second->skeleton,
				    (struct sc_point){ to.x - from.x, to.y - from.y }) <=
		       MAX_DISAGREEMENT_PALMS;
}

bool sc_skeletons_touch(const struct sc_skeleton *a, const struct sc_skeleton *b)
{
	float palm_a = sc_palm_length(a->image), palm_b = sc_palm_length(b->image);

	if (fmaxf(palm_a, palm_b) > MAX_TOUCHING_RATIO * fminf(palm_a, palm_b))
		return false;
	for (int i = 0; i < SC_HAND_POINTS * SC_HAND_POINTS; i++)
		if (sc_point_distance(sc_skeleton_point(a, i / SC_HAND_POINTS),
				      sc_skeleton_point(b, i % SC_HAND_POINTS)) <
		    MAX_TOUCHING_PALMS * fmaxf(palm_a, palm_b))
			return true;
	return false;
}

float sc_skeleton_breadth(const struct sc_skeleton *skeleton)
{
	return PALM_LENGTH_PER_WIDTH *
	       sc_point_distance(sc_skeleton_point(skeleton, SC_INDEX),
				 sc_skeleton_point(skeleton, SC_LITTLE)) /
	       sc_palm_length(skeleton->image);
}

static float palm_direction(const struct sc_skeleton *skeleton, int axis)
{
	return (skeleton->image[SC_MIDDLE][axis] - skeleton->image[SC_WRIST][axis]) /
	       sc_palm_length(skeleton->image);
}

float sc_skeleton_rise(const struct sc_skeleton *skeleton)
{
	return -palm_direction(skeleton, 1);
}

float sc_skeleton_thrust(const struct sc_skeleton *skeleton)
{
	float x = palm_direction(skeleton, 0), y = palm_direction(skeleton, 1);

	return sqrtf(fmaxf(1 - x * x - y * y, 0));
}

float sc_skeleton_openness(const struct sc_skeleton *skeleton)
{
	float sum = 0;

	/* In a fist a tip is 0.9 times as far from the wrist as its knuckle; when flat, 1.8. */
	for (int base = SC_INDEX; base <= SC_LITTLE; base += 4) {
		float reach = sc_joint_distance(skeleton->world, SC_WRIST, base + SC_TIP) /
			      fmaxf(sc_joint_distance(skeleton->world, SC_WRIST, base), 1e-6f);

		sum += (float)sc_clamp_real((reach - 1) / 0.7f, 0, 1);
	}
	return sum / 4;
}

void sc_skeleton_describe(const struct sc_skeleton *skeleton, struct sc_target *target)
{
	int rim = (int)(sc_palm_length(skeleton->image) * FINGER_RADIUS_PALMS);
	struct sc_point center = sc_skeleton_center(skeleton);
	struct sc_box box = { SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT, -1, -1 };

	for (int i = 0; i < SC_HAND_POINTS; i++) {
		struct sc_point at = target->points[i] = sc_skeleton_point(skeleton, i);
		int x = (int)sc_clamp_real(at.x, 0, SC_PICTURE_WIDTH - 1);
		int y = (int)sc_clamp_real(at.y, 0, SC_PICTURE_HEIGHT - 1);

		box = sc_box_union(box, (struct sc_box){ x, y, x, y });
	}
	target->box = sc_box_intersect(
		sc_box_pad(box, rim, rim),
		(struct sc_box){ 0, 0, SC_PICTURE_WIDTH - 1, SC_PICTURE_HEIGHT - 1 });
	target->center.x = (float)sc_clamp_real(center.x, target->box.x0, target->box.x1);
	target->center.y = (float)sc_clamp_real(center.y, target->box.y0, target->box.y1);
	target->area = sc_box_width(target->box) * sc_box_height(target->box);
	memcpy(target->world, skeleton->world, sizeof(target->world));
	target->is_hand = target->has_points = true;
}
