#include "modes/scenes/settings.h"

const struct sc_setting_group sc_scene_group = { 0 };
