/* saccaded --doctor. */
#pragma once

#include "config/config.h"

/* Lists what this machine offers, and the fix for each problem. Starts and moves nothing. */
void sc_doctor_print(const struct sc_config *config, const struct sc_problems *problems, FILE *out);
