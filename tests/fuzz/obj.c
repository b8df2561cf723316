#include <stdlib.h>

#include "base/text.h"
#include "draw/wireframe.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	uint32_t pixels[24][32] = { 0 };
	struct sc_image canvas = sc_image_wrap(SC_FORMAT_XRGB, 32, 24, pixels);
	struct sc_mesh mesh = { 0 };
	struct sc_error err;
	char *text;

	if (sc_text_decode(&text, bytes, size, &err) < 0)
		return 0;
	if (sc_mesh_parse_obj(&mesh, text, &err) == 0)
		sc_draw_wireframe(&canvas, &mesh,
				  &(struct sc_wireframe_view){ 0.1, 0.2, SC_WHITE, size % 2 });
	sc_mesh_finish(&mesh);
	free(text);
	return 0;
}
