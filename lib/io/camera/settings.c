#include "io/camera/settings.h"

const struct sc_setting_group sc_camera_group = { 0 };
