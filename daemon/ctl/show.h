/* Replies and events for people, on standard output. Both take members out of the object. */
#pragma once

#include <jansson.h>

/* command is the request's first word. */
void sc_show_reply(const char *command, json_t *reply);

void sc_show_event(json_t *event);
