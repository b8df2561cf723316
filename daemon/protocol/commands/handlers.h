/* What the command table calls. Those for settings are in settings.h. */
#pragma once

#include <stdint.h>

#include "protocol/command.h"

typedef int sc_command_fn(const struct sc_request *request, json_t *reply, struct sc_error *err);

/* Those that belong to no service, up to a row with no name. */
extern const struct sc_command sc_commands[];

/* status.c */
sc_command_fn sc_command_status, sc_command_stats, sc_command_snapshot;

/* modes.c */
sc_command_fn sc_command_mode, sc_command_modes;

const char *sc_mode_name(const struct sc_request *request);

/* name may be next or prev. With NULL it only replies. */
int sc_change_mode(const struct sc_request *request, const char *name, json_t *reply,
		   struct sc_error *err);

/* control.c */
sc_command_fn sc_command_override, sc_command_rematch, sc_command_press, sc_command_pause,
	sc_command_resume, sc_command_step, sc_command_privacy, sc_command_servo, sc_command_robot,
	sc_command_stick;

/* teach.c */
sc_command_fn sc_command_teach, sc_command_lesson, sc_command_forget, sc_command_gestures,
	sc_command_dial, sc_command_pick;

/* A JSON string from any bytes at all. */
json_t *sc_json_text(const char *text);

/* Bytes as a base64 string, or NULL with no memory. */
json_t *sc_json_base64(const uint8_t *bytes, size_t size);
