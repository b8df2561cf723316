/* The formats that are not read natively, through libv4l2's converter. */
#pragma once

#include "io/source/v4l2/format.h"

struct sc_converter;

/* fd must outlive the converter. A format that the library lacks is refused with -ENOTSUP. */
int sc_converter_create(struct sc_converter **out, int fd, const struct sc_layout *layout,
			struct sc_error *err);
void sc_converter_destroy(struct sc_converter *converter);

/* Returns false for a damaged frame. *image lasts until the next call. */
bool sc_converter_run(struct sc_converter *converter, struct sc_part frame, struct sc_image *image);
