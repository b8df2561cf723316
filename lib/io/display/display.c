#include "io/display/display.h"

#include <stdio.h>
#include <stdlib.h>
#include <xf86drm.h>

#include "io/display/blit.h"
#include "io/display/commit.h"

struct sc_display {
	struct sc_display_facts facts;
	struct sc_display_settings settings;
	struct sc_card card;
	struct sc_commit commit;
	drmModeCrtc *console;	     /* What was showing before. */
	const drmModeModeInfo *mode; /* Once it has been set. */
	bool plane_scales;
	struct sc_scanout scanouts[2];
	int back; /* The one that is not showing. */
	bool flipped;
	struct sc_blit blit;
};

static void free_scanouts(struct sc_display *display)
{
	for (size_t i = 0; i < SC_COUNT(display->scanouts); i++)
		sc_scanout_finish(&display->scanouts[i], display->card.fd);
}

static int try_scanouts(struct sc_display *display, const drmModeModeInfo *mode,
			enum sc_format format, struct sc_size size, struct sc_box place)
{
	int ret = 0;

	for (size_t i = 0; i < SC_COUNT(display->scanouts) && ret == 0; i++)
		ret = sc_scanout_init(&display->scanouts[i], display->card.fd, format, size);
	if (ret == 0)
		ret = display->commit.ops->set_mode(&display->commit, mode, &display->scanouts[1],
						    place);
	if (ret < 0)
		free_scanouts(display);
	else
		display->mode = mode;
	return ret;
}

/* No driver says whether its planes can scale; the only way to know is to ask for it. */
static int try_format(struct sc_display *display, const drmModeModeInfo *mode,
		      enum sc_format format)
{
	struct sc_size picture = sc_blit_turned_size(display->settings.quarter_turns);
	struct sc_size screen = { mode->hdisplay, mode->vdisplay };

	display->plane_scales =
		display->commit.ops->can_scale &&
		sc_box_width(sc_box_fit(picture, screen)) != picture.width &&
		try_scanouts(display, mode, format, picture, sc_box_fit(picture, screen)) == 0;
	if (display->plane_scales)
		return 0;
	return try_scanouts(display, mode, format, screen, sc_box_fit(screen, screen));
}

static int try_mode(struct sc_display *display, const drmModeModeInfo *mode)
{
	static const struct sc_commit_ops *const ways[] = { &sc_commit_atomic, &sc_commit_legacy };
	enum sc_display_format wanted = display->settings.format;
	int ret = -EINVAL;

	for (size_t i = !display->settings.atomic; i < SC_COUNT(ways) && ret < 0; i++) {
		display->commit = (struct sc_commit){ ways[i], &display->card };
		if (wanted != SC_DISPLAY_FORMAT_RGB565)
			ret = try_format(display, mode, SC_FORMAT_XRGB);
		if (wanted != SC_DISPLAY_FORMAT_XRGB8888 && ret < 0)
			ret = try_format(display, mode, SC_FORMAT_RGB565);
	}
	return ret;
}

static void note_facts(struct sc_display *display)
{
	struct sc_display_facts *facts = &display->facts;
	double rate_hz = sc_card_mode_rate_hz(display->mode);
	const char *scaling = display->blit.pool ? ", scaled by the processor" : "";

	snprintf(facts->label, sizeof(facts->label), "%s at %s, %dx%d@%.4g %s, %s%s",
		 display->card.connector_name, display->card.path, display->mode->hdisplay,
		 display->mode->vdisplay, rate_hz, sc_format_name(display->scanouts->image.format),
		 display->commit.ops->name,
		 display->plane_scales ? ", scaled by the card" : scaling);
	facts->fd = display->card.fd;
	facts->interval_ns = sc_nanoseconds(1 / rate_hz);
	facts->canvas = display->blit.canvas;
}

static int take_screen(struct sc_display *display, int threads, struct sc_error *err)
{
	struct sc_card *card = &display->card;
	int ret = sc_card_open(card, &display->settings, err);

	if (ret < 0)
		return ret;
	display->console = drmModeGetCrtc(card->fd, card->crtc);
	for (int i = 0; i < card->mode_count && !display->mode && ret != -EACCES; i++)
		ret = try_mode(display, &card->modes[i]);
	if (!display->mode)
		return sc_card_failed(card, ret, err);
	ret = sc_blit_init(&display->blit, &display->scanouts->image,
			   display->settings.quarter_turns, threads, err);
	if (ret == 0)
		note_facts(display);
	return ret;
}

int sc_display_open(struct sc_display **out, const struct sc_display_settings *settings,
		    int threads, struct sc_error *err)
{
	struct sc_display *display = calloc(1, sizeof(*display));
	int ret;

	if (!display)
		return sc_fail_no_memory(err);
	display->settings = *settings;
	ret = take_screen(display, threads, err);
	if (ret < 0) {
		sc_display_close(display);
		return ret;
	}
	*out = display;
	return 0;
}

void sc_display_close(struct sc_display *display)
{
	drmModeCrtc *console;

	if (!display)
		return;
	console = display->console;
	/* The kernel does this too, but only if no other program has the card open. */
	if (display->mode && console && console->mode_valid)
		drmModeSetCrtc(display->card.fd, console->crtc_id, console->buffer_id, console->x,
			       console->y, &display->card.connector, 1, &console->mode);
	drmModeFreeCrtc(console);
	sc_blit_finish(&display->blit);
	free_scanouts(display);
	sc_card_close(&display->card);
	free(display);
}

const struct sc_display_facts *sc_display_facts(const struct sc_display *display)
{
	return &display->facts;
}

int sc_display_flip(struct sc_display *display, struct sc_error *err)
{
	const struct sc_scanout *back = &display->scanouts[display->back];
	int ret;

	sc_blit_run(&display->blit, &back->image);
	ret = display->commit.ops->flip(&display->commit, back, display);
	if (ret == -EBUSY)
		return -EAGAIN;
	if (ret < 0)
		return sc_card_failed(&display->card, ret, err);
	display->back = !display->back;
	return 0;
}

static void on_flip(int fd, unsigned sequence, unsigned seconds, unsigned microseconds,
		    void *cookie)
{
	struct sc_display *display = cookie;

	display->flipped = true;
}

bool sc_display_flipped(struct sc_display *display)
{
	drmEventContext handlers = { .version = 2, .page_flip_handler = on_flip };

	display->flipped = false;
	drmHandleEvent(display->card.fd, &handlers);
	return display->flipped;
}

bool sc_display_is_current(struct sc_display *display, bool probe)
{
	return sc_card_is_current(&display->card, &display->settings, probe);
}
