/* Whatever is read as taught gestures can be written, and read again. */
#include <stdlib.h>
#include <string.h>

#include "gesture/custom/knn.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct sc_taught first, second;
	char *text = strndup((const char *)bytes, size), *written;
	struct sc_error err;

	if (sc_taught_parse(&first, text, &err) == 0) {
		written = sc_taught_format(&first);
		if (!written || sc_taught_parse(&second, written, &err) < 0 ||
		    second.count != first.count)
			abort();
		free(written);
	}
	free(text);
	return 0;
}
