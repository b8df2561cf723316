#include "engine/outside_settings.h"

const struct sc_setting_group sc_outside_group = { 0 };
