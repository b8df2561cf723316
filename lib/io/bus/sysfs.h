/* Kernel attributes, and the numbered nodes beside them. These return 0 or a negative errno. */
#pragma once

#include <stddef.h>

#include "base/util.h"

#define SC_MAX_NODES 64

/* The attribute's first line, without white space around it; empty after a failure. */
int sc_sysfs_read(char *text, size_t size, const char *path_format, ...) SC_PRINTF(3, 4);

int sc_sysfs_write(const char *text, const char *path_format, ...) SC_PRINTF(2, 3);

/* The N of each folder/prefixN, in rising order. */
struct sc_sysfs_nodes {
	int count;
	int numbers[SC_MAX_NODES];
};

struct sc_sysfs_nodes sc_sysfs_list(const char *folder, const char *prefix);

/* The remedy for a refusal to open a device of this group, or otherwise for any other failure. */
#define sc_access_remedy(errnum, group, class, otherwise)                              \
	((errnum) == EACCES  ? "add the user to the " group " group"                   \
	 : (errnum) == EPERM ? "add DeviceAllow=char-" class " rw to the systemd unit" \
			     : (otherwise))
