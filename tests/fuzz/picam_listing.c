/* What rpicam-vid --list-cameras prints, through to the command line that it leads to. */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "io/source/picam/command.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *listing = strndup((const char *)bytes, size);
	struct sc_camera_settings settings = { .rate_hz = 30 };
	struct sc_picam_command command;
	struct sc_picam_module module;

	for (int number = 0; listing && sc_picam_find_module(&module, listing, number); number++) {
		struct sc_picam_plan plan =
			sc_picam_plan(&module, (struct sc_size){ 640, 480 }, settings.rate_hz);

		assert(plan.fov_deg >= 0 && plan.fov_deg < 103);
		sc_picam_command_init(&command, number, &plan, &settings);
		assert(strcmp(command.argv[command.count - 1], "-") == 0);
	}
	free(listing);
	return 0;
}
