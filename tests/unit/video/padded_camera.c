/* Preloaded, this asks a real driver to pad each row, as some drivers do unasked. */
#undef _TIME_BITS

#include <dlfcn.h>
#include <linux/videodev2.h>
#include <stdarg.h>
#include <sys/ioctl.h>

#define STRIDE 1032 /* More than a row of 320 pixels takes in any format under test. */

int ioctl(int fd, unsigned long request, ...)
{
	__typeof__(ioctl) *next = (__typeof__(ioctl) *)dlsym(RTLD_NEXT, "ioctl");
	struct v4l2_format *format;
	va_list args;

	va_start(args, request);
	format = va_arg(args, struct v4l2_format *);
	va_end(args);
	if (request == VIDIOC_S_FMT)
		format->fmt.pix.bytesperline = STRIDE;
	return next(fd, request, format);
}
