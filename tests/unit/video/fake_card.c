/*
 * Preloaded in the lab, this gives a real card the quirk that the file $FAKE_CARD names just then:
 *
 *   spi       only RGB565, with padded rows
 *   old       no atomic mode setting
 *   busy      every other flip is refused for now
 *   deaf      flips are accepted and never finish
 */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <dlfcn.h>
#include <drm.h>
#include <drm_fourcc.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

static bool has_quirk(const char *quirk)
{
	FILE *file = fopen(getenv("FAKE_CARD"), "re");
	char word[16] = "";
	bool found = file && fgets(word, sizeof(word), file) && strcmp(word, quirk) == 0;

	if (file)
		fclose(file);
	return found;
}

/* Returns an errno, 0 to pretend success, or -1 to let the driver answer. */
static int interfere(unsigned long request, void *argument)
{
	static unsigned flips;

	if (request == DRM_IOCTL_MODE_CREATE_DUMB && has_quirk("spi"))
		((struct drm_mode_create_dumb *)argument)->width += 24;
	if (request == DRM_IOCTL_MODE_ADDFB2 && has_quirk("spi")) {
		struct drm_mode_fb_cmd2 *framebuffer = argument;

		framebuffer->width -= 24;
		return framebuffer->pixel_format == DRM_FORMAT_RGB565 ? -1 : EINVAL;
	}
	if (request == DRM_IOCTL_SET_CLIENT_CAP && has_quirk("old"))
		return EOPNOTSUPP;
	if (request != DRM_IOCTL_MODE_ATOMIC ||
	    !(((struct drm_mode_atomic *)argument)->flags & DRM_MODE_PAGE_FLIP_EVENT))
		return -1;
	if (has_quirk("busy") && flips++ % 2 == 0)
		return EBUSY;
	return has_quirk("deaf") ? 0 : -1;
}

int ioctl(int fd, unsigned long request, ...)
{
	void *argument;
	va_list args;
	int errnum;

	va_start(args, request);
	argument = va_arg(args, void *);
	va_end(args);
	errnum = interfere(request, argument);
	if (errnum < 0)
		return ((__typeof__(ioctl) *)dlsym(RTLD_NEXT, "ioctl"))(fd, request, argument);
	errno = errnum;
	return errnum ? -1 : 0;
}
