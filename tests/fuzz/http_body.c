#include <assert.h>
#include <string.h>

#include "web/access.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char line[SC_COMMAND_LINE_SIZE];
	struct sc_error err;

	if (sc_body_read_command(line, bytes, size, &err) == 0)
		assert(strlen(line) < sizeof(line) && !strchr(line, '\n'));
	return 0;
}
