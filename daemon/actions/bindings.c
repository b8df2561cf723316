#include "actions/bindings.h"

#include <string.h>

#include "base/text.h"
#include "io/clock.h"
#include "timer.h"

static void act_on_due(struct sc_bindings *bindings, int64_t now_ns)
{
	int64_t next_ns = SC_NEVER;

	for (int i = 0; i < bindings->count; i++) {
		struct sc_trigger *trigger = &bindings->triggers[i];

		if (sc_trigger_take(trigger, now_ns))
			bindings->act(bindings, trigger);
		next_ns = trigger->due_ns < next_ns ? trigger->due_ns : next_ns;
	}
	sc_timer_set(bindings->timer, next_ns);
}

static int on_timer(sd_event_source *source, uint64_t time_us, void *data)
{
	act_on_due(data, sc_now_ns());
	return 0;
}

int sc_bindings_init(struct sc_bindings *bindings, const struct sc_host *host, struct sc_error *err)
{
	sc_text_copy(bindings->situation.mode, sizeof(bindings->situation.mode),
		     sc_engine_mode(host->engine)->name);
	return sc_timer_create(&bindings->timer, host->loop, on_timer, bindings, err);
}

void sc_bindings_configure(struct sc_bindings *bindings, const struct sc_actions_settings *settings)
{
	for (int i = 0; i < settings->count; i++) {
		const struct sc_action_settings *action = &settings->items[i];

		if (i >= bindings->count ||
		    sc_setting_group_differs(&sc_action_group, action,
					     &bindings->triggers[i].action, SC_LIVE) ||
		    strcmp(action->name, bindings->triggers[i].action.name) != 0)
			sc_trigger_init(&bindings->triggers[i], action);
	}
	bindings->count = settings->count;
}

void sc_bindings_feed(struct sc_bindings *bindings, const struct sc_event *event)
{
	struct sc_change change = sc_situation_update(&bindings->situation, event);
	int64_t now_ns = sc_now_ns();

	if (!change.began && !change.ended)
		return;
	for (int i = 0; i < bindings->count; i++)
		sc_trigger_feed(&bindings->triggers[i], event, change, bindings->situation.mode,
				now_ns);
	act_on_due(bindings, now_ns);
}

void sc_bindings_finish(struct sc_bindings *bindings)
{
	sd_event_source_disable_unref(bindings->timer);
}
