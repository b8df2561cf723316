/* The history's file, as a crash or another program may have left it. */
#include <stdlib.h>

#include "history/files.h"

static void take(void *context, json_t *event)
{
	if (!json_is_string(json_object_get(event, "event")))
		abort();
	++*(int *)context;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	int taken = 0, lines = sc_history_parse((const char *)bytes, size, take, &taken);

	/* Appending is safe only after a whole line. */
	if (lines >= 0 && lines < SC_HISTORY_MAX_LINES &&
	    (lines != taken || bytes[size - 1] != '\n'))
		abort();
	return 0;
}
