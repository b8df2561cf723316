#include "codec/picture.h"

#include <stdlib.h>

#include "base/file.h"
#include "codec/sniff.h"
#include "codec/stills.h"

typedef int decode_fn(struct sc_buffer *out, const uint8_t *bytes, size_t size,
		      struct sc_error *err);

int sc_picture_decode(struct sc_buffer *out, const uint8_t *bytes, size_t size,
		      struct sc_error *err)
{
	struct sc_sniffed sniffed = sc_sniff(bytes, size);

	switch (sniffed.content) {
	case SC_CONTENT_JPEG:
		return sc_jpeg_decode_still(out, bytes, size, err);
	case SC_CONTENT_PNG:
		return sc_png_decode(out, bytes, size, err);
	case SC_CONTENT_PNM:
		return sc_pnm_decode(out, bytes, size, err);
	default:
		return sc_refuse(err, EINVAL, "use a JPEG, PNG, PPM or PGM picture",
				 "the file is %s", sniffed.name);
	}
}

static int load(struct sc_buffer *out, const char *path, decode_fn *decode, struct sc_error *err)
{
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret = sc_file_read(&bytes, &size, path, SC_PICTURE_MAX_BYTES, err);

	if (ret < 0)
		return ret;
	ret = decode(out, bytes, size, err);
	free(bytes);
	if (ret < 0)
		sc_error_prefix(err, "%s", path);
	return ret;
}

int sc_picture_load(struct sc_buffer *out, const char *path, struct sc_error *err)
{
	return load(out, path, sc_picture_decode, err);
}

int sc_png_load_rgba(struct sc_buffer *out, const char *path, struct sc_error *err)
{
	return load(out, path, sc_png_decode_rgba, err);
}
