#include "io/source/clip_reader.h"

#include <string.h>

#include "base/text.h"
#include "codec/sniff.h"
#include "io/source/settings.h"

/* The most bytes in an MJPEG frame, and the most in a row that belong to no frame. */
#define MAX_SPAN_BYTES ((size_t)32 << 20)

struct sc_clip_container {
	/* Looks at the stream from offset on. */
	struct sc_span (*scan)(struct sc_clip *clip, size_t offset);
	/* The frame is the stream's first size bytes. A damaged one gives -EBADMSG. */
	int (*decode)(struct sc_clip *clip, struct sc_image *image, size_t size,
		      struct sc_error *err);
};

static struct sc_span scan_raw(struct sc_clip *clip, size_t offset)
{
	size_t size = sc_image_size(clip->raw.format, clip->raw.width, clip->raw.height);

	return (struct sc_span){ clip->stream.size - offset < size ? SC_SPAN_MORE : SC_SPAN_FRAME,
				 size };
}

static int decode_raw(struct sc_clip *clip, struct sc_image *image, size_t size,
		      struct sc_error *err)
{
	*image = sc_image_wrap(clip->raw.format, clip->raw.width, clip->raw.height,
			       (void *)clip->stream.bytes);
	image->full_range = clip->raw.full_range;
	return 0;
}

static struct sc_span scan_y4m(struct sc_clip *clip, size_t offset)
{
	return sc_y4m_scan(&clip->y4m, clip->stream.bytes + offset, clip->stream.size - offset);
}

static int decode_y4m(struct sc_clip *clip, struct sc_image *image, size_t size,
		      struct sc_error *err)
{
	return sc_y4m_unpack(&clip->y4m, image, clip->stream.bytes, size, &clip->scratch, err);
}

static struct sc_span scan_mjpeg(struct sc_clip *clip, size_t offset)
{
	struct sc_mjpeg_scanner ahead = { 0 };

	return sc_mjpeg_scan(offset ? &ahead : &clip->scanner, clip->stream.bytes + offset,
			     clip->stream.size - offset, clip->stream.is_all);
}

static int decode_mjpeg(struct sc_clip *clip, struct sc_image *image, size_t size,
			struct sc_error *err)
{
	return sc_jpeg_decode(clip->decoder, image, clip->stream.bytes, size, err);
}

static const struct sc_clip_container raw = { scan_raw, decode_raw };
static const struct sc_clip_container y4m = { scan_y4m, decode_y4m };
static const struct sc_clip_container mjpeg = { scan_mjpeg, decode_mjpeg };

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

static int refuse_content(const struct sc_clip *clip, const char *content, struct sc_error *err)
{
	char remedy[SC_PATH_SIZE] = "pipe it in: ffmpeg -i '";

	for (const char *at = strcmp(clip->name, "-") ? clip->name : "FILE"; *at; at++)
		sc_text_append(remedy, sizeof(remedy), *at == '\'' ? "'\\%c'" : "%c", *at);
	sc_text_append(remedy, sizeof(remedy),
		       "' -pix_fmt yuv420p -f yuv4mpegpipe - | saccaded --source -");
	return sc_refuse(err, EINVAL, remedy, "it is %s, not Y4M or MJPEG", content);
}

static int refuse_frameless(const struct sc_clip *clip, struct sc_error *err)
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
static int identify(struct sc_clip *clip, struct sc_error *err)
{
	struct sc_byte_stream *stream = &clip->stream;
	struct sc_sniffed sniffed = sc_sniff(stream->bytes, stream->size);

	if (stream->size == 0 || (stream->size < SC_SNIFF_BYTES && !stream->is_all))
		return 0;
	if (sniffed.content == SC_CONTENT_Y4M) {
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

static struct sc_span scan(struct sc_clip *clip)
{
	return clip->container ? clip->container->scan(clip, 0)
			       : (struct sc_span){ SC_SPAN_MORE, clip->stream.size + 1 };
}

int64_t sc_clip_next_ns(const struct sc_clip *clip)
{
	return clip->zero_ns + sc_rate_time_ns(clip->rate, clip->frames_due);
}

static int take_header(struct sc_clip *clip, size_t size, struct sc_error *err)
{
	int ret = sc_y4m_read_header(&clip->y4m, clip->stream.bytes, size, err);

	if (ret < 0)
		return ret;
	if (memcmp(&clip->rate, &clip->y4m.rate, sizeof(clip->rate)) != 0) {
		clip->zero_ns = sc_clip_next_ns(clip);
		clip->frames_due = 0;
		clip->rate = clip->y4m.rate;
	}
	sc_byte_stream_drop(&clip->stream, size);
	return 0;
}

static void pass_frame(struct sc_clip *clip, size_t size)
{
	sc_byte_stream_drop(&clip->stream, size);
	clip->sequence++;
	clip->frames_due++;
}

/* Returns 1 for a frame, 0 for a damaged one, or a failure. */
static int take_frame(struct sc_clip *clip, struct sc_frame *frame, size_t size,
		      struct sc_error *err)
{
	struct sc_frame next = {
		.time_ns = sc_clip_next_ns(clip),
		.interval_ns = sc_rate_time_ns(clip->rate, 1),
		.sequence = clip->sequence,
	};
	int ret = clip->container->decode(clip, &next.image, size, &clip->damage);

	pass_frame(clip, size);
	/* Amid good frames, an impossible size is just more damage. */
	if (ret == -EBADMSG || (ret == -EFBIG && clip->has_given_frame)) {
		clip->source.bad_frames++;
		return 0;
	}
	if (ret < 0)
		return sc_refuse(err, -ret, NULL, "%s", clip->damage.message);
	*frame = next;
	clip->has_given_frame = clip->pass_has_frame = true;
	clip->damage.code = 0;
	return 1;
}

static void skip(struct sc_clip *clip, struct sc_span span)
{
	if (span.kind == SC_SPAN_TORN && !clip->is_in_damage) {
		clip->source.bad_frames++;
		pass_frame(clip, 0);
	}
	clip->is_in_damage = span.kind == SC_SPAN_TORN;
	clip->skipped_bytes += span.size;
	sc_byte_stream_drop(&clip->stream, span.size);
}

/* Returns SC_READ_END, SC_READ_AGAIN after going back to the start, or a failure. */
static int end_pass(struct sc_clip *clip, struct sc_error *err)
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

static int check_limits(const struct sc_clip *clip, struct sc_error *err)
{
	size_t frame_bytes = clip->container == &y4m ? clip->y4m.frame_bytes : 0;

	if (clip->skipped_bytes > MAX_SPAN_BYTES + frame_bytes ||
	    clip->scanner.offset > MAX_SPAN_BYTES)
		return sc_refuse(err, EFBIG, "check that it is Y4M or MJPEG",
				 "no frame ends within the limit of %zu MB", MAX_SPAN_BYTES >> 20);
	return sc_byte_stream_check(&clip->stream, err);
}

/* Brings a frame of *size bytes to the stream's start. Returns an sc_read_result or a failure. */
static int find_frame(struct sc_clip *clip, bool may_fill, size_t *size, struct sc_error *err)
{
	for (;;) {
		int ret = clip->container ? check_limits(clip, err) : identify(clip, err);
		struct sc_span span;

		if (ret < 0)
			return ret;
		span = scan(clip);
		if (span.kind == SC_SPAN_FRAME) {
			*size = span.size;
			clip->skipped_bytes = 0;
			clip->is_in_damage = false;
			return SC_READ_FRAME;
		}
		if (span.kind == SC_SPAN_HEADER) {
			ret = take_header(clip, span.size, err);
		} else if (span.kind != SC_SPAN_MORE) {
			skip(clip, span);
		} else if (clip->stream.is_all) {
			ret = end_pass(clip, err);
			if (ret == SC_READ_END)
				return ret;
		} else {
			ret = may_fill ? sc_byte_stream_fill(&clip->stream, span.size, err) : 0;
			if (ret == 0)
				return SC_READ_AGAIN;
		}
		if (ret < 0)
			return ret;
	}
}

static bool has_frame_after(struct sc_clip *clip, size_t offset)
{
	for (;;) {
		struct sc_span span = clip->container->scan(clip, offset);

		if (span.kind == SC_SPAN_FRAME || span.kind == SC_SPAN_MORE)
			return span.kind == SC_SPAN_FRAME;
		/* What follows a header cannot be measured until that has been read. */
		if (span.kind == SC_SPAN_HEADER)
			return true;
		offset += span.size;
	}
}

int sc_clip_read(struct sc_clip *clip, struct sc_frame *frame, bool newest, struct sc_error *err)
{
	/* A pipe that brings only damage, or never runs dry, must not hold the caller for ever. */
	for (bool may_fill = true;; may_fill = clip->stream.is_file) {
		size_t size = 0;
		int ret = find_frame(clip, may_fill, &size, err);

		if (ret == SC_READ_FRAME && newest && has_frame_after(clip, size))
			pass_frame(clip, size);
		else if (ret != SC_READ_FRAME)
			return ret < 0 ? sc_error_prefix(err, "%s", clip->source.label) : ret;
		else if ((ret = take_frame(clip, frame, size, err)) != 0)
			return ret < 0 ? sc_error_prefix(err, "%s", clip->source.label)
				       : SC_READ_FRAME;
	}
}

static int expect_raw(struct sc_clip *clip, enum sc_format format,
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

int sc_clip_init(struct sc_clip *clip, const struct sc_source_ops *ops,
		 const struct sc_source_request *request, struct sc_error *err)
{
	enum sc_format format = find_raw_format(request->name);
	bool is_unnamed = strcmp(request->name, "-") == 0;
	size_t size;
	int ret;

	*clip = (struct sc_clip){
		.source = { .ops = ops, .format_name = "Y4M or MJPEG", .fd = -1 },
		.loop = request->loop,
		.rate = SC_DEFAULT_RATE,
	};
	sc_text_copy(clip->name, sizeof(clip->name), request->name);
	sc_text_copy_printable(clip->source.label, sizeof(clip->source.label),
			       is_unnamed ? "standard input" : request->name);
	ret = sc_byte_stream_init(&clip->stream, request->name, request->hurry, err);
	if (ret >= 0 && format != SC_FORMAT_COUNT)
		ret = expect_raw(clip, format, request, err);
	/* A file's faults are told at once. A pipe's have to wait for its first bytes. */
	if (ret >= 0 && clip->stream.is_file)
		ret = find_frame(clip, true, &size, err);
	return ret < 0 ? sc_error_prefix(err, "%s", is_unnamed ? clip->source.label : clip->name)
		       : 0;
}

void sc_clip_finish(struct sc_clip *clip)
{
	sc_byte_stream_finish(&clip->stream);
	sc_buffer_finish(&clip->scratch);
	sc_jpeg_decoder_destroy(clip->decoder);
}
