/* The token of web.token = auto. */
#pragma once

#include "base/error.h"

#define SC_TOKEN_SIZE 128
#define SC_TOKEN_FILE "web-token"

/*
 * Reads the token from the state folder, or makes one and keeps it there. Returns 1, with err
 * saying why, when the token is good but will not outlast this run.
 */
int sc_token_obtain(char token[SC_TOKEN_SIZE], const char *state_directory, struct sc_error *err);
