/* Takes looks one at a time, beside the caller or in line, and owns the models. */
#pragma once

#include "gesture/recognizer.h"
#include "vision/hand/inference.h"

struct sc_lookout;

int sc_lookout_create(struct sc_lookout **out, const struct sc_recognizer_options *options,
		      struct sc_error *err);
void sc_lookout_destroy(struct sc_lookout *lookout);

/* Whether a look may be asked for: the last one has been collected. */
bool sc_lookout_is_free(const struct sc_lookout *lookout);

/* Keeps nothing of the caller's look, fitted or past. */
void sc_lookout_ask(struct sc_lookout *lookout, const struct sc_look *look,
		    const struct sc_fitted_frame *fitted, const struct sc_past *past);

/* Gives a finished look and its answer, once; they last until the next ask. Never waits. */
const struct sc_sight *sc_lookout_collect(struct sc_lookout *lookout, const struct sc_look **look);

/* The look under way, if any, will never be given. */
void sc_lookout_cancel(struct sc_lookout *lookout);

/* As of the last look collected. */
const struct sc_model_report *sc_lookout_report(const struct sc_lookout *lookout);
void sc_lookout_stats(const struct sc_lookout *lookout, struct sc_recognizer_stats *stats);
const char *sc_lookout_folder(const struct sc_lookout *lookout);

/* Any thread. */
bool sc_lookout_is_stalled(const struct sc_lookout *lookout, int64_t since_ns);
