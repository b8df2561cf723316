#include "gesture/liveness.h"

#include <string.h>

/* Readings of one picture differ by less, and nobody puts a hand back so exactly. */
#define MAX_DISTANCE_PALMS 0.14f

bool sc_skeletons_coincide(const struct sc_skeleton *a, const struct sc_skeleton *b)
{
	return sc_skeleton_distance(a, b, (struct sc_point){ 0, 0 }) <= MAX_DISTANCE_PALMS;
}

static int find(const struct sc_static_hands *hands, const struct sc_skeleton *skeleton)
{
	for (int i = 0; i < hands->count; i++)
		if (sc_skeletons_coincide(skeleton, &hands->skeletons[i]))
			return i;
	return -1;
}

static void remove_at(struct sc_static_hands *hands, int index)
{
	memmove(&hands->skeletons[index], &hands->skeletons[index + 1],
		(size_t)(--hands->count - index) * sizeof(hands->skeletons[0]));
}

bool sc_static_hands_has(const struct sc_static_hands *hands, const struct sc_skeleton *skeleton)
{
	return find(hands, skeleton) >= 0;
}

void sc_static_hands_add(struct sc_static_hands *hands, const struct sc_skeleton *skeleton)
{
	if (hands->count == SC_MAX_STATIC_HANDS)
		remove_at(hands, 0);
	hands->skeletons[hands->count++] = *skeleton;
}

void sc_static_hands_remove(struct sc_static_hands *hands, const struct sc_skeleton *skeleton)
{
	int index = find(hands, skeleton);

	if (index >= 0)
		remove_at(hands, index);
}
