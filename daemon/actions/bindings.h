/* Every action's trigger, on the control thread's clock. */
#pragma once

#include "actions/trigger.h"
#include "service.h"

struct sc_bindings {
	/* Set by the owner. */
	void (*act)(struct sc_bindings *bindings, const struct sc_trigger *trigger);

	sd_event_source *timer;
	struct sc_situation situation;
	int count;
	struct sc_trigger triggers[SC_MAX_ACTIONS];
};

int sc_bindings_init(struct sc_bindings *bindings, const struct sc_host *host,
		     struct sc_error *err);

/* An action that has not changed keeps its hold and its cooldown. */
void sc_bindings_configure(struct sc_bindings *bindings,
			   const struct sc_actions_settings *settings);

void sc_bindings_feed(struct sc_bindings *bindings, const struct sc_event *event);

void sc_bindings_finish(struct sc_bindings *bindings);
