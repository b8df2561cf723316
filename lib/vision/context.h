/* What every pixel stage works with. Stages take any size and stride, and keep no state. */
#pragma once

#include "base/image.h"
#include "base/pool.h"
#include "dsp/dsp.h"

struct sc_vision {
	const struct sc_dsp *dsp;
	/* Serves one caller at a time; another thread uses a copy of this struct with NULL here. */
	struct sc_pool *pool;
};
