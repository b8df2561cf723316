/* Where things are when nobody has said, from the environment. */
#pragma once

#include <stdbool.h>

#include "base/file.h"
#include "build_config.h"

#define SC_SYSTEM_SETTINGS_FILE SC_SYSCONFDIR "/saccade/saccade.ini"
#define SC_SERVICE_SOCKET "/run/saccade/control.sock"

/* The user's own file, unless only the system's is there to read. It may not exist. */
void sc_default_settings_file(char path[SC_PATH_SIZE]);

/* Returns false when the environment names no home at all. */
bool sc_default_state_directory(char path[SC_PATH_SIZE]);

/* The socket of a daemon that this user starts by hand. */
void sc_default_user_socket(char path[SC_PATH_SIZE]);

/* The socket of this process: in systemd's runtime folder for a service, else the user's. */
void sc_default_own_socket(char path[SC_PATH_SIZE]);

/* Whether the folder of path belongs to this user, and nobody else can write to it. */
bool sc_directory_is_private(const char *path);
