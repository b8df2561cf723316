/* What the command table calls. Those for settings are in settings.h. */
#pragma once

#include <stdint.h>

#include "protocol/command.h"

typedef int sc_command_fn(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* The groups that belong to no service. Each ends at a row with no name. */
extern const struct sc_command *const sc_command_groups[];
extern const int sc_command_group_count;

/* status.c */
sc_command_fn sc_command_status, sc_command_stats, sc_command_modes, sc_command_snapshot;

/* control.c */
sc_command_fn sc_command_mode, sc_command_override, sc_command_rematch, sc_command_press,
	sc_command_pause, sc_command_resume, sc_command_step, sc_command_privacy, sc_command_servo,
	sc_command_robot;

/* teach.c */
sc_command_fn sc_command_teach, sc_command_forget, sc_command_pick;

/* Whether next and prev would stop at the mode. */
struct sc_mode;
bool sc_mode_is_available(const struct sc_request *request, const struct sc_mode *mode);

/* A JSON string from any bytes at all. */
json_t *sc_json_text(const char *text);

/* Bytes as a base64 string, or NULL with no memory. */
json_t *sc_json_base64(const uint8_t *bytes, size_t size);
