#include "io/display/scanout.h"

#include <drm_fourcc.h>
#include <string.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

int sc_scanout_init(struct sc_scanout *scanout, int fd, enum sc_format format, struct sc_size size)
{
	bool deep = format == SC_FORMAT_XRGB;
	struct drm_mode_create_dumb dumb = { .width = (uint32_t)size.width,
					     .height = (uint32_t)size.height,
					     .bpp = deep ? 32 : 16 };
	struct drm_mode_map_dumb map = { 0 };
	void *bytes;

	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) < 0)
		return -errno;
	scanout->handle = map.handle = dumb.handle;
	if (drmModeAddFB2(fd, dumb.width, dumb.height,
			  deep ? DRM_FORMAT_XRGB8888 : DRM_FORMAT_RGB565,
			  (uint32_t[4]){ dumb.handle }, (uint32_t[4]){ dumb.pitch },
			  (uint32_t[4]){ 0 }, &scanout->framebuffer, 0) < 0 ||
	    drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) < 0)
		return -errno;
	bytes = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)map.offset);
	if (bytes == MAP_FAILED)
		return -errno;
	scanout->size = dumb.size;
	scanout->image = (struct sc_image){ format, size.width, size.height, .plane = { bytes },
					    .stride = { (int)dumb.pitch } };
	memset(bytes, 0, scanout->size);
	return 0;
}

void sc_scanout_finish(struct sc_scanout *scanout, int fd)
{
	struct drm_mode_destroy_dumb dumb = { scanout->handle };

	if (scanout->size)
		munmap(scanout->image.plane[0], scanout->size);
	if (scanout->framebuffer)
		drmModeRmFB(fd, scanout->framebuffer);
	if (scanout->handle)
		drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &dumb);
	*scanout = (struct sc_scanout){ 0 };
}
