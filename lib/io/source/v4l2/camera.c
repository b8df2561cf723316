/*
 * V4L2 cameras. As a source they claim "auto", character devices, and whatever is missing under
 * /dev. Opening fails with -ENOENT when the camera is not there, and so does reading once it has
 * been unplugged.
 */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "codec/jpeg.h"
#include "io/clock.h"
#include "io/source/settings.h"
#include "io/source/v4l2/controls.h"
#include "io/source/v4l2/convert.h"
#include "io/source/v4l2/enumerate.h"
#include "io/source/v4l2/negotiate.h"
#include "io/source/v4l2/sensor.h"
#include "io/source/v4l2/stream.h"

#define OV7670_UNSETTLED_FRAMES 2
#define TROUBLE_PAUSE_NS (5 * SC_NS_PER_MS)
#define SIZES_TO_TRY 3 /* When bandwidth is short: the size asked for, its half, its quarter. */

struct camera {
	struct sc_source source;
	bool automatic;
	struct sc_video_node node;
	struct sc_sensor sensor;
	struct sc_layout layout;
	struct sc_stream stream;
	struct sc_jpeg_decoder *decoder;
	struct sc_converter *converter;
	char format_name[96];
	int unsettled; /* Frames still to be dropped. */
	int64_t interval_ns, last_ns;
};

/* What the attempts so far have ruled out. */
struct search {
	const struct sc_camera_settings *settings;
	int64_t too_many_bits; /* A frame of this many did not fit on the bus; 0 until then. */
	uint32_t first_refused;
	bool needs_sensor_format;
};

static bool camera_claims(const struct sc_source_request *request)
{
	struct stat info;

	if (strcmp(request->name, "auto") == 0)
		return true;
	if (stat(request->name, &info) == 0)
		return (S_ISCHR(info.st_mode) || S_ISBLK(info.st_mode)) &&
		       !sc_is_standard_input(request->name);
	/* What is missing from /dev is a camera that is unplugged. */
	return strncmp(request->name, "/dev/", 5) == 0 &&
	       strncmp(request->name, "/dev/shm/", 9) != 0 && !sc_is_standard_input(request->name);
}

static int failed(const struct camera *camera, const char *verb, int code, struct sc_error *err)
{
	int ret = sc_video_node_failed(camera->node.path, verb, code, err);

	/* Says now what the next attempt to open it will say, so that there is one report. */
	return ret == -ENOENT && camera->automatic ? sc_camera_found_none(err) : ret;
}

static int start_failed(const struct camera *camera, int code, struct sc_error *err)
{
	bool mismatch = code == -EPIPE || (code == -EINVAL && camera->node.caps & V4L2_CAP_IO_MC);

	if (sc_video_node_is_pi_receiver(&camera->node) && (mismatch || code == -EINVAL))
		return sc_video_node_needs_libcamera(&camera->node, err);
	if (mismatch)
		return sc_refuse(err, EPIPE,
				 "set its links and formats with media-ctl, or run saccaded under "
				 "libcamerify",
				 "the stages behind camera %s disagree on a format",
				 camera->node.path);
	return failed(camera, "start", code, err);
}

/* An OV7670, and libcamera with any camera but a webcam, give full range without saying so. */
static bool hides_full_range(const struct camera *camera)
{
	const char *place = camera->node.name;

	return sc_sensor_is_ov7670(&camera->sensor) ||
	       (strcmp(camera->node.driver, "libcamera") == 0 && !strstr(place, "usb") &&
		!strstr(place, "pci@") && !strstr(place, "PCI"));
}

static int set_format(struct camera *camera, const struct sc_camera_format *candidate,
		      const struct sc_camera_settings *settings, struct sc_error *err)
{
	struct v4l2_format format = {
		.type = camera->node.type,
		/* The multi-planar structure begins with the same four members. */
		.fmt.pix = { (uint32_t)candidate->size.width, (uint32_t)candidate->size.height,
			     candidate->fourcc, V4L2_FIELD_NONE },
	};
	struct v4l2_streamparm rate = {
		.type = camera->node.type,
		.parm.capture.timeperframe = { 1, (uint32_t)settings->rate_hz },
	};
	int ret = sc_video_node_ioctl(camera->node.fd, VIDIOC_S_FMT, &format);

	if (ret < 0)
		return start_failed(camera, ret, err);
	if (sc_layout_read(&camera->layout, &format, err) < 0)
		return sc_error_prefix(err, "camera %s", camera->node.path);
	if (settings->range != SC_CAMERA_RANGE_AUTO)
		camera->layout.full_range = settings->range == SC_CAMERA_RANGE_FULL;
	else if (!camera->layout.range_stated && hides_full_range(camera))
		camera->layout.full_range = true;

	/* After the format, which resets it. The answer is not believed: the rate is measured. */
	sc_video_node_ioctl(camera->node.fd, VIDIOC_S_PARM, &rate);
	camera->interval_ns = SC_NS_PER_S / settings->rate_hz;
	return 0;
}

static int prepare_decoding(struct camera *camera, struct sc_error *err)
{
	uint32_t fourcc = camera->layout.fourcc;

	if (sc_fourcc_is_direct(fourcc))
		return 0;
	if (sc_fourcc_kind(fourcc) == SC_FOURCC_JPEG)
		return sc_jpeg_decoder_create(&camera->decoder, err);
	/* Its raw data would convert, but with no exposure or colour control. */
	if (sc_video_node_is_pi_receiver(&camera->node))
		return sc_video_node_needs_libcamera(&camera->node, err);
	if (sc_converter_create(&camera->converter, camera->node.fd, &camera->layout, err) < 0)
		return sc_error_prefix(err, "camera %s", camera->node.path);
	return 0;
}

static void stop(struct camera *camera)
{
	sc_stream_stop(&camera->stream);
	sc_jpeg_decoder_destroy(camera->decoder);
	sc_converter_destroy(camera->converter);
	camera->decoder = NULL;
	camera->converter = NULL;
}

static int start(struct camera *camera, const struct sc_camera_format *candidate,
		 const struct sc_camera_settings *settings, struct sc_error *err)
{
	int ret = set_format(camera, candidate, settings, err);

	if (ret == 0)
		ret = prepare_decoding(camera, err);
	if (ret < 0)
		return ret;
	ret = sc_stream_start(&camera->stream, &camera->node, camera->layout.parts);
	return ret < 0 ? start_failed(camera, ret, err) : 0;
}

static int64_t frame_bits(const struct sc_camera_format *candidate)
{
	return (int64_t)candidate->size.width * candidate->size.height *
	       sc_fourcc_bits(candidate->fourcc);
}

/* Also readies the sensor for the candidate, which may change its size. */
static bool is_worth_trying(struct camera *camera, struct sc_camera_format *candidate,
			    const struct search *search)
{
	const struct sc_camera_settings *settings = search->settings;

	if (strcmp(settings->format, "auto") != 0 &&
	    !sc_fourcc_matches(candidate->fourcc, settings->format))
		return false;
	if (search->too_many_bits && frame_bits(candidate) >= search->too_many_bits)
		return false;
	return sc_sensor_configure(&camera->sensor, candidate->fourcc, &candidate->size,
				   settings->rate_hz) ||
	       !search->needs_sensor_format;
}

/* Starts the best candidate that works. Leaves ret and err as they are if it tries none. */
static int try_candidates(struct camera *camera, struct sc_camera_formats *candidates,
			  struct search *search, int ret, struct sc_error *err)
{
	for (int i = 0; i < candidates->count; i++) {
		struct sc_camera_format *candidate = &candidates->list[i];

		/* Short bandwidth is no reason to give up colour. */
		if (search->too_many_bits && sc_fourcc_kind(candidate->fourcc) > SC_FOURCC_JPEG &&
		    candidate->fourcc != search->first_refused)
			continue;
		if (!is_worth_trying(camera, candidate, search))
			continue;
		ret = start(camera, candidate, search->settings, err);
		if (ret == 0)
			break;
		stop(camera);
		if (ret == -ENOSPC) {
			if (!search->too_many_bits)
				search->first_refused = candidate->fourcc;
			search->too_many_bits = frame_bits(candidate);
		} else if (ret == -EPIPE) {
			search->needs_sensor_format = true;
		} else if (ret != -ENOTSUP) {
			break;
		}
	}
	return ret;
}

static int lacks_format(const struct camera *camera, const struct sc_camera_formats *candidates,
			const char *format, struct sc_error *err)
{
	char remedy[256] = "set camera.format to auto; it has ";

	if (!candidates->count)
		return sc_camera_no_format(&camera->node, err);
	sc_camera_formats_describe(candidates, remedy + strlen(remedy),
				   sizeof(remedy) - strlen(remedy));
	return sc_refuse(err, ENOTSUP, remedy, "camera %s has no format %s", camera->node.path,
			 format);
}

static int negotiate(struct camera *camera, const struct sc_source_request *request,
		     struct sc_error *err)
{
	const struct sc_camera_settings *settings = request->camera;
	struct search search = { settings };
	struct sc_size size = request->size;
	char name[SC_FOURCC_NAME_SIZE];
	struct sc_camera_formats candidates;
	int ret;

	sc_camera_formats_gather(&candidates, &camera->node, size, settings->rate_hz);
	ret = lacks_format(camera, &candidates, settings->format, err);
	ret = try_candidates(camera, &candidates, &search, ret, err);
	for (int tried = 1; ret == -ENOSPC && tried < SIZES_TO_TRY; tried++) {
		size = (struct sc_size){ (size.width + 1) / 2, (size.height + 1) / 2 };
		sc_camera_formats_gather(&candidates, &camera->node, size, settings->rate_hz);
		ret = try_candidates(camera, &candidates, &search, ret, err);
	}
	sc_fourcc_name(camera->layout.fourcc, camera->format_name);
	if (search.too_many_bits)
		sc_text_append(camera->format_name, sizeof(camera->format_name),
			       " (too little USB bandwidth for %dx%d %s)", request->size.width,
			       request->size.height, sc_fourcc_name(search.first_refused, name));
	return ret;
}

static void camera_close(struct sc_source *source)
{
	struct camera *camera = SC_CONTAINER_OF(source, struct camera, source);

	stop(camera);
	sc_sensor_close(&camera->sensor);
	sc_video_node_close(&camera->node);
	free(camera);
}

static int camera_open(struct sc_source **out, const struct sc_source_request *request,
		       struct sc_error *err)
{
	struct camera *camera = calloc(1, sizeof(*camera));
	int ret;

	if (!camera)
		return sc_fail_no_memory(err);
	camera->node.fd = -1;
	camera->automatic = strcmp(request->name, "auto") == 0;
	ret = camera->automatic ? sc_camera_choose(&camera->node, request, err)
				: sc_video_node_open(&camera->node, request->name, err);
	if (ret == 0) {
		sc_sensor_open(&camera->sensor, &camera->node);
		ret = negotiate(camera, request, err);
	}
	if (ret < 0) {
		camera_close(&camera->source);
		return ret;
	}
	/* Last, because some webcams reset their exposure when they start. */
	sc_controls_apply(&camera->node, sc_sensor_fd(&camera->sensor), request);
	camera->unsettled = sc_sensor_is_ov7670(&camera->sensor) ? OV7670_UNSETTLED_FRAMES : 0;
	camera->source = (struct sc_source){ .ops = &sc_source_camera,
					     .format_name = camera->format_name,
					     .fd = camera->node.fd };
	sc_text_append(camera->source.label, sizeof(camera->source.label), "%s at %s",
		       camera->node.name, camera->node.path);
	*out = &camera->source;
	return 0;
}

static bool decode(struct camera *camera, const struct sc_part *parts, struct sc_image *image)
{
	if (camera->decoder)
		return sc_jpeg_decode(camera->decoder, image, parts->bytes, parts->size, NULL) == 0;
	if (camera->converter)
		return sc_converter_run(camera->converter, parts[0], image);
	return sc_layout_view(&camera->layout, parts, image);
}

/* Cameras slow down in dim light, and bridges claim rates that their link cannot carry. */
static void measure_interval(struct camera *camera, int64_t time_ns)
{
	int64_t gap_ns = time_ns - camera->last_ns, limit_ns = 4 * camera->interval_ns;

	if (camera->last_ns && gap_ns > 0)
		camera->interval_ns +=
			((gap_ns < limit_ns ? gap_ns : limit_ns) - camera->interval_ns) / 8;
	camera->last_ns = time_ns;
}

static int camera_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct camera *camera = SC_CONTAINER_OF(source, struct camera, source);
	struct sc_raw_frame raw;
	struct sc_image image;
	int ret = sc_stream_take(&camera->stream, &raw, &source->bad_frames);
	/* A camera in trouble can poll as ready for ever, with nothing to give. */
	bool is_spinning = ret == 0 && poll(&(struct pollfd){ camera->node.fd, POLLIN }, 1, 0) > 0;

	source->fd = is_spinning ? -1 : camera->node.fd;
	source->due_ns = is_spinning ? sc_now_ns() + TROUBLE_PAUSE_NS : 0;
	if (ret <= 0)
		return ret < 0 ? failed(camera, "read", ret, err) : SC_READ_AGAIN;
	measure_interval(camera, raw.stamp_ns ? raw.stamp_ns : raw.time_ns);
	if (camera->unsettled) {
		camera->unsettled--;
		return SC_READ_AGAIN;
	}
	if (!decode(camera, raw.parts, &image)) {
		source->bad_frames++;
		return SC_READ_AGAIN;
	}
	*frame = (struct sc_frame){ image, raw.time_ns, camera->interval_ns, raw.sequence,
				    .stamp_ns = raw.stamp_ns };
	return SC_READ_FRAME;
}

const struct sc_source_ops sc_source_camera = {
	.name = "camera",
	.traits = SC_SOURCE_LIVE | SC_SOURCE_RECONNECTS,
	.stall_remedy = "check its cable and power, or lower camera.size",
	.claims = camera_claims,
	.open = camera_open,
	.read = camera_read,
	.close = camera_close,
};
