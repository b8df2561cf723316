/*
 * Keyboards, gamepads and clickers, through libevdev. They are listened to, not grabbed. Nothing
 * blocks. One thread at a time.
 */
#pragma once

#include "base/error.h"
#include "io/panel/keymap.h"

struct sc_inputs;

/* wanted is panel.input. No device is opened until a scan. On success the caller owns *out. */
int sc_inputs_open(struct sc_inputs **out, const char *wanted, struct sc_error *err);
void sc_inputs_close(struct sc_inputs *inputs);

/* Opens wanted devices that have appeared, and lists all that are open. Fails if there is none. */
int sc_inputs_scan(struct sc_inputs *inputs, char *names, size_t size, struct sc_error *err);

/* Readable while sc_inputs_next has work. */
int sc_inputs_fd(const struct sc_inputs *inputs);

/* Returns whether there was an action. Devices that have gone are dropped here. */
bool sc_inputs_next(struct sc_inputs *inputs, bool steering, struct sc_key_action *action);
