/* The inference thread that a recogniser's options call for, and its figures. */
#pragma once

#include "gesture/recognizer.h"
#include "vision/hand/inference_thread.h"

int sc_inference_start(struct sc_inference_thread **out,
		       const struct sc_recognizer_options *options, struct sc_error *err);

void sc_inference_read_stats(const struct sc_inference_thread *thread,
			     struct sc_recognizer_stats *stats);
