#include "mqtt/identity.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"

#define FNV_OFFSET UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

static uint64_t hash_text(uint64_t hash, const char *text)
{
	do
		hash = (hash ^ (uint8_t)*text) * FNV_PRIME;
	while (*text++);
	return hash;
}

/*
 * The machine ID tells installations apart; the board's serial number, boards that boot copies of
 * one card; and the socket and the state folder, daemons on one board.
 */
static uint32_t hash_installation(const char *host, const char *socket, const char *state_directory)
{
	static const char *const files[] = { "/etc/machine-id",
					     "/sys/firmware/devicetree/base/serial-number" };
	uint64_t hash = hash_text(hash_text(FNV_OFFSET, socket), state_directory);
	bool is_known = false;

	for (size_t i = 0; i < SC_COUNT(files); i++) {
		uint8_t *bytes = NULL;
		size_t size = 0;

		if (sc_file_read(&bytes, &size, files[i], 256, NULL) == 0 && size > 0) {
			hash = hash_text(hash, (const char *)bytes);
			is_known = true;
		}
		free(bytes);
	}
	if (!is_known)
		hash = hash_text(hash, host);
	return (uint32_t)(hash ^ hash >> 32);
}

void sc_identity_init(struct sc_identity *identity, const struct sc_settings *settings,
		      const char *state_directory)
{
	const struct sc_mqtt_settings *mqtt = &settings->mqtt;
	bool has_id = strcmp(mqtt->id, "auto") != 0;
	char host[SC_NAME_SIZE + 1] = "";

	gethostname(host, sizeof(host) - 1);
	if (has_id)
		sc_text_copy(identity->id, sizeof(identity->id), mqtt->id);
	else
		snprintf(identity->id, sizeof(identity->id), "%08x",
			 hash_installation(host, settings->control.socket,
					   state_directory ? state_directory : ""));
	if (mqtt->name[0] && strcmp(mqtt->name, "auto") != 0)
		sc_text_copy(identity->name, sizeof(identity->name), mqtt->name);
	else
		snprintf(identity->name, sizeof(identity->name), "Saccade %s",
			 has_id ? mqtt->id : host);
	snprintf(identity->base, sizeof(identity->base), "%s/%s", mqtt->prefix, identity->id);
}
