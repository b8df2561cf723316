/*
 * Preloaded, this stands in for cameras that no virtual driver can play. /dev/videoN exists while
 * the file $FAKE_CAMERAS/videoN does, and that file describes it, a line for each fact:
 *
 *   driver NAME          caps HEX (the node's own)       open_error ERRNO
 *   start_error ERRNO    bandwidth BYTES (a frame)       control HEX MIN MAX
 *   format FOURCC WIDTH HEIGHT RATE STRIDE FILE          unlisted (sizes and rates are not told)
 *   late MS (its shutter keeps in step with others', and its frames take so long to come)
 *   flagged COUNT (the first frames are damaged, and their buffers say so for ever after)
 *
 * FILE holds frames, each after its 32-bit length. What is set is written to $FAKE_CAMERAS/calls.
 * It is as strict as libcamerify: the descriptor is no device, requests are compared in full,
 * buffers must come back in order, and mappings must be exact.
 */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/videodev2.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "io/clock.h"

#define BUFFER_BYTES (2 << 20)
#define BUFFERS 4
#define INTERVAL_NS (33333 * SC_NS_PER_US)
#define NEXT(function) ((__typeof__(function) *)dlsym(RTLD_NEXT, #function))

struct format {
	uint32_t fourcc, width, height, rate, stride;
	char file[512];
};

struct camera {
	_Atomic int fd; /* 0 when the entry is free. */
	char path[512], driver[16];
	uint32_t caps, open_error, start_error, bandwidth, late_ms, flagged;
	bool unlisted;
	struct format formats[16], *format;
	struct {
		uint32_t id;
		int min, max;
	} controls[16];
	uint32_t format_count, control_count;
	uint8_t *maps[BUFFERS];
	uint32_t queued, taken;
	FILE *frames;
};

static struct camera cameras[8];
static pthread_mutex_t opening = PTHREAD_MUTEX_INITIALIZER;

static struct camera *find(int fd)
{
	for (size_t i = 0; fd > 0 && i < SC_COUNT(cameras); i++)
		if (cameras[i].fd == fd)
			return &cameras[i];
	return NULL;
}

static void note(const char *call, uint32_t a, int b)
{
	char path[512];
	FILE *calls;

	snprintf(path, sizeof(path), "%s/calls", getenv("FAKE_CAMERAS"));
	calls = fopen(path, "ae");
	fprintf(calls, "%s %x %d\n", call, a, b);
	fclose(calls);
}

static void read_fact(struct camera *camera, const char *line)
{
	struct format *format = &camera->formats[camera->format_count];
	__typeof__(camera->controls[0]) *control = &camera->controls[camera->control_count];

	sscanf(line, "driver %15s", camera->driver);
	sscanf(line, "caps %x", &camera->caps);
	sscanf(line, "open_error %u", &camera->open_error);
	sscanf(line, "start_error %u", &camera->start_error);
	sscanf(line, "bandwidth %u", &camera->bandwidth);
	sscanf(line, "late %u", &camera->late_ms);
	sscanf(line, "flagged %u", &camera->flagged);
	camera->unlisted |= strcmp(line, "unlisted\n") == 0;
	camera->control_count +=
		sscanf(line, "control %x %d %d", &control->id, &control->min, &control->max) == 3;
	camera->format_count += sscanf(line, "format %4c %u %u %u %u %511[^\n]",
				       (char *)&format->fourcc, &format->width, &format->height,
				       &format->rate, &format->stride, format->file) == 6;
}

static int open_camera(const char *name)
{
	struct camera *camera = cameras;
	char line[1024];
	FILE *facts;

	while (camera->fd)
		camera++;
	memset(camera->path, 0, sizeof(*camera) - offsetof(struct camera, path));
	snprintf(camera->path, sizeof(camera->path), "%s/%s", getenv("FAKE_CAMERAS"), name);
	facts = fopen(camera->path, "re");
	if (!facts)
		return -1;
	while (fgets(line, sizeof(line), facts))
		read_fact(camera, line);
	fclose(facts);
	errno = (int)camera->open_error;
	camera->format = camera->formats;
	if (errno)
		return -1;
	camera->fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK);
	return camera->fd;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int open64(const char *path, int flags, ...)
{
	va_list args;
	int ret;

	va_start(args, flags);
	ret = flags & O_CREAT ? va_arg(args, int) : 0;
	va_end(args);
	if (strncmp(path, "/dev/video", 10) != 0)
		return NEXT(open64)(path, flags, ret);
	pthread_mutex_lock(&opening);
	ret = open_camera(path + 5);
	pthread_mutex_unlock(&opening);
	return ret;
}

int close(int fd)
{
	struct camera *camera = find(fd);

	if (camera && camera->frames)
		fclose(camera->frames);
	if (camera)
		camera->fd = 0;
	return NEXT(close)(fd);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
void *mmap64(void *address, size_t length, int protection, int flags, int fd, off64_t offset)
{
	struct camera *camera = find(fd);

	if (!camera)
		return NEXT(mmap64)(address, length, protection, flags, fd, offset);
	errno = EINVAL;
	if (length != BUFFER_BYTES || protection != (PROT_READ | PROT_WRITE) || flags != MAP_SHARED)
		return MAP_FAILED;
	return camera->maps[offset / BUFFER_BYTES] =
		       NEXT(mmap64)(NULL, length, protection, flags | MAP_ANONYMOUS, -1, 0);
}

/* The index-th entry of this format, or of any when fourcc is 0. */
static struct format *nth(struct camera *camera, uint32_t fourcc, uint32_t index)
{
	for (uint32_t i = 0; i < camera->format_count; i++)
		if ((!fourcc || camera->formats[i].fourcc == fourcc) && index-- == 0)
			return &camera->formats[i];
	return NULL;
}

static int list_format(struct camera *camera, struct v4l2_fmtdesc *item)
{
	uint32_t index = item->index;

	for (struct format *format = camera->formats; format->fourcc; format++) {
		item->pixelformat = format->fourcc;
		if (format == nth(camera, format->fourcc, 0) && index-- == 0)
			return 0;
	}
	return EINVAL;
}

static struct format *nearest(struct camera *camera, uint32_t fourcc, uint32_t width)
{
	struct format *format;

	for (uint32_t i = 0; (format = nth(camera, fourcc, i)); i++)
		if (format->width == width)
			return format;
	return nth(camera, fourcc, 0) ? nth(camera, fourcc, 0) : camera->formats;
}

static int list_size(struct camera *camera, struct v4l2_frmsizeenum *item)
{
	const struct format *format = nth(camera, item->pixel_format, item->index);

	if (!format)
		return EINVAL;
	item->type = V4L2_FRMSIZE_TYPE_DISCRETE;
	item->discrete = (struct v4l2_frmsize_discrete){ format->width, format->height };
	return 0;
}

static int list_interval(struct camera *camera, struct v4l2_frmivalenum *item)
{
	item->type = V4L2_FRMIVAL_TYPE_DISCRETE;
	item->discrete =
		(struct v4l2_fract){ 1, nearest(camera, item->pixel_format, item->width)->rate };
	return item->index ? EINVAL : 0;
}

static int set_format(struct camera *camera, struct v4l2_pix_format *pix)
{
	const struct format *format = camera->format =
		nearest(camera, pix->pixelformat, pix->width);

	*pix = (struct v4l2_pix_format){ format->width,	      format->height, format->fourcc,
					 V4L2_FIELD_NONE,     format->stride, BUFFER_BYTES,
					 V4L2_COLORSPACE_SRGB };
	return 0;
}

static int set_control(struct camera *camera, struct v4l2_control *control)
{
	for (uint32_t i = 0; i < camera->control_count; i++) {
		if (camera->controls[i].id != control->id)
			continue;
		control->value =
			sc_clamp(control->value, camera->controls[i].min, camera->controls[i].max);
		note("control", control->id, control->value);
		return 0;
	}
	return camera->control_count ? EINVAL : ENOTTY;
}

/* When the newest frame that has come was taken. */
static int64_t last_shutter_ns(const struct camera *camera)
{
	return (sc_now_ns() - camera->late_ms * SC_NS_PER_MS) / INTERVAL_NS * INTERVAL_NS;
}

static int start(struct camera *camera)
{
	const struct format *format = camera->format;
	int64_t first_ns = last_shutter_ns(camera) + INTERVAL_NS + camera->late_ms * SC_NS_PER_MS;
	struct itimerspec ticks = { { 0, INTERVAL_NS },
				    { first_ns / SC_NS_PER_S, first_ns % SC_NS_PER_S } };

	note("start", format->fourcc, (int)format->width);
	if (camera->start_error)
		return (int)camera->start_error;
	if (camera->bandwidth && format->stride * format->height > camera->bandwidth)
		return ENOSPC;
	camera->frames = fopen(format->file, "re");
	return timerfd_settime(camera->fd, TFD_TIMER_ABSTIME, &ticks, NULL);
}

static int dequeue(struct camera *camera, struct v4l2_buffer *buffer)
{
	uint64_t ticks;

	if (buffer->index >= BUFFERS)
		return EINVAL;
	if (read(camera->fd, &ticks, sizeof(ticks)) < 0 || camera->taken == camera->queued)
		return EAGAIN;
	while (fread(&buffer->bytesused, 4, 1, camera->frames) != 1)
		rewind(camera->frames);
	if (camera->late_ms) {
		int64_t stamp_us = last_shutter_ns(camera) / SC_NS_PER_US;

		buffer->flags = V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
		buffer->timestamp = (struct timeval){ stamp_us / 1000000, stamp_us % 1000000 };
	}
	buffer->sequence = camera->taken++;
	buffer->index = buffer->sequence % BUFFERS;
	if (buffer->index < camera->flagged)
		buffer->flags |= V4L2_BUF_FLAG_ERROR;
	return fread(camera->maps[buffer->index], buffer->bytesused, 1, camera->frames) ? 0 : EIO;
}

static int answer(struct camera *camera, unsigned long request, void *argument)
{
	struct v4l2_capability *about = argument;
	struct v4l2_buffer *buffer = argument;

	switch (request) {
	case VIDIOC_QUERYCAP:
		*about = (struct v4l2_capability){ .card = "Fake",
						   .capabilities = 0x84a00001,
						   .device_caps = camera->caps };
		memcpy(about->driver, camera->driver, sizeof(about->driver));
		return 0;
	case VIDIOC_ENUM_FMT:
		return list_format(camera, argument);
	case VIDIOC_ENUM_FRAMESIZES:
		return camera->unlisted ? ENOTTY : list_size(camera, argument);
	case VIDIOC_ENUM_FRAMEINTERVALS:
		return camera->unlisted ? ENOTTY : list_interval(camera, argument);
	case VIDIOC_S_FMT:
		return set_format(camera, &((struct v4l2_format *)argument)->fmt.pix);
	case VIDIOC_S_CTRL:
		return set_control(camera, argument);
	case VIDIOC_REQBUFS:
		camera->queued = camera->taken = 0;
		return ((struct v4l2_requestbuffers *)argument)->count > BUFFERS ? ENOMEM : 0;
	case VIDIOC_QUERYBUF:
		buffer->length = BUFFER_BYTES;
		buffer->m.offset = buffer->index * BUFFER_BYTES;
		return 0;
	case VIDIOC_QBUF:
		return buffer->index == camera->queued++ % BUFFERS ? 0 : EINVAL;
	case VIDIOC_DQBUF:
		return dequeue(camera, buffer);
	case VIDIOC_STREAMON:
		return start(camera);
	case VIDIOC_STREAMOFF:
		note("stop", 0, 0);
		return 0;
	default:
		return ENOTTY;
	}
}

int ioctl(int fd, unsigned long request, ...)
{
	struct camera *camera = find(fd);
	void *argument;
	va_list args;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);
	if (!camera)
		return NEXT(ioctl)(fd, request, argument);
	errno = access(camera->path, F_OK) ? ENODEV : answer(camera, request, argument);
	return errno ? -1 : 0;
}
