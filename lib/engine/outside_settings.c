#include "engine/outside_settings.h"
