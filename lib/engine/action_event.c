/* The event that says an action has acted, live or in batch. */
#include "engine/engine.h"

void sc_engine_send_action(struct sc_engine *engine, const struct sc_action_report *report)
{
	struct sc_event_queue *events = sc_engine_events(engine);
	struct sc_event_draft draft;

	sc_event_begin(events, &draft, SC_EVENT_ACTION, report->name);
	sc_json_string(&draft.json, "cause", report->cause);
	if (report->value >= 0)
		sc_json_int(&draft.json, "value", report->value);
	if (report->error)
		sc_json_string(&draft.json, "error", report->error);
	if (report->dry)
		sc_json_bool(&draft.json, "dry", true);
	sc_event_queue_push(events, &draft, SC_ROOM_USUAL);
}
