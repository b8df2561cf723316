/* What is doubtful in the settings, for --check, --doctor, status and the log. */
#pragma once

#include "config/config.h"

struct sc_engine;

/* Adds every warning that holds now. engine is NULL when none is running. */
void sc_settings_warn(const struct sc_config *config, struct sc_engine *engine,
		      struct sc_problems *problems);
