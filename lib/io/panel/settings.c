#include "io/panel/settings.h"

const struct sc_setting_group sc_panel_group = { 0 };
