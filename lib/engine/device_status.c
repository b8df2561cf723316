#include "engine/device_status.h"

#include <string.h>

#include "base/text.h"

void sc_device_status_init(struct sc_device_status *status, struct sc_event_queue *events)
{
	*status = (struct sc_device_status){ .events = events };
	pthread_mutex_init(&status->lock, NULL);
}

void sc_device_status_finish(struct sc_device_status *status)
{
	pthread_mutex_destroy(&status->lock);
}

static void announce(const struct sc_device_status *status, enum sc_device device)
{
	const struct sc_device_report *report = &status->reports[device];
	struct sc_event_draft draft;

	sc_event_begin(status->events, &draft, SC_EVENT_DEVICE, sc_device_name(device));
	draft.event.device = device;
	draft.event.state = report->state;
	memcpy(draft.event.detail, report->detail, sizeof(report->detail));
	sc_json_string(&draft.json, "device", sc_device_name(device));
	sc_json_string(&draft.json, "state", sc_device_state_name(report->state));
	sc_json_string(&draft.json, "detail", report->detail);
	sc_event_queue_push(status->events, &draft, SC_ROOM_USUAL);
}

void sc_device_status_set(struct sc_device_status *status, enum sc_device device,
			  enum sc_device_state state, const char *detail)
{
	struct sc_device_report report = { .state = state }, *known = &status->reports[device];

	sc_text_copy_printable(report.detail, sizeof(report.detail), detail ? detail : "");
	pthread_mutex_lock(&status->lock);
	if (known->state != state || strcmp(known->detail, report.detail) != 0) {
		*known = report;
		status->changes++;
		announce(status, device);
	}
	pthread_mutex_unlock(&status->lock);
}

struct sc_device_report sc_device_status_get(struct sc_device_status *status, enum sc_device device)
{
	struct sc_device_report report;

	pthread_mutex_lock(&status->lock);
	report = status->reports[device];
	pthread_mutex_unlock(&status->lock);
	return report;
}
