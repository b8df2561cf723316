/* Runs one mode's scene by itself, as the engine would. */
#pragma once

#include "scenes/modes.h"
#include "unit.h"

struct rig {
	const struct sc_scene *scene;
	void *state;
	struct sc_mode_settings settings;
	struct sc_frame_result result;
	char report[512];
};

static inline void rig_init(struct rig *rig, const struct sc_mode *mode)
{
	*rig = (struct rig){ .scene = mode->scene };
	sc_setting_group_defaults(&sc_scene_group, &rig->settings.scene);
	assert_int_equal(rig->scene->create(&rig->state, &rig->settings, NULL), 0);
	rig->scene->enter(rig->state, &rig->settings);
}

static inline void rig_finish(struct rig *rig)
{
	rig->scene->destroy(rig->state);
}

/* Updates so many times at this rate, and leaves the last frame event's members in report. */
static inline unsigned rig_run(struct rig *rig, int frames, int rate)
{
	struct sc_scene_io io = { &rig->settings, &rig->result, true, SC_NS_PER_S / rate };
	struct sc_json json = { .text = rig->report, .size = sizeof(rig->report) };
	unsigned events = 0;

	while (frames-- > 0)
		events |= rig->scene->update(rig->state, &io);
	sc_json_begin_object(&json, NULL);
	rig->scene->report(rig->state, &io, &json);
	return events;
}

static inline int rig_input(struct rig *rig, struct sc_input input)
{
	return rig->scene->input(rig->state, &input, NULL);
}
