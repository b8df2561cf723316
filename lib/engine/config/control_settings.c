#include "engine/config/control_settings.h"

const struct sc_setting_group sc_control_group = { 0 };
