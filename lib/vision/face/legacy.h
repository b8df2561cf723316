/* The face tracker for callers that still ask through struct sc_look. */
#pragma once

#include "vision/hand/inference.h"

static inline void sc_faces_plan(struct sc_faces *faces, int64_t now_ns, struct sc_look *look)
{
	struct sc_face_request request;

	sc_faces_request(faces, now_ns, &request);
	look->face_count = request.count;
	look->seek_faces = request.search;
	for (int i = 0; i < request.count; i++)
		look->faces[i] = request.regions[i];
}

static inline void sc_faces_absorb(struct sc_faces *faces, const struct sc_sight *sight)
{
	struct sc_face_result result = { sight->time_ns, sight->face_count };

	for (int i = 0; i < result.count; i++)
		result.regions[i] = sight->faces[i];
	sc_faces_update(faces, &result);
}
