/*
 * Live --output and --events. Each is written by a thread of its own, so a reader that stops
 * loses pictures or lines, and holds up nothing else. Control thread only.
 */
#pragma once

#include "output/run_outputs.h"
#include "service.h"

struct sc_recorder;

/* Takes over the record. When it has ended the run, it wakes the loop through wake_fd. */
int sc_recorder_create(struct sc_recorder **out, const struct sc_host *host,
		       struct sc_record *record, int wake_fd, struct sc_error *err);

void sc_recorder_event(struct sc_recorder *recorder, const struct sc_event *event);

/* The exit status once --frames is reached or a write has failed; until then, -1. */
int sc_recorder_outcome(const struct sc_recorder *recorder);

/* Finishes the files, unless their readers have stopped. Returns as sc_record_close. */
enum sc_exit sc_recorder_destroy(struct sc_recorder *recorder, enum sc_exit status);
