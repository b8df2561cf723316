/* Compare and override: the plain picture, laid over a mode's result. */
#pragma once

#include "pipeline/settings.h"
#include "vision/context.h"

/* Zeroed, it takes the settings as it finds them, with no ripple. */
struct sc_view {
	bool started, overriding, rippling;
	int radius;
};

/* Whether the next step will lay nothing over the result. */
static inline bool sc_view_is_clear(const struct sc_view *view,
				    const struct sc_pipeline_settings *settings)
{
	return !settings->compare && !settings->override && !view->overriding && !view->rippling;
}

/* Once for each camera frame. result is XRGB, and the size of plain. */
void sc_view_step(struct sc_view *view, const struct sc_pipeline_settings *settings,
		  const struct sc_vision *vision, const struct sc_image *result,
		  const struct sc_image *plain);
