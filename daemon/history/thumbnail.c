#include "history/thumbnail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/text.h"
#include "base/worker.h"
#include "codec/jpeg.h"
#include "draw/lettering.h"

#define QUALITY 70
#define MARK_SIDE 72
#define MARK_COLOR 0x40ff60
#define MAX_WAITING 4

struct request {
	int64_t id;
	char name[SC_NAME_SIZE];
	struct sc_point at;
};

struct sc_thumbnailer {
	const struct sc_host *host;
	sc_thumbnail_fn *deliver;
	void *context;
	struct sc_worker worker;
	int done_fd;
	sd_event_source *done;

	int count;
	/* While there is a first, it and the picture are the worker's, until done_fd is read. */
	struct request requests[MAX_WAITING];
	uint8_t *jpeg;
	size_t size;
};

static void mark(const struct sc_image *canvas, const struct request *request)
{
	const struct sc_lettering style = { .scale = 2,
					    .color = MARK_COLOR,
					    .backing = SC_BACKING_PLATE,
					    .across = SC_ANCHOR_MIDDLE,
					    .down = SC_ANCHOR_END,
					    .max_height = 32 };
	int x = (int)lroundf(request->at.x * SC_THUMBNAIL_WIDTH / SC_PICTURE_WIDTH);
	int y = (int)lroundf(request->at.y * SC_THUMBNAIL_HEIGHT / SC_PICTURE_HEIGHT);

	sc_draw_text(canvas, canvas->width / 2, canvas->height - 6, request->name, &style);
	sc_draw_outline(canvas, sc_box_around(x, y, MARK_SIDE + 2, MARK_SIDE + 2), 4, SC_BLACK);
	sc_draw_outline(canvas, sc_box_around(x, y, MARK_SIDE, MARK_SIDE), 2, MARK_COLOR);
}

static void make_picture(void *context)
{
	struct sc_thumbnailer *thumbnailer = context;
	struct sc_jpeg_encoder *encoder = NULL;
	struct sc_buffer canvas = { 0 };
	const uint8_t *bytes = NULL;

	if (sc_buffer_shape(&canvas, SC_FORMAT_XRGB, SC_THUMBNAIL_WIDTH, SC_THUMBNAIL_HEIGHT,
			    NULL) == 0 &&
	    sc_engine_copy_camera(thumbnailer->host->engine, &canvas.image) &&
	    sc_jpeg_encoder_create(&encoder, NULL) == 0) {
		mark(&canvas.image, &thumbnailer->requests[0]);
		if (sc_jpeg_encode(encoder, &bytes, &thumbnailer->size, &canvas.image, QUALITY,
				   NULL) == 0)
			thumbnailer->jpeg = malloc(thumbnailer->size);
		if (bytes && thumbnailer->jpeg)
			memcpy(thumbnailer->jpeg, bytes, thumbnailer->size);
	}
	sc_jpeg_encoder_destroy(encoder);
	sc_buffer_finish(&canvas);
	eventfd_write(thumbnailer->done_fd, 1);
}

static int on_done(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct sc_thumbnailer *thumbnailer = data;
	eventfd_t count;

	if (eventfd_read(fd, &count) < 0)
		return 0;
	if (thumbnailer->jpeg && !sc_config_settings(thumbnailer->host->config)->pipeline.privacy)
		thumbnailer->deliver(thumbnailer->context, thumbnailer->requests[0].id,
				     thumbnailer->jpeg, thumbnailer->size);
	else
		free(thumbnailer->jpeg);
	thumbnailer->jpeg = NULL;
	memmove(thumbnailer->requests, thumbnailer->requests + 1,
		(size_t)--thumbnailer->count * sizeof(struct request));
	if (thumbnailer->count)
		sc_worker_request(&thumbnailer->worker);
	return 0;
}

void sc_thumbnailer_request(struct sc_thumbnailer *thumbnailer, const struct sc_event *gesture,
			    int64_t id)
{
	struct request *request;

	if (thumbnailer->count == MAX_WAITING)
		return;
	request = &thumbnailer->requests[thumbnailer->count++];
	*request = (struct request){ .id = id, .at = gesture->gesture.at };
	sc_text_copy(request->name, sizeof(request->name), gesture->name);
	if (thumbnailer->count == 1)
		sc_worker_request(&thumbnailer->worker);
}

int sc_thumbnailer_create(struct sc_thumbnailer **out, const struct sc_host *host,
			  sc_thumbnail_fn *deliver, void *context, struct sc_error *err)
{
	struct sc_thumbnailer *thumbnailer = malloc(sizeof(*thumbnailer));
	int ret;

	if (!thumbnailer)
		return sc_fail_no_memory(err);
	*thumbnailer = (struct sc_thumbnailer){ host, deliver, context,
						.done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) };
	if (thumbnailer->done_fd < 0 ||
	    sd_event_add_io(host->loop, &thumbnailer->done, thumbnailer->done_fd, EPOLLIN, on_done,
			    thumbnailer) < 0)
		ret = sc_fail(err, EMFILE, "raise the limit on open files", "cannot take pictures");
	else
		ret = sc_worker_start(&thumbnailer->worker, "thumbnail", true, make_picture,
				      thumbnailer, err);
	if (ret < 0) {
		sc_thumbnailer_destroy(thumbnailer);
		return ret;
	}
	*out = thumbnailer;
	return 0;
}

void sc_thumbnailer_destroy(struct sc_thumbnailer *thumbnailer)
{
	if (!thumbnailer)
		return;
	sc_worker_stop(&thumbnailer->worker);
	sd_event_source_disable_unref(thumbnailer->done);
	if (thumbnailer->done_fd >= 0)
		close(thumbnailer->done_fd);
	free(thumbnailer->jpeg);
	free(thumbnailer);
}
