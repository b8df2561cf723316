#include "io/display/commit.h"

#include <string.h>
#include <xf86drm.h>

/* Returns the property's id, or 0. value may be NULL. */
static uint32_t find_property(int fd, uint32_t object, const char *name, uint64_t *value)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);

		if (property && strcmp(property->name, name) == 0) {
			id = property->prop_id;
			if (value)
				*value = all->prop_values[i];
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	return id;
}

/* The CRTC's own primary plane, or else one that no other CRTC is using. */
static uint32_t find_primary_plane(const struct sc_card *card)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(card->fd);
	uint32_t found = 0;

	for (uint32_t i = 0; planes && i < planes->count_planes; i++) {
		drmModePlane *plane = drmModeGetPlane(card->fd, planes->planes[i]);
		uint64_t type;

		if (plane && plane->possible_crtcs >> card->crtc_index & 1 &&
		    (plane->crtc_id == card->crtc || (!found && !plane->crtc_id)) &&
		    find_property(card->fd, plane->plane_id, "type", &type) &&
		    type == DRM_PLANE_TYPE_PRIMARY)
			found = plane->plane_id;
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
	return found;
}

static int commit_mode(const struct sc_commit *commit, uint32_t mode_blob,
		       const struct sc_scanout *scanout, struct sc_box place)
{
	const struct sc_card *card = commit->card;
	const struct {
		uint32_t object;
		const char *name;
		uint64_t value;
	} changes[] = {
		{ card->connector, "CRTC_ID", card->crtc },
		{ card->crtc, "MODE_ID", mode_blob },
		{ card->crtc, "ACTIVE", 1 },
		{ commit->plane, "CRTC_ID", card->crtc },
		{ commit->plane, "FB_ID", scanout->framebuffer },
		{ commit->plane, "SRC_X", 0 },
		{ commit->plane, "SRC_Y", 0 },
		{ commit->plane, "SRC_W", (uint64_t)scanout->image.width << 16 },
		{ commit->plane, "SRC_H", (uint64_t)scanout->image.height << 16 },
		{ commit->plane, "CRTC_X", (uint64_t)place.x0 },
		{ commit->plane, "CRTC_Y", (uint64_t)place.y0 },
		{ commit->plane, "CRTC_W", (uint64_t)sc_box_width(place) },
		{ commit->plane, "CRTC_H", (uint64_t)sc_box_height(place) },
	};
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int ret = request ? 0 : -ENOMEM;

	for (size_t i = 0; i < SC_COUNT(changes) && ret >= 0; i++) {
		uint32_t id = find_property(card->fd, changes[i].object, changes[i].name, NULL);

		ret = id ? drmModeAtomicAddProperty(request, changes[i].object, id,
						    changes[i].value)
			 : -ENOTSUP;
	}
	if (ret >= 0)
		ret = drmModeAtomicCommit(card->fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
	drmModeAtomicFree(request);
	return ret;
}

static int atomic_set_mode(struct sc_commit *commit, const drmModeModeInfo *mode,
			   const struct sc_scanout *scanout, struct sc_box place)
{
	int fd = commit->card->fd, ret;
	uint32_t blob;

	if (drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1) < 0)
		return -ENOTSUP;
	commit->plane = find_primary_plane(commit->card);
	commit->framebuffer_property = find_property(fd, commit->plane, "FB_ID", NULL);
	ret = drmModeCreatePropertyBlob(fd, mode, sizeof(*mode), &blob);
	if (ret < 0)
		return ret;
	ret = commit_mode(commit, blob, scanout, place);
	drmModeDestroyPropertyBlob(fd, blob);
	return ret;
}

/* By hand, because libdrm allocates several times for every commit. */
static int atomic_flip(struct sc_commit *commit, const struct sc_scanout *scanout, void *cookie)
{
	uint64_t framebuffer = scanout->framebuffer;
	uint32_t count = 1;
	struct drm_mode_atomic request = {
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT,
		.count_objs = 1,
		.objs_ptr = (uintptr_t)&commit->plane,
		.count_props_ptr = (uintptr_t)&count,
		.props_ptr = (uintptr_t)&commit->framebuffer_property,
		.prop_values_ptr = (uintptr_t)&framebuffer,
		.user_data = (uintptr_t)cookie,
	};

	return drmIoctl(commit->card->fd, DRM_IOCTL_MODE_ATOMIC, &request) < 0 ? -errno : 0;
}

const struct sc_commit_ops sc_commit_atomic = { "atomic", true, atomic_set_mode, atomic_flip };

static int legacy_set_mode(struct sc_commit *commit, const drmModeModeInfo *mode,
			   const struct sc_scanout *scanout, struct sc_box place)
{
	uint32_t connector = commit->card->connector;
	drmModeModeInfo copy = *mode;

	return drmModeSetCrtc(commit->card->fd, commit->card->crtc, scanout->framebuffer, 0, 0,
			      &connector, 1, &copy);
}

static int legacy_flip(struct sc_commit *commit, const struct sc_scanout *scanout, void *cookie)
{
	return drmModePageFlip(commit->card->fd, commit->card->crtc, scanout->framebuffer,
			       DRM_MODE_PAGE_FLIP_EVENT, cookie);
}

const struct sc_commit_ops sc_commit_legacy = { "legacy", false, legacy_set_mode, legacy_flip };
