#include "sim/mount/settings.h"

const struct sc_setting_group sc_mount_group = { 0 };
