#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "io/source/settings.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text = strndup((const char *)bytes, size);
	struct sc_camera_control control;
	struct sc_error err;

	for (const char *rest = text, *before = text;
	     text && sc_camera_control_next(&rest, &control, &err) > 0; before = rest)
		assert(rest > before && control.name[0]);
	free(text);
	return 0;
}
