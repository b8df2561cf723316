#include "devices/control_panel.h"

#include <stdarg.h>
#include <stdio.h>

#include "log.h"
#include "protocol/command.h"

void sc_panel_run(const struct sc_host *host, const char *format, ...)
{
	char line[256];
	va_list arguments;
	json_t *reply;
	const char *refusal;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	reply = sc_command_execute(host, line);
	refusal = json_string_value(json_object_get(reply, "error"));
	if (refusal)
		sc_log(LOG_WARNING, "panel: %s: %s", line, refusal);
	json_decref(reply);
}

unsigned sc_panel_mode_flags(const struct sc_host *host)
{
	return sc_mode_flags(sc_engine_mode(host->engine),
			     &sc_config_settings(host->config)->modes);
}
