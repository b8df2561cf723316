#include <assert.h>

#include "codec/exif.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	int orientation = sc_exif_orientation(bytes, size);

	assert(orientation >= 1 && orientation <= 8);
	return 0;
}
