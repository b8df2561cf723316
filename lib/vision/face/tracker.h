/* The faces in view, under stable ids. One that never moves gives way to one that does. */
#pragma once

#include "vision/face/detect.h"

/* More than are reported, so that portraits never crowd out a person. */
#define SC_MAX_FACES 8

/* Zeroed, it holds none. */
struct sc_faces {
	struct sc_face {
		int id; /* 0 for an empty place. */
		struct sc_rotated_rect region;
		int64_t found_ns, seen_ns;
		int64_t live_until_ns; /* 0 for one that has never moved. */
		bool missed;	       /* When it was last looked for. */
		bool reported, is_picture, is_outranked;
		/* What its movement is measured from. */
		struct sc_point anchor;
		struct sc_scene_thumbnail anchor_scene;
	} items[SC_MAX_FACES];
	int last_id;
	enum sc_face_need need;
	bool has_searched;
	int64_t searched_ns;
};

/* Asks to see each reported face again, and now and then for a search of the whole picture. */
void sc_faces_request(struct sc_faces *faces, enum sc_face_need need, int64_t now_ns,
		      struct sc_face_request *request);

void sc_faces_update(struct sc_faces *faces, const struct sc_face_result *result);

/* Adds them to targets, in no order. */
void sc_faces_describe(const struct sc_faces *faces, struct sc_targets *targets);
