/* What is drawn over the picture, and the games. */
#pragma once

#include <stdint.h>

#include "base/file.h"
#include "base/geometry.h"
#include "base/setting.h"

#define SC_CAPTION_SIZE 1024

enum sc_emblem_show {
	SC_EMBLEM_AUTO,
	SC_EMBLEM_ON,
	SC_EMBLEM_BADGE,
	SC_EMBLEM_OFF,
};

enum sc_emblem_colors {
	SC_EMBLEM_FULL,
	SC_EMBLEM_64,
	SC_EMBLEM_MONO,
};

enum sc_dot_kind {
	SC_DOT_BRIGHT,
	SC_DOT_COLOR,
};

enum sc_wireframe_follow {
	SC_FOLLOW_AUTO,
	SC_FOLLOW_HAND,
	SC_FOLLOW_COLOR,
};

enum sc_robot_steer {
	SC_STEER_AUTO,
	SC_STEER_MANUAL,
	SC_STEER_HAND,
};

struct sc_scene_settings {
	struct sc_overlay_settings {
		bool enabled, box, skeleton, mode_name;
		int scale;
		uint32_t color, left_color, right_color;
		char caption[SC_CAPTION_SIZE];
	} overlay;
	struct sc_emblem_settings {
		enum sc_emblem_show show;
		char file[SC_PATH_SIZE];
		struct sc_size size;
		enum sc_emblem_colors colors;
		int threshold;
		char caption[SC_CAPTION_SIZE];
	} emblem;
	struct sc_pong_settings {
		bool opponent, arcade;
		int skill;
		int points;
		int rematch_s; /* Below 1 for never. */
	} pong;
	struct sc_patterns_settings {
		int show; /* 0 takes turns; else one more than an enum sc_pattern. */
		int speed;
	} patterns;
	struct sc_stereo_settings {
		bool swap;
		int shift_x, shift_y;
		double baseline_mm;
		enum sc_dot_kind dot;
		int brightness;
	} stereo;
	struct sc_wireframe_settings {
		char model[SC_PATH_SIZE];
		uint32_t color;
		bool anaglyph;
		enum sc_wireframe_follow follow;
	} wireframe;
	struct sc_robot_settings {
		char map[SC_PATH_SIZE];
		enum sc_robot_steer steer;
		int moves_per_s;
		uint32_t ground_color, line_color, obstruction_color, reserved_color;
		uint32_t body_color, outline_color, nose_color;
	} robot;
};

extern const struct sc_setting_group sc_scene_group;
