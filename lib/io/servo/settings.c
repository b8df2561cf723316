#include "io/servo/settings.h"

const struct sc_setting_group sc_servo_group = { 0 };
