#include "base/address.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text = strndup((const char *)bytes, size), normal[64];
	size_t length;

	if (!text)
		return 0;
	length = strlen(text);
	if (sc_is_address(text) && sc_address_normalize(normal, sizeof(normal), text))
		assert(strlen(normal) >= length);
	sc_address_hide_arguments((char *[]){ text, NULL });
	assert(strlen(text) <= length);
	free(text);
	return 0;
}
