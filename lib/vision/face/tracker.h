/* The faces in view, under stable ids. */
#pragma once

#include "vision/face/detect.h"

/* Zeroed, it holds none. */
struct sc_faces {
	struct sc_face {
		int id; /* 0 for an empty place. */
		struct sc_rotated_rect region;
		int64_t seen_ns;
		bool missed; /* By the latest result. */
	} items[SC_MAX_TARGETS];
	int last_id;
	bool has_searched;
	int64_t searched_ns;
};

/* Asks to see each known face again, and now and then for a search of the whole picture. */
void sc_faces_request(struct sc_faces *faces, int64_t now_ns, struct sc_face_request *request);

void sc_faces_update(struct sc_faces *faces, const struct sc_face_result *result);

/* Adds them to targets, in no order. */
void sc_faces_describe(const struct sc_faces *faces, struct sc_targets *targets);
