#include "io/ov7670/settings.h"

const struct sc_setting_group sc_ov7670_group = { 0 };
