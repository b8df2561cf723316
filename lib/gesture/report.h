/* Hands, gesture events and the recogniser's statistics, as members of JSON objects. */
#pragma once

#include <jansson.h>

#include "base/json.h"
#include "gesture/recognizer.h"

/* What a hand has beyond any target's id, place, area and box. Nothing for another target. */
void sc_hand_report(const struct sc_target *target, struct sc_json *json);

/* What follows "event", the times and "name". */
void sc_gesture_event_report(const struct sc_gesture_event *event, struct sc_json *json);

/* A new object, which the caller owns. */
json_t *sc_recognizer_stats_report(const struct sc_recognizer_stats *stats);
