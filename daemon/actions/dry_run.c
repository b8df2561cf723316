#include "actions/dry_run.h"

#include "engine/engine.h"
#include "log.h"

static void report(void *engine, const struct sc_act *act)
{
	sc_log(LOG_INFO, "action %s: on %s (dry run)", act->action->name, act->cause->name);
	sc_engine_send_action(
		engine, &(struct sc_action_report){ act->action->name, act->cause->name,
						    .value = act->cause->is_dial ? act->dial : -1,
						    .dry = true });
}

int sc_dry_run_create(struct sc_dispatcher **out, struct sc_engine *engine, const char *mode,
		      const struct sc_actions_settings *settings, struct sc_error *err)
{
	int ret = sc_dispatcher_create(out, mode, report, engine, err);

	if (ret == 0)
		sc_dispatcher_configure(*out, settings);
	return ret;
}
