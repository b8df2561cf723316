/* Y4M, MJPEG and raw dumps, from a file or a pipe. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "codec/jpeg.h"
#include "codec/mjpeg.h"
#include "codec/sniff.h"
#include "codec/y4m.h"
#include "io/source/byte_stream.h"
#include "io/source/settings.h"
#include "io/source/source.h"

/* The most bytes in an MJPEG frame, and the most in a row that belong to no frame. */
#define MAX_SPAN_BYTES ((size_t)32 << 20)

struct clip;

struct container {
	struct sc_span (*scan)(struct clip *clip);
	/* The frame is the stream's first size bytes. A damaged one gives -EBADMSG. */
	int (*decode)(struct clip *clip, struct sc_image *image, size_t size, struct sc_error *err);
};

struct clip {
	struct sc_source source;
	char name[SC_PATH_SIZE];
	struct sc_byte_stream stream;
	const struct container *container; /* NULL until the first bytes have told. */
	bool loop;
	struct sc_rate rate;
	uint64_t frames_given;
	uint64_t sequence;   /* Of the next frame. Bad ones keep their place, and their time. */
	uint64_t frames_due; /* As sequence, but rising through loops. */
	bool pass_has_frame, is_in_damage;
	size_t skipped_bytes;	/* Since the last frame. */
	size_t header_bytes;	/* Before the first frame. */
	struct sc_error damage; /* Why the last bad frame was. */

	struct sc_image raw;
	struct sc_y4m y4m;
	struct sc_buffer scratch;
	struct sc_mjpeg_scanner scanner;
	struct sc_jpeg_decoder *decoder;
};

static struct sc_span scan_raw(struct clip *clip)
{
	size_t size = sc_image_size(clip->raw.format, clip->raw.width, clip->raw.height);

	return (struct sc_span){ clip->stream.size < size ? SC_SPAN_MORE : SC_SPAN_FRAME, size };
}

static int decode_raw(struct clip *clip, struct sc_image *image, size_t size, struct sc_error *err)
{
	*image = sc_image_wrap(clip->raw.format, clip->raw.width, clip->raw.height,
			       (void *)clip->stream.bytes);
	image->full_range = clip->raw.full_range;
	return 0;
}

static struct sc_span scan_y4m(struct clip *clip)
{
	return sc_y4m_scan(&clip->y4m, clip->stream.bytes, clip->stream.size);
}

static int decode_y4m(struct clip *clip, struct sc_image *image, size_t size, struct sc_error *err)
{
	return sc_y4m_unpack(&clip->y4m, image, clip->stream.bytes, size, &clip->scratch, err);
}

static struct sc_span scan_mjpeg(struct clip *clip)
{
	return sc_mjpeg_scan(&clip->scanner, clip->stream.bytes, clip->stream.size,
			     clip->stream.is_all);
}

static int decode_mjpeg(struct clip *clip, struct sc_image *image, size_t size,
			struct sc_error *err)
{
	return sc_jpeg_decode(clip->decoder, image, clip->stream.bytes, size, err);
}

static const struct container raw = { scan_raw, decode_raw };
static const struct container y4m = { scan_y4m, decode_y4m };
static const struct container mjpeg = { scan_mjpeg, decode_mjpeg };

static bool is_named_mjpeg(const char *name)
{
	return sc_path_has_extension(name, ".mjpeg") || sc_path_has_extension(name, ".mjpg");
}

/* SC_FORMAT_COUNT when the name is not a raw dump's. */
static enum sc_format find_raw_format(const char *name)
{
	static const struct {
		const char *extension;
		enum sc_format format;
	} dumps[] = {
		{ ".yuyv", SC_FORMAT_YUYV },	 { ".uyvy", SC_FORMAT_UYVY },
		{ ".nv12", SC_FORMAT_NV12 },	 { ".rgb565", SC_FORMAT_RGB565 },
		{ ".rgb444", SC_FORMAT_RGB444 }, { ".grey", SC_FORMAT_GREY },
		{ ".gray", SC_FORMAT_GREY },
	};

	for (size_t i = 0; i < SC_COUNT(dumps); i++)
		if (sc_path_has_extension(name, dumps[i].extension))
			return dumps[i].format;
	return SC_FORMAT_COUNT;
}

static int refuse_content(const struct clip *clip, const char *content, struct sc_error *err)
{
	char remedy[SC_PATH_SIZE] = "pipe it in: ffmpeg -i '";

	for (const char *at = strcmp(clip->name, "-") ? clip->name : "FILE"; *at; at++)
		sc_text_append(remedy, sizeof(remedy), *at == '\'' ? "'\\%c'" : "%c", *at);
	sc_text_append(remedy, sizeof(remedy),
		       "' -pix_fmt yuv420p -f yuv4mpegpipe - | saccaded --source -");
	return sc_refuse(err, EINVAL, remedy, "it is %s, not Y4M or MJPEG", content);
}

static int refuse_frameless(const struct clip *clip, struct sc_error *err)
{
	const char *remedy = "check the program that wrote it";

	if (clip->container == &raw)
		return sc_refuse(err, EINVAL, "set camera.size to the size of its frames",
				 "it has no whole %dx%d %s frame", clip->raw.width,
				 clip->raw.height, clip->source.format_name);
	if (clip->damage.code)
		return sc_refuse(err, EINVAL, NULL, "it has no whole frame: %s",
				 clip->damage.message);
	if (clip->container == &mjpeg && clip->source.bad_frames == 0)
		return refuse_content(clip, "of an unknown kind", err);
	return sc_refuse(err, EINVAL, remedy, "it has no whole frame");
}

/* Picks the container, unless that needs more bytes. */
static int identify(struct clip *clip, struct sc_error *err)
{
	struct sc_byte_stream *stream = &clip->stream;
	struct sc_sniffed sniffed = sc_sniff(stream->bytes, stream->size);
	int ret;

	if (stream->size == 0 || (stream->size < SC_SNIFF_BYTES && !stream->is_all))
		return 0;
	if (sniffed.content == SC_CONTENT_Y4M) {
		ret = sc_y4m_read_header(&clip->y4m, stream->bytes, stream->size, err);
		if (ret <= 0)
			return ret;
		clip->header_bytes = (size_t)ret;
		clip->rate = clip->y4m.rate;
		clip->container = &y4m;
		clip->source.format_name = "Y4M";
		return 0;
	}
	/* A stream that was joined late, or saved from HTTP, starts with something else. */
	if (sniffed.content != SC_CONTENT_JPEG &&
	    (sniffed.content != SC_CONTENT_UNKNOWN ||
	     (stream->is_file && strcmp(clip->name, "-") != 0 && !is_named_mjpeg(clip->name))))
		return refuse_content(clip, sniffed.name, err);
	clip->container = &mjpeg;
	clip->source.format_name = "MJPEG";
	return sc_jpeg_decoder_create(&clip->decoder, err);
}

static struct sc_span scan(struct clip *clip)
{
	if (!clip->container)
		return (struct sc_span){ SC_SPAN_MORE, clip->stream.size + 1 };
	if (clip->stream.position > 0 || clip->header_bytes == 0)
		return clip->container->scan(clip);
	return (struct sc_span){ clip->stream.size < clip->header_bytes ? SC_SPAN_MORE
									: SC_SPAN_BETWEEN,
				 clip->header_bytes };
}

static void count_bad_frame(struct clip *clip)
{
	clip->source.bad_frames++;
	clip->sequence++;
	clip->frames_due++;
}

/* Returns 1 for a frame, 0 for a damaged one, or a failure. */
static int take_frame(struct clip *clip, struct sc_frame *frame, size_t size, struct sc_error *err)
{
	struct sc_image image;
	int ret = clip->container->decode(clip, &image, size, &clip->damage);

	sc_byte_stream_drop(&clip->stream, size);
	clip->skipped_bytes = 0;
	clip->is_in_damage = false;
	/* Amid good frames, an impossible size is just more damage. */
	if (ret == -EBADMSG || (ret == -EFBIG && clip->frames_given > 0)) {
		count_bad_frame(clip);
		return 0;
	}
	if (ret < 0)
		return sc_refuse(err, -ret, NULL, "%s", clip->damage.message);
	*frame = (struct sc_frame){
		.image = image,
		.time_ns = sc_rate_time_ns(clip->rate, clip->frames_due++),
		.interval_ns = sc_rate_time_ns(clip->rate, 1),
		.sequence = clip->sequence++,
	};
	clip->frames_given++;
	clip->pass_has_frame = true;
	clip->damage.code = 0;
	return 1;
}

static void skip(struct clip *clip, struct sc_span span)
{
	if (span.kind == SC_SPAN_TORN && !clip->is_in_damage)
		count_bad_frame(clip);
	clip->is_in_damage = span.kind == SC_SPAN_TORN;
	clip->skipped_bytes += span.size;
	sc_byte_stream_drop(&clip->stream, span.size);
}

/* Returns SC_READ_END, SC_READ_AGAIN after going back to the start, or a failure. */
static int end_pass(struct clip *clip, struct sc_error *err)
{
	if (!clip->pass_has_frame)
		return refuse_frameless(clip, err);
	if (clip->stream.size > 0 && !clip->is_in_damage)
		clip->source.bad_frames++;
	sc_byte_stream_drop(&clip->stream, clip->stream.size);
	if (!clip->loop || !clip->stream.is_file)
		return SC_READ_END;
	sc_byte_stream_rewind(&clip->stream);
	clip->sequence = 0;
	clip->pass_has_frame = clip->is_in_damage = false;
	return SC_READ_AGAIN;
}

static int check_limits(const struct clip *clip, struct sc_error *err)
{
	size_t frame_bytes = clip->container == &y4m ? clip->y4m.frame_bytes : 0;

	if (clip->skipped_bytes > MAX_SPAN_BYTES + frame_bytes ||
	    clip->scanner.offset > MAX_SPAN_BYTES)
		return sc_refuse(err, EFBIG, "check that it is Y4M or MJPEG",
				 "no frame ends within the limit of %zu MB", MAX_SPAN_BYTES >> 20);
	return sc_byte_stream_check(&clip->stream, err);
}

static int next_frame(struct clip *clip, struct sc_frame *frame, struct sc_error *err)
{
	for (bool may_fill = true;;) {
		int ret = clip->container ? check_limits(clip, err) : identify(clip, err);
		struct sc_span span;

		if (ret < 0)
			return ret;
		span = scan(clip);
		if (span.kind == SC_SPAN_FRAME) {
			ret = take_frame(clip, frame, span.size, err);
			if (ret != 0)
				return ret < 0 ? ret : SC_READ_FRAME;
			/* A pipe that brings only damage must not hold the caller for ever. */
			may_fill = clip->stream.is_file;
		} else if (span.kind != SC_SPAN_MORE) {
			skip(clip, span);
		} else if (clip->stream.is_all) {
			ret = end_pass(clip, err);
			if (ret != SC_READ_AGAIN)
				return ret;
		} else {
			ret = may_fill ? sc_byte_stream_fill(&clip->stream, span.size, err) : 0;
			if (ret <= 0)
				return ret < 0 ? ret : SC_READ_AGAIN;
		}
	}
}

static int clip_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	int ret = next_frame(SC_CONTAINER_OF(source, struct clip, source), frame, err);

	return ret < 0 ? sc_error_prefix(err, "%s", source->label) : ret;
}

static void clip_close(struct sc_source *source)
{
	struct clip *clip = SC_CONTAINER_OF(source, struct clip, source);

	sc_byte_stream_finish(&clip->stream);
	sc_buffer_finish(&clip->scratch);
	sc_jpeg_decoder_destroy(clip->decoder);
	free(clip);
}

static int expect_raw(struct clip *clip, enum sc_format format,
		      const struct sc_source_request *request, struct sc_error *err)
{
	enum sc_camera_range range =
		request->camera ? request->camera->range : SC_CAMERA_RANGE_AUTO;

	clip->container = &raw;
	clip->source.format_name = sc_format_name(format);
	clip->raw = (struct sc_image){
		.format = format,
		.width = request->size.width,
		.height = request->size.height,
		.full_range = range == SC_CAMERA_RANGE_AUTO ? format == SC_FORMAT_GREY
							    : range == SC_CAMERA_RANGE_FULL,
	};
	return sc_image_check_size(request->size.width, request->size.height, err);
}

/* A file's faults are told at once. A pipe's have to wait for its first bytes. */
static int inspect_file(struct clip *clip, struct sc_error *err)
{
	int ret = 0;

	while (ret >= 0 && scan(clip).kind == SC_SPAN_MORE && clip->container != &mjpeg) {
		if (clip->stream.is_all)
			return refuse_frameless(clip, err);
		ret = sc_byte_stream_fill(&clip->stream, scan(clip).size, err);
		if (ret >= 0 && !clip->container)
			ret = identify(clip, err);
	}
	return ret;
}

static int clip_open(struct sc_source **out, const struct sc_source_request *request,
		     struct sc_error *err)
{
	enum sc_format format = find_raw_format(request->name);
	struct clip *clip = calloc(1, sizeof(*clip));
	int ret;

	if (!clip)
		return sc_fail_no_memory(err);
	clip->source = (struct sc_source){ .ops = &sc_source_clip, .format_name = "Y4M or MJPEG" };
	sc_text_copy(clip->name, sizeof(clip->name), request->name);
	sc_text_copy_printable(clip->source.label, sizeof(clip->source.label),
			       strcmp(request->name, "-") ? request->name : "standard input");
	clip->loop = request->loop;
	clip->rate = SC_DEFAULT_RATE;
	ret = sc_byte_stream_init(&clip->stream, request->name, request->hurry, err);
	if (ret >= 0 && format != SC_FORMAT_COUNT)
		ret = expect_raw(clip, format, request, err);
	if (ret >= 0 && clip->stream.is_file)
		ret = inspect_file(clip, err);
	if (ret < 0) {
		sc_error_prefix(err, "%s",
				strcmp(clip->name, "-") ? clip->name : clip->source.label);
		clip_close(&clip->source);
		return ret;
	}
	clip->source.fd = clip->stream.is_file ? -1 : clip->stream.fd;
	*out = &clip->source;
	return 0;
}

static bool clip_claims(const struct sc_source_request *request)
{
	struct stat info;

	if (strcmp(request->name, "-") == 0)
		return true;
	if (strcmp(request->name, "auto") == 0)
		return false;
	if (stat(request->name, &info) == 0)
		return S_ISREG(info.st_mode) || S_ISFIFO(info.st_mode);
	/* What is missing from /dev is a camera that is unplugged. */
	return strncmp(request->name, "/dev/", 5) != 0 ||
	       strncmp(request->name, "/dev/shm/", 9) == 0;
}

const struct sc_source_ops sc_source_clip = {
	.name = "clip",
	.claims = clip_claims,
	.open = clip_open,
	.read = clip_read,
	.close = clip_close,
};
