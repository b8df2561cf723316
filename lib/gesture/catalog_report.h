/* Every gesture that can be made, built in or taught, as the command "gestures" lists them. */
#pragma once

#include <jansson.h>

#include "gesture/custom/knn.h"
#include "gesture/settings.h"

/* A new array, which the caller owns. classic says which engine is in use. */
json_t *sc_catalog_report(const struct sc_taught *taught,
			  const struct sc_gesture_settings *settings, bool classic);
