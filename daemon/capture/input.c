#include "capture/input.h"

#include "io/clock.h"
#include "io/source/settings.h"

/* A stall is a silence of this long, and of this many frames besides. */
#define STALL_NS (1500 * SC_NS_PER_MS)
#define STALL_FRAMES 3
#define FIRST_GAP_NS (1500 * SC_NS_PER_MS) /* Assumed until one has been measured. */

static int64_t longest(int64_t a_ns, int64_t b_ns)
{
	return a_ns > b_ns ? a_ns : b_ns;
}

void sc_capture_input_expect_start(struct sc_capture_input *input)
{
	input->opened_ns = sc_now_ns();
	input->frame_ns = input->start_ns = 0;
	input->stall_ns = input->opened_ns + sc_source_start_ns(input->source) +
			  STALL_FRAMES * input->exposure_ns;
}

int sc_capture_input_open(struct sc_capture_input *input, const struct sc_source_ops *ops,
			  const struct sc_source_request *request, struct sc_error *err)
{
	int ret;

	*input = (struct sc_capture_input){
		.exposure_ns = sc_max(request->camera->exposure, 0) * SC_CAMERA_EXPOSURE_UNIT_NS,
	};
	ret = ops->open(&input->source, request, err);
	if (ret == 0)
		sc_capture_input_expect_start(input);
	return ret;
}

void sc_capture_input_close(struct sc_capture_input *input)
{
	sc_source_close(input->source);
	input->source = NULL;
}

bool sc_capture_input_is(const struct sc_capture_input *input, unsigned trait)
{
	return input->source && input->source->ops->traits & trait;
}

/* MJPEG states no rate, and others state wrong ones, so the gaps between frames are measured. */
static void expect_next(struct sc_capture_input *input, const struct sc_frame *frame)
{
	int64_t now_ns = sc_now_ns(), interval_ns = longest(frame->interval_ns, input->exposure_ns);

	if (input->frame_ns)
		input->gap_ns = longest(now_ns - input->frame_ns, input->gap_ns / 2);
	interval_ns = longest(interval_ns, input->frame_ns ? input->gap_ns : FIRST_GAP_NS);
	input->stall_ns = now_ns + STALL_NS + STALL_FRAMES * interval_ns;
	input->frame_ns = now_ns;
	input->is_damaged = false;
}

int sc_capture_input_read(struct sc_capture_input *input, struct sc_frame *frame,
			  uint64_t *bad_frames, struct sc_error *err)
{
	struct sc_source *source = input->source;
	int ret = source->ops->read(source, frame, err);

	*bad_frames = source->bad_frames - input->bad_frames;
	input->bad_frames = source->bad_frames;
	input->is_damaged |= *bad_frames > 0;
	if ((ret == SC_READ_FRAME || source->has_progress) && !input->start_ns)
		input->start_ns = sc_now_ns() - input->opened_ns;
	if (ret == SC_READ_FRAME)
		expect_next(input, frame);
	else if (source->has_progress)
		input->stall_ns = longest(input->stall_ns, sc_now_ns() + STALL_NS);
	else if (ret == -EAGAIN)
		sc_capture_input_expect_start(input);
	return ret;
}

int64_t sc_capture_input_due_ns(const struct sc_capture_input *input)
{
	int64_t due_ns = input->source->due_ns;

	return due_ns && due_ns < input->stall_ns ? due_ns : input->stall_ns;
}

int sc_capture_input_check(struct sc_capture_input *input, struct sc_error *err)
{
	if (sc_now_ns() < input->stall_ns)
		return 0;
	input->stall_ns = INT64_MAX;
	return sc_refuse(err, ETIMEDOUT, input->source->ops->stall_remedy, "%s sends %s frames",
			 input->source->label, input->is_damaged ? "only damaged" : "no");
}
