#include "io/display/settings.h"

const struct sc_setting_group sc_display_group = { 0 };
