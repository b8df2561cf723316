#include "codec/y4m.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

#define MAGIC "YUV4MPEG2"
#define MAGIC_BYTES (sizeof(MAGIC) - 1)
#define TAG "FRAME"
#define TAG_BYTES (sizeof(TAG) - 1)
#define MAX_RATE_HZ 1000
#define MAX_INTERVAL_S 3600
#define REMAKE "make it again with ffmpeg's -pix_fmt yuv420p -f yuv4mpegpipe"

/* clang-format off */
static const struct layout {
	const char *name;
	enum sc_format format;
	bool takes_depth, quarter_chroma, has_alpha;
} layouts[] = {
	{ "420", SC_FORMAT_YUV420 },
	{ "420jpeg", SC_FORMAT_YUV420 },
	{ "420mpeg2", SC_FORMAT_YUV420 },
	{ "420paldv", SC_FORMAT_YUV420 },
	{ "420p", SC_FORMAT_YUV420, .takes_depth = true },
	{ "422", SC_FORMAT_YUV422 },
	{ "422p", SC_FORMAT_YUV422, .takes_depth = true },
	{ "444", SC_FORMAT_YUV444 },
	{ "444p", SC_FORMAT_YUV444, .takes_depth = true },
	{ "444alpha", SC_FORMAT_YUV444, .has_alpha = true },
	{ "411", SC_FORMAT_YUV422, .quarter_chroma = true },
	{ "mono", SC_FORMAT_GREY, .takes_depth = true },
};
/* clang-format on */

/* The header's tags, as text. */
struct tags {
	const char *width, *height, *rate, *layout, *range;
};

int64_t sc_rate_time_ns(struct sc_rate rate, uint64_t frame)
{
	uint64_t frames = (uint64_t)rate.frames, ticks = frame % frames * (uint64_t)rate.seconds;
	uint64_t seconds = frame / frames * (uint64_t)rate.seconds + ticks / frames;

	return (int64_t)(seconds * SC_NS_PER_S + ticks % frames * SC_NS_PER_S / frames);
}

/* Digits up to the given character, or -1. */
static long read_number(const char *text, char terminator)
{
	size_t digits = strspn(text, "0123456789");
	long long number = digits > 0 && text[digits] == terminator ? strtoll(text, NULL, 10) : -1;

	return number <= INT32_MAX ? (long)number : -1;
}

static struct tags split_tags(char *line)
{
	struct tags tags = { "", "", "0:0", "420", "LIMITED" };
	char *rest = NULL;

	for (char *tag = strtok_r(line, " \r", &rest); tag; tag = strtok_r(NULL, " \r", &rest)) {
		if (tag[0] == 'W')
			tags.width = tag + 1;
		else if (tag[0] == 'H')
			tags.height = tag + 1;
		else if (tag[0] == 'F')
			tags.rate = tag + 1;
		else if (tag[0] == 'C')
			tags.layout = tag + 1;
		else if (strncasecmp(tag, "XCOLORRANGE=", 12) == 0)
			tags.range = tag + 12;
	}
	return tags;
}

static int refuse_tag(struct sc_error *err, const char *remedy, const char *what, const char *text)
{
	char shown[32];

	sc_text_copy_printable(shown, sizeof(shown), text);
	return sc_refuse(err, EINVAL, remedy, "the Y4M header's %s cannot be '%s'", what, shown);
}

static int read_rate(struct sc_y4m *y4m, const char *text, struct sc_error *err)
{
	int64_t frames = read_number(text, ':');
	int64_t seconds = frames < 0 ? -1 : read_number(strchr(text, ':') + 1, '\0');

	if (seconds == 0 || (frames == 0 && seconds > 0))
		y4m->rate = SC_DEFAULT_RATE; /* This is how a writer says that it does not know. */
	else if (seconds > 0 && frames <= seconds * MAX_RATE_HZ &&
		 seconds <= frames * MAX_INTERVAL_S)
		y4m->rate = (struct sc_rate){ (int32_t)frames, (int32_t)seconds };
	else
		return refuse_tag(err, "use a rate from one frame an hour to 1000 a second", "rate",
				  text);
	return 0;
}

static int stored_row_samples(const struct sc_y4m *y4m, int plane)
{
	if (plane > 0 && y4m->quarter_chroma)
		return (y4m->width + 3) / 4;
	return sc_format_row_bytes(y4m->format, plane, y4m->width);
}

static int read_layout(struct sc_y4m *y4m, const char *text, struct sc_error *err)
{
	for (const struct layout *it = layouts; it < layouts + SC_COUNT(layouts); it++) {
		size_t length = strlen(it->name), samples = 0;
		long depth = 8;

		if (strncasecmp(text, it->name, length) != 0)
			continue;
		if (text[length])
			depth = it->takes_depth ? read_number(text + length, '\0') : -1;
		if (depth < 8 || depth > 16)
			continue;
		y4m->format = it->format;
		y4m->depth = (int)depth;
		y4m->quarter_chroma = it->quarter_chroma;
		for (int plane = 0; plane < sc_format_planes(it->format); plane++)
			samples += (size_t)stored_row_samples(y4m, plane) *
				   (size_t)sc_format_rows(it->format, plane, y4m->height);
		if (it->has_alpha)
			samples += (size_t)y4m->width * (size_t)y4m->height;
		y4m->frame_bytes = depth > 8 ? 2 * samples : samples;
		return 0;
	}
	return refuse_tag(err, REMAKE, "chroma layout", text);
}

static int read_tags(struct sc_y4m *y4m, struct tags tags, struct sc_error *err)
{
	long width = read_number(tags.width, '\0'), height = read_number(tags.height, '\0');
	int ret;

	if (width < 0)
		return refuse_tag(err, REMAKE, "width", tags.width);
	if (height < 0)
		return refuse_tag(err, REMAKE, "height", tags.height);
	ret = sc_image_check_size(width, height, err);
	if (ret < 0)
		return ret;
	y4m->width = (int)width;
	y4m->height = (int)height;
	y4m->full_range = strcasecmp(tags.range, "FULL") == 0;
	ret = read_rate(y4m, tags.rate, err);
	return ret < 0 ? ret : read_layout(y4m, tags.layout, err);
}

int sc_y4m_read_header(struct sc_y4m *y4m, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	const uint8_t *end = memchr(bytes, '\n', size < SC_Y4M_MAX_LINE ? size : SC_Y4M_MAX_LINE);
	char line[SC_Y4M_MAX_LINE] = "";
	int ret;

	if (!end && size < SC_Y4M_MAX_LINE)
		return 0;
	if (end)
		memcpy(line, bytes, (size_t)(end - bytes));
	if (!end || strncmp(line, MAGIC, MAGIC_BYTES) != 0)
		return sc_refuse(err, EINVAL, REMAKE, "there is no Y4M header of up to %d bytes",
				 SC_Y4M_MAX_LINE);
	ret = read_tags(y4m, split_tags(line + MAGIC_BYTES), err);
	return ret < 0 ? ret : (int)(end - bytes) + 1;
}

static bool starts_with(const uint8_t *bytes, size_t size, const char *word)
{
	return size >= strlen(word) && memcmp(bytes, word, strlen(word)) == 0;
}

/* Where word next starts, after the first byte; size if nowhere. */
static size_t find(const uint8_t *bytes, size_t size, const char *word)
{
	const uint8_t *found = memmem(bytes + 1, size - 1, word, strlen(word));

	return found ? (size_t)(found - bytes) : size;
}

/* Everything before the next FRAME line or header, or before what may be the start of one. */
static struct sc_span skip_damage(const uint8_t *bytes, size_t size)
{
	size_t next = find(bytes, find(bytes, size, TAG), MAGIC);

	if (next < size)
		return (struct sc_span){ SC_SPAN_TORN, next };
	if (size < MAGIC_BYTES)
		return (struct sc_span){ SC_SPAN_MORE, MAGIC_BYTES };
	return (struct sc_span){ SC_SPAN_TORN, size - MAGIC_BYTES + 1 };
}

/* Searching every frame for a header would cost as much as filtering it. */
static struct sc_span check_frame(const uint8_t *bytes, size_t size, size_t total)
{
	size_t reach = size < total + MAGIC_BYTES ? size : total + MAGIC_BYTES;
	size_t header =
		starts_with(bytes + total, size - total, TAG) ? total : find(bytes, reach, MAGIC);

	return header < total ? (struct sc_span){ SC_SPAN_TORN, header }
			      : (struct sc_span){ SC_SPAN_FRAME, total };
}

struct sc_span sc_y4m_scan(const struct sc_y4m *y4m, const uint8_t *bytes, size_t size)
{
	const uint8_t *end = memchr(bytes, '\n', size < SC_Y4M_MAX_LINE ? size : SC_Y4M_MAX_LINE);
	bool is_too_long = !end && size >= SC_Y4M_MAX_LINE;
	size_t line = (end ? (size_t)(end - bytes) : size) + 1, total = line + y4m->frame_bytes;

	if (starts_with(bytes, size, MAGIC))
		return is_too_long ? (struct sc_span){ SC_SPAN_HEADER, SC_Y4M_MAX_LINE }
				   : (struct sc_span){ end ? SC_SPAN_HEADER : SC_SPAN_MORE, line };
	if (size <= TAG_BYTES)
		return (struct sc_span){ SC_SPAN_MORE, TAG_BYTES + 1 + y4m->frame_bytes };
	if (!starts_with(bytes, size, TAG) || bytes[TAG_BYTES] > ' ' || is_too_long)
		return skip_damage(bytes, size);
	return total <= size ? check_frame(bytes, size, total)
			     : (struct sc_span){ SC_SPAN_MORE, total };
}

/* Limited range gains depth by a shift; full range, by scaling to the new white. */
static uint8_t narrow_sample(const struct sc_y4m *y4m, const uint8_t *sample)
{
	int value = sample[0] | sample[1] << 8;
	int white = y4m->full_range ? (1 << y4m->depth) - 1 : UINT8_MAX << (y4m->depth - 8);

	return (uint8_t)sc_min((value * UINT8_MAX + white / 2) / white, UINT8_MAX);
}

static void convert_frame(const struct sc_y4m *y4m, const struct sc_image *image,
			  const uint8_t *stored)
{
	for (int plane = 0; plane < sc_format_planes(image->format); plane++) {
		int stride = stored_row_samples(y4m, plane) * (y4m->depth > 8 ? 2 : 1);
		int width = sc_format_row_bytes(image->format, plane, image->width);
		int rows = sc_format_rows(image->format, plane, image->height);

		for (int y = 0; y < rows; y++, stored += stride) {
			uint8_t *row = sc_image_row(image, plane, y);

			for (int x = 0; x < width; x++)
				row[x] = y4m->depth > 8 ? narrow_sample(y4m, stored + 2 * x)
							: stored[plane > 0 ? x / 2 : x];
		}
	}
}

int sc_y4m_unpack(const struct sc_y4m *y4m, struct sc_image *image, const uint8_t *span,
		  size_t span_size, struct sc_buffer *scratch, struct sc_error *err)
{
	const uint8_t *stored = span + span_size - y4m->frame_bytes;

	if (y4m->depth > 8 || y4m->quarter_chroma) {
		int ret = sc_buffer_shape(scratch, y4m->format, y4m->width, y4m->height, err);

		if (ret < 0)
			return ret;
		convert_frame(y4m, &scratch->image, stored);
		stored = scratch->memory;
	}
	*image = sc_image_wrap(y4m->format, y4m->width, y4m->height, (void *)stored);
	image->full_range = y4m->full_range;
	return 0;
}

/* The simplest fraction that gives this interval: 30000:1001 rather than 1000000000:33366666. */
static struct sc_rate find_rate(int64_t interval_ns)
{
	for (int64_t seconds = 1; interval_ns > 0 && seconds <= MAX_INTERVAL_S; seconds++) {
		int64_t frames = (seconds * SC_NS_PER_S + interval_ns / 2) / interval_ns;

		if (frames > 0 && frames <= INT32_MAX &&
		    (llabs(seconds * SC_NS_PER_S / frames - interval_ns) <= 1 ||
		     seconds == MAX_INTERVAL_S))
			return (struct sc_rate){ (int32_t)frames, (int32_t)seconds };
	}
	return SC_DEFAULT_RATE;
}

size_t sc_y4m_write_header(char header[SC_Y4M_MAX_LINE], struct sc_size size, int64_t interval_ns)
{
	struct sc_rate rate = find_rate(interval_ns);

	return (size_t)snprintf(header, SC_Y4M_MAX_LINE,
				MAGIC " W%d H%d F%d:%d Ip A1:1 C444 XCOLORRANGE=LIMITED\n",
				size.width, size.height, rate.frames, rate.seconds);
}

/* Not libyuv, whose rounding differs from one instruction set to the next. */
static void pack_row(uint8_t *restrict y, uint8_t *restrict cb, uint8_t *restrict cr,
		     const uint32_t *restrict pixels, int width)
{
	const int half = 1 << 15;

	for (int x = 0; x < width; x++) {
		int r = pixels[x] >> 16 & 0xff, g = pixels[x] >> 8 & 0xff, b = pixels[x] & 0xff;

		y[x] = (uint8_t)((16829 * r + 33039 * g + 6416 * b + (16 << 16) + half) >> 16);
		cb[x] = (uint8_t)((-9714 * r - 19070 * g + 28784 * b + (128 << 16) + half) >> 16);
		cr[x] = (uint8_t)((28784 * r - 24103 * g - 4681 * b + (128 << 16) + half) >> 16);
	}
}

int sc_y4m_pack(struct sc_buffer *out, const struct sc_image *picture, struct sc_error *err)
{
	int ret = sc_buffer_shape(out, SC_FORMAT_YUV444, picture->width, picture->height, err);

	for (int y = 0; ret == 0 && y < picture->height; y++)
		pack_row(sc_image_row(&out->image, 0, y), sc_image_row(&out->image, 1, y),
			 sc_image_row(&out->image, 2, y), sc_image_pixels(picture, y),
			 picture->width);
	return ret;
}
