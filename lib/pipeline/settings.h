/* Which mode runs, and on what. */
#pragma once

#include "base/setting.h"

#define SC_MODE_NAME_SIZE 256 /* A chain with no name is called by its stages. */
#define SC_RING_SIZE 512

enum sc_simd {
	SC_SIMD_AUTO,
	SC_SIMD_OFF,
};

enum sc_override_view {
	SC_OVERRIDE_COLOR,
	SC_OVERRIDE_GRAY,
};

struct sc_pipeline_settings {
	char mode[SC_MODE_NAME_SIZE];
	char ring[SC_RING_SIZE];
	int threads; /* SC_POOL_AUTO, or a count. */
	enum sc_simd simd;
	bool compare;
	bool override;
	enum sc_override_view override_view;
	int ripple_step, ripple_reach;
	int idle_s; /* 0 is off. */
	bool privacy;
};

extern const struct sc_setting_group sc_pipeline_group;

/* Where a mode stands in a list such as "raw,sobel", or -1. */
int sc_ring_position(const char *ring, const char *mode_name);
