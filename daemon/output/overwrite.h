/* Keeps a run from writing over what it reads. */
#pragma once

#include "config/config.h"
#include "run.h"

/*
 * Refuses an --output or --events that the settings name as an input. An open clip also locks its
 * file, but a live run opens its sources late, and closes them under privacy.
 */
int sc_overwrite_check(const struct sc_config *config, const struct sc_run_options *options,
		       struct sc_error *err);
