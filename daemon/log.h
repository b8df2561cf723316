/* One line to standard error, with its priority when that is the journal. Any thread. */
#pragma once

#include <syslog.h>

#include "base/util.h"

/* priority is LOG_ERR, LOG_WARNING or LOG_INFO. */
void sc_log(int priority, const char *format, ...) SC_PRINTF(2, 3);
