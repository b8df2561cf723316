#include "actions/dry_run.h"

#include "engine/engine.h"
#include "log.h"

static void report(void *engine, const struct sc_act *act)
{
	sc_log(LOG_INFO, "action %s: on %s (dry run)", act->action->name, act->cause->name);
	sc_engine_report_action(engine, act->action->name, act->cause->name, true);
}

int sc_dry_run_create(struct sc_dispatcher **out, struct sc_engine *engine, const char *mode,
		      const struct sc_actions_settings *settings, struct sc_error *err)
{
	int ret = sc_dispatcher_create(out, mode, report, engine, err);

	if (ret == 0)
		sc_dispatcher_configure(*out, settings);
	return ret;
}
