/* What "save" keeps, read as at start. */
#include <stdlib.h>
#include <unistd.h>

#include "config/saved.h"
#include "daemon/settings.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct sc_problems problems;
	char folder[] = "/tmp/saccade-fuzz-XXXXXX", path[64];
	struct sc_config_sources sources = { &sc_settings_schema,
					     .state_directory = mkdtemp(folder) };
	struct sc_config *config;
	FILE *file;

	snprintf(path, sizeof(path), "%s/" SC_SAVED_FILE_NAME, folder);
	file = fopen(path, "w");
	if (!file)
		abort();
	fwrite(bytes, 1, size, file);
	fclose(file);
	sources.read_only = true;
	problems.count = problems.errors = 0;
	/* Nothing in it may keep the daemon from starting. */
	if (sc_config_create(&config, &sources, &problems) < 0)
		abort();
	sc_config_destroy(config);
	unlink(path);
	rmdir(folder);
	return 0;
}
