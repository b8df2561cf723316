#include "codec/sniff.h"

#include <string.h>

#include "base/util.h"

#define AT(position, text) (position), sizeof(text) - 1, (text)

/* clang-format off */
static const struct signature {
	size_t offset, size;
	const char *bytes;
	struct sc_sniffed sniffed;
} signatures[] = {
	{ AT(0, "\xff\xd8\xff"),     { SC_CONTENT_JPEG, "a JPEG picture" } },
	{ AT(0, "\x89PNG"),          { SC_CONTENT_PNG, "a PNG picture" } },
	{ AT(0, "P2"),               { SC_CONTENT_PNM, "a PGM picture" } },
	{ AT(0, "P3"),               { SC_CONTENT_PNM, "a PPM picture" } },
	{ AT(0, "P5"),               { SC_CONTENT_PNM, "a PGM picture" } },
	{ AT(0, "P6"),               { SC_CONTENT_PNM, "a PPM picture" } },
	{ AT(0, "\xef\xbb\xbfP2"),   { SC_CONTENT_PNM, "a PGM picture" } },
	{ AT(0, "\xef\xbb\xbfP3"),   { SC_CONTENT_PNM, "a PPM picture" } },
	{ AT(0, "YUV4MPEG2"),        { SC_CONTENT_Y4M, "a Y4M clip" } },
	{ AT(4, "ftypheic"),         { SC_CONTENT_FOREIGN, "a HEIC picture" } },
	{ AT(4, "ftypavif"),         { SC_CONTENT_FOREIGN, "an AVIF picture" } },
	{ AT(4, "ftypqt"),           { SC_CONTENT_VIDEO, "a QuickTime video" } },
	{ AT(4, "ftyp"),             { SC_CONTENT_VIDEO, "an MP4 video" } },
	{ AT(0, "\x1a\x45\xdf\xa3"), { SC_CONTENT_VIDEO, "a Matroska or WebM video" } },
	{ AT(8, "AVI "),             { SC_CONTENT_VIDEO, "an AVI video" } },
	{ AT(0, "\0\0\0\1\x27"),     { SC_CONTENT_FOREIGN, "an H.264 video" } },
	{ AT(0, "\0\0\0\1\x67"),     { SC_CONTENT_FOREIGN, "an H.264 video" } },
	{ AT(8, "WEBP"),             { SC_CONTENT_FOREIGN, "a WebP picture" } },
	{ AT(0, "GIF8"),             { SC_CONTENT_FOREIGN, "a GIF picture" } },
	{ AT(0, "II*\0"),            { SC_CONTENT_FOREIGN, "a TIFF picture" } },
	{ AT(0, "MM\0*"),            { SC_CONTENT_FOREIGN, "a TIFF picture" } },
	{ AT(0, "BM"),               { SC_CONTENT_FOREIGN, "a BMP picture" } },
};
/* clang-format on */

struct sc_sniffed sc_sniff(const uint8_t *bytes, size_t size)
{
	for (const struct signature *it = signatures; it < signatures + SC_COUNT(signatures); it++)
		if (size >= it->offset + it->size &&
		    memcmp(bytes + it->offset, it->bytes, it->size) == 0)
			return it->sniffed;
	return (struct sc_sniffed){ SC_CONTENT_UNKNOWN, size ? "of an unknown kind" : "empty" };
}
