/* Parameters of the pixel stages. */
#pragma once

#include <stdint.h>

#include "base/setting.h"

enum sc_channels {
	SC_CHANNELS_RGB,
	SC_CHANNELS_Y,
	SC_CHANNELS_CB,
	SC_CHANNELS_CR,
};

enum sc_binarize {
	SC_BINARIZE_AUTO,
	SC_BINARIZE_ON,
	SC_BINARIZE_OFF,
};

enum sc_gaussian {
	SC_GAUSSIAN_NORMALIZED,
	SC_GAUSSIAN_CLASSIC,
};

enum sc_temporal_view {
	SC_TEMPORAL_HEAT,
	SC_TEMPORAL_MEAN,
};

enum sc_skin_method {
	SC_SKIN_LEARNED,
	SC_SKIN_CLASSIC,
};

enum sc_color_match {
	SC_MATCH_PERCEPTUAL,
	SC_MATCH_HAMMING,
};

enum sc_track_target {
	SC_TRACK_SKIN,
	SC_TRACK_HAND,
	SC_TRACK_FACE,
};

struct sc_vision_settings {
	struct sc_view_settings {
		int quarter_turns; /* Clockwise. */
		bool mirror;
		double fov_deg;
		bool fov_is_set; /* Otherwise a camera that knows its own angle is believed. */
		int delay_ms;
	} view;
	struct sc_channel_settings {
		enum sc_channels show;
		bool red, green, blue;
	} channel;
	struct sc_filter_settings {
		int level;
		enum sc_binarize binarize;
		enum sc_gaussian gaussian;
	} filter;
	struct sc_temporal_settings {
		enum sc_temporal_view view;
		int dead_zone;
	} temporal;
	struct sc_skin_settings {
		enum sc_skin_method model;
		int luma_min, luma_max;
		int margin;
		bool adapt;
		bool fitted;
		uint32_t tone;
	} skin;
	struct sc_color_settings {
		uint32_t target;
		enum sc_color_match match;
		int tolerance;
		int hue_range_deg;
	} color;
	struct sc_track_settings {
		enum sc_track_target target;
		int min_area;
		int pad_x, pad_y, fast_pad_x, fast_pad_y, fast_move;
		int hold_frames;
		int edge;
	} track;
};

extern const struct sc_setting_group sc_vision_group;
