/* PPM and PGM, and our use of libjpeg and libpng. */
#include "codec/picture.h"
#include "touch.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct sc_buffer picture = { 0 };
	struct sc_error err;

	if (sc_picture_decode(&picture, bytes, size, &err) == 0)
		touch_image(&picture.image);
	sc_buffer_finish(&picture);
	return 0;
}
