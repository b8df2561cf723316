#pragma once

#include "daemon/settings.h"
