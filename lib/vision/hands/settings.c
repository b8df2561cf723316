#include "vision/hands/settings.h"

const struct sc_setting_group sc_gesture_group = { 0 };
