#include <stdlib.h>
#include <string.h>

#include "draw/lettering.h"
#include "scenes/overlay/caption.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	uint32_t pixels[48][64];
	struct sc_image canvas = sc_image_wrap(SC_FORMAT_XRGB, 64, 48, pixels);
	char *caption = strndup((const char *)bytes, size), text[200];

	if (!caption)
		return 0;
	sc_caption_expand(text, sizeof(text), caption,
			  &(struct tm){ .tm_mday = 1, .tm_zone = "UTC" });
	sc_draw_text(
		&canvas, 3, 3, text,
		&(struct sc_lettering){ size % 2 ? &sc_font_5x7 : NULL, 2, SC_WHITE, size % 3 });
	free(caption);
	return 0;
}
