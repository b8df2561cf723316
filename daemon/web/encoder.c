#include "web/encoder.h"

#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "codec/jpeg.h"
#include "io/clock.h"
#include "thread.h"

#define POLL_INTERVAL_NS (8 * SC_NS_PER_MS)
#define REPEAT_INTERVAL_NS SC_NS_PER_S

struct sc_encoder {
	struct sc_engine *engine;
	sc_encoded_fn *deliver;
	void *context;
	int64_t interval_ns;
	int quality;
	struct sc_thread thread;
	int ready_fd;
	sd_event_source *ready;
	atomic_bool is_wanted, is_urgent;
	atomic_bool is_lent; /* While set, picture is the control thread's. */
	_Atomic uint64_t count;
	struct sc_encoded picture;

	/* The thread's alone. */
	struct sc_jpeg_encoder *jpeg;
	struct sc_buffer canvas;
	uint64_t version;
	int64_t allowed_ns; /* web.rate allows no new picture before this. */
};

static void encode(struct sc_encoder *encoder, int64_t now_ns)
{
	struct sc_encoded *picture = &encoder->picture;
	/* Some slack, or a camera at the very same rate would lose frames to jitter. */
	int64_t earliest_ns = now_ns - encoder->interval_ns / 2;

	encoder->allowed_ns =
		encoder->interval_ns +
		(encoder->allowed_ns > earliest_ns ? encoder->allowed_ns : earliest_ns);
	if (picture->view == SC_WEB_VIEW_CAMERA)
		sc_engine_copy_camera(encoder->engine, &encoder->canvas.image);
	else
		sc_engine_compose(encoder->engine, &encoder->canvas.image);
	if (sc_jpeg_encode(encoder->jpeg, &picture->bytes, &picture->size, &encoder->canvas.image,
			   encoder->quality, NULL) < 0)
		picture->size = 0;
	encoder->count++;
}

/* Returns when to poll again. */
static int64_t poll_engine(struct sc_encoder *encoder, int64_t now_ns)
{
	uint64_t version;
	bool is_new;

	if (!encoder->is_wanted || encoder->is_lent)
		return SC_FOREVER;
	if (now_ns < encoder->allowed_ns)
		return encoder->allowed_ns;
	version = sc_engine_advance(encoder->engine, now_ns);
	is_new = version != encoder->version || encoder->picture.size == 0;
	if (!is_new && !encoder->is_urgent &&
	    now_ns - encoder->picture.current_ns < REPEAT_INTERVAL_NS)
		return now_ns + POLL_INTERVAL_NS;
	encoder->version = version;
	if (is_new)
		encode(encoder, now_ns);
	if (encoder->picture.size == 0)
		return now_ns + REPEAT_INTERVAL_NS;
	encoder->picture.current_ns = now_ns;
	encoder->is_lent = true;
	eventfd_write(encoder->ready_fd, 1);
	return SC_FOREVER;
}

static void run(void *context)
{
	struct sc_encoder *encoder = context;

	for (int64_t next_ns = 0; sc_thread_wait(&encoder->thread, NULL, 0, next_ns);)
		next_ns = poll_engine(encoder, sc_now_ns());
}

static int on_ready(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct sc_encoder *encoder = data;
	eventfd_t count;

	if (eventfd_read(fd, &count) < 0 || !encoder->is_lent)
		return 0;
	encoder->is_wanted = false;
	encoder->is_urgent = false;
	encoder->deliver(encoder->context, &encoder->picture);
	encoder->is_lent = false;
	if (encoder->is_wanted)
		sc_thread_wake(&encoder->thread);
	return 0;
}

void sc_encoder_request(struct sc_encoder *encoder, bool at_once)
{
	if (at_once)
		encoder->is_urgent = true;
	if (!atomic_exchange(&encoder->is_wanted, true) || at_once)
		sc_thread_wake(&encoder->thread);
}

uint64_t sc_encoder_count(const struct sc_encoder *encoder)
{
	return encoder->count;
}

static int start(struct sc_encoder *encoder, const struct sc_host *host, struct sc_error *err)
{
	int ret = encoder->ready_fd < 0
			  ? -EMFILE
			  : sd_event_add_io(host->loop, &encoder->ready, encoder->ready_fd, EPOLLIN,
					    on_ready, encoder);

	if (ret < 0)
		return sc_fail(err, -ret, "raise the limit on open files",
			       "cannot watch the encoder");
	ret = sc_jpeg_encoder_create(&encoder->jpeg, err);
	if (ret == 0)
		ret = sc_buffer_shape(&encoder->canvas, SC_FORMAT_XRGB, SC_PICTURE_WIDTH,
				      SC_PICTURE_HEIGHT, err);
	return ret < 0 ? ret
		       : sc_thread_start(&encoder->thread, host->watch, "web", run, encoder, err);
}

int sc_encoder_create(struct sc_encoder **out, const struct sc_host *host, enum sc_web_view view,
		      sc_encoded_fn *deliver, void *context, struct sc_error *err)
{
	const struct sc_web_settings *settings = &sc_config_settings(host->config)->web;
	struct sc_encoder *encoder = calloc(1, sizeof(*encoder));
	int ret;

	if (!encoder)
		return sc_fail_no_memory(err);
	encoder->engine = host->engine;
	encoder->picture.view = view;
	encoder->deliver = deliver;
	encoder->context = context;
	encoder->interval_ns = SC_NS_PER_S / settings->rate_hz;
	encoder->quality = settings->quality;
	encoder->ready_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	ret = start(encoder, host, err);
	if (ret < 0) {
		sc_encoder_destroy(encoder);
		return ret;
	}
	*out = encoder;
	return 0;
}

void sc_encoder_destroy(struct sc_encoder *encoder)
{
	if (!encoder)
		return;
	sc_thread_stop(&encoder->thread);
	sd_event_source_disable_unref(encoder->ready);
	if (encoder->ready_fd >= 0)
		close(encoder->ready_fd);
	sc_jpeg_encoder_destroy(encoder->jpeg);
	sc_buffer_finish(&encoder->canvas);
	free(encoder);
}
