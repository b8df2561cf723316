/* Who this Saccade is to a broker that it may share with others. */
#pragma once

#include "daemon/settings.h"

#define SC_TOPIC_SIZE 512

struct sc_identity {
	char id[SC_NAME_SIZE];
	char name[2 * SC_NAME_SIZE];
	char base[256]; /* PREFIX/ID, which starts its topics. */
};

/* Resolves mqtt.id and mqtt.name. state_directory may be NULL. */
void sc_identity_init(struct sc_identity *identity, const struct sc_settings *settings,
		      const char *state_directory);
