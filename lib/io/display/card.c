#include "io/display/card.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

#include "base/text.h"

#define MAX_CARDS 64 /* The kernel's limit. */

double sc_card_mode_rate_hz(const drmModeModeInfo *mode)
{
	double pixels = (double)mode->htotal * mode->vtotal;
	double rate_hz = pixels > 0 ? 1000.0 * mode->clock / pixels : 0;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		rate_hz *= 2;
	/* SPI panels have no pixel clock, and state a token one. */
	return rate_hz >= 10 ? rate_hz : 60;
}

int sc_card_failed(const struct sc_card *card, int code, struct sc_error *err)
{
	if (code == -EACCES || code == -EPERM)
		return sc_refuse(err, EBUSY,
				 "stop it, or set display.device to off and use the web page",
				 "a desktop or another program holds the screen at %s", card->path);
	return sc_fail(err, -code, "try another display.mode, and see what 'dmesg' says",
		       "cannot show a picture on %s at %s", card->connector_name, card->path);
}

static int open_node(struct sc_card *card, const char *path, struct sc_error *err)
{
	const char *remedy = "set display.device to auto, or to one that 'saccaded --doctor' lists";

	*card = (struct sc_card){ .fd = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC | O_NOCTTY) };
	if (card->fd >= 0) {
		sc_text_copy(card->path, sizeof(card->path), path);
		return 0;
	}
	if (errno == EACCES)
		remedy = "add the user to the video group";
	else if (errno == EPERM)
		remedy = "allow it in the systemd unit (DeviceAllow=char-drm rw) or container";
	return sc_fail(err, errno, remedy, "cannot open the graphics card %s", path);
}

void sc_card_close(struct sc_card *card)
{
	if (card->fd >= 0)
		close(card->fd);
	card->fd = -1;
}

static void add_mode(struct sc_card *card, const drmModeModeInfo *mode)
{
	for (int i = 0; i < card->mode_count; i++)
		if (memcmp(&card->modes[i], mode, sizeof(*mode)) == 0)
			return;
	if (card->mode_count < SC_CARD_MAX_MODES &&
	    sc_image_check_size(mode->hdisplay, mode->vdisplay, NULL) == 0)
		card->modes[card->mode_count++] = *mode;
}

static bool is_vga(const drmModeModeInfo *mode)
{
	return mode->hdisplay == SC_PICTURE_WIDTH && mode->vdisplay == SC_PICTURE_HEIGHT &&
	       fabs(sc_card_mode_rate_hz(mode) - 60) < 1 &&
	       !(mode->flags & DRM_MODE_FLAG_INTERLACE);
}

static void choose_modes(struct sc_card *card, const drmModeConnector *connector,
			 const struct sc_display_settings *settings)
{
	const drmModeModeInfo *modes = connector->modes;

	card->mode_count = 0;
	for (int i = 0; i < connector->count_modes && !card->mode_count; i++)
		if (settings->mode == SC_DISPLAY_MODE_VGA && is_vga(&modes[i]))
			add_mode(card, &modes[i]);
	for (int i = 0; i < connector->count_modes; i++)
		if (modes[i].type & DRM_MODE_TYPE_PREFERRED)
			add_mode(card, &modes[i]);
	for (int i = 0; i < connector->count_modes; i++)
		add_mode(card, &modes[i]);
}

/* The one that drives the connector now; else one that is idle; else any that can. */
static void choose_crtc(struct sc_card *card, const drmModeRes *resources,
			const drmModeConnector *connector)
{
	int best = 0;

	card->crtc = 0;
	for (int i = 0; i < connector->count_encoders; i++) {
		drmModeEncoder *encoder = drmModeGetEncoder(card->fd, connector->encoders[i]);

		for (int j = 0; encoder && j < sc_min(resources->count_crtcs, 32); j++) {
			drmModeCrtc *crtc = drmModeGetCrtc(card->fd, resources->crtcs[j]);
			bool present = encoder->encoder_id == connector->encoder_id &&
				       encoder->crtc_id == resources->crtcs[j];
			int merit = present ? 3 : crtc && !crtc->mode_valid ? 2 : 1;

			if (encoder->possible_crtcs >> j & 1 && merit > best) {
				best = merit;
				card->crtc = resources->crtcs[j];
				card->crtc_index = j;
			}
			drmModeFreeCrtc(crtc);
		}
		drmModeFreeEncoder(encoder);
	}
}

/* Composite and some DSI outputs cannot tell whether anything is attached. */
static bool may_have_screen(const drmModeConnector *connector)
{
	return connector && connector->connection != DRM_MODE_DISCONNECTED &&
	       connector->count_modes > 0;
}

static int not_connected(const char *connector, struct sc_error *err)
{
	bool any = strcmp(connector, "auto") == 0;

	return sc_refuse(err, ENOTCONN,
			 "connect one and switch it on, or force it with "
			 "video=HDMI-A-1:640x480@60D on the kernel's command line",
			 "no screen is connected%s%s", any ? "" : " to ", any ? "" : connector);
}

/*
 * Points card at one of its connectors. Returns 2 for a screen that is there, 1 for one that may
 * be, 0 for none, and -1 for what is no socket for a screen at all.
 */
static int examine(struct sc_card *card, const drmModeRes *resources, int index,
		   const struct sc_display_settings *settings)
{
	drmModeConnector *connector = drmModeGetConnector(card->fd, resources->connectors[index]);
	int presence = -1;

	if (connector && connector->connector_type != DRM_MODE_CONNECTOR_WRITEBACK) {
		const char *type = drmModeGetConnectorTypeName(connector->connector_type);

		snprintf(card->connector_name, sizeof(card->connector_name), "%s-%u",
			 type ? type : "Unknown", connector->connector_type_id);
		card->connector = connector->connector_id;
		choose_modes(card, connector, settings);
		choose_crtc(card, resources, connector);
		presence = may_have_screen(connector) && card->mode_count && card->crtc;
		presence += presence && connector->connection == DRM_MODE_CONNECTED;
	}
	drmModeFreeConnector(connector);
	return presence;
}

/* A card that only renders has none. */
static drmModeRes *get_resources(const struct sc_card *card, struct sc_error *err)
{
	drmModeRes *resources = drmModeGetResources(card->fd);

	if (resources && resources->count_connectors > 0 && resources->count_crtcs > 0)
		return resources;
	drmModeFreeResources(resources);
	sc_refuse(err, ENODEV, "set display.device to auto", "%s cannot drive a screen",
		  card->path);
	return NULL;
}

/* Returns how sure the best screen is, as examine does, with the card open; or a failure. */
static int open_card(struct sc_card *card, const char *path,
		     const struct sc_display_settings *settings, struct sc_error *err)
{
	bool any = strcmp(settings->connector, "auto") == 0;
	int best = 0, ret = open_node(card, path, err);
	struct sc_card trial = *card;
	drmModeRes *resources;

	if (ret < 0)
		return ret;
	resources = get_resources(card, err);
	for (int i = 0; resources && i < resources->count_connectors && best < 2; i++) {
		int presence = examine(&trial, resources, i, settings);

		if (presence > best &&
		    (any || sc_name_equal(trial.connector_name, settings->connector))) {
			*card = trial;
			best = presence;
		}
	}
	if (!resources)
		ret = -ENODEV;
	else if (!best)
		ret = not_connected(settings->connector, err);
	/* Only opening it afresh can make us master, so it is not kept open to wait. */
	else if (!drmIsMaster(card->fd))
		ret = sc_card_failed(card, -EACCES, err);
	drmModeFreeResources(resources);
	if (ret < 0)
		sc_card_close(card);
	return ret < 0 ? ret : best;
}

static const char *card_path(char path[static 32], int number)
{
	snprintf(path, 32, "/dev/dri/card%d", number);
	return path;
}

/* Cards change numbers from boot to boot, and a Pi 5 has one for each kind of output. */
static int search_cards(struct sc_card *card, const struct sc_display_settings *settings,
			struct sc_error *err)
{
	int best = 0, failure = sc_refuse(err, ENODEV, NULL, "this machine has no screen");

	card->fd = -1;
	for (int number = 0; number < MAX_CARDS && best < 2; number++) {
		struct sc_error problem;
		struct sc_card trial;
		char path[32];
		int ret = open_card(&trial, card_path(path, number), settings, &problem);

		if (ret > best) {
			sc_card_close(card);
			*card = trial;
			best = ret;
		} else if (ret > 0) {
			sc_card_close(&trial);
		} else if (ret != -ENOENT && ret != -ENODEV &&
			   (failure == -ENODEV || failure == -ENOTCONN)) {
			failure = sc_refuse(err, -ret, NULL, "%s", problem.message);
		}
	}
	return best ? 0 : failure;
}

int sc_card_open(struct sc_card *card, const struct sc_display_settings *settings,
		 struct sc_error *err)
{
	if (strcmp(settings->device, "auto") == 0)
		return search_cards(card, settings, err);
	return sc_min(open_card(card, settings->device, settings, err), 0);
}

bool sc_card_is_current(const struct sc_card *card, const struct sc_display_settings *settings,
			bool probe)
{
	drmModeConnector *connector = probe ? drmModeGetConnector(card->fd, card->connector)
					    : drmModeGetConnectorCurrent(card->fd, card->connector);
	struct sc_card now = { 0 };

	if (may_have_screen(connector))
		choose_modes(&now, connector, settings);
	drmModeFreeConnector(connector);
	return now.mode_count && now.modes[0].clock == card->modes[0].clock &&
	       now.modes[0].hdisplay == card->modes[0].hdisplay &&
	       now.modes[0].vdisplay == card->modes[0].vdisplay;
}

/* Adds the card's connectors to screens, the first of which holds what they all share. */
static int list_card(struct sc_card *card, struct sc_display_info *screens, int max,
		     const struct sc_display_settings *settings)
{
	drmModeRes *resources = get_resources(card, NULL);
	drmVersion *version = drmGetVersion(card->fd);
	struct sc_display_info shared = screens[0];
	int count = 0;

	sc_text_copy_printable(shared.driver, sizeof(shared.driver),
			       version && version->name ? version->name : "");
	for (int i = 0; resources && i < resources->count_connectors && count < max; i++) {
		int presence = examine(card, resources, i, settings);
		struct sc_display_info *info = &screens[count];

		if (presence < 0)
			continue;
		count++;
		*info = shared;
		sc_text_copy(info->connector, sizeof(info->connector), card->connector_name);
		if (!presence) {
			not_connected(info->connector, &info->problem);
		} else if (!drmIsMaster(card->fd)) {
			sc_card_failed(card, -EACCES, &info->problem);
		} else {
			info->size =
				(struct sc_size){ card->modes->hdisplay, card->modes->vdisplay };
			info->rate_hz = sc_card_mode_rate_hz(card->modes);
		}
	}
	drmFreeVersion(version);
	drmModeFreeResources(resources);
	return count;
}

int sc_display_list(struct sc_display_info *screens, int max,
		    const struct sc_display_settings *settings)
{
	int count = 0;

	for (int number = 0; number < MAX_CARDS && count < max; number++) {
		struct sc_display_info *info = &screens[count];
		struct sc_card card;
		int ret;

		*info = (struct sc_display_info){ 0 };
		ret = open_node(&card, card_path(info->node, number), &info->problem);
		count += ret < 0 ? ret != -ENOENT : list_card(&card, info, max - count, settings);
		sc_card_close(&card);
	}
	return count;
}
