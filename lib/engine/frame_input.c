#include "engine/frame_input.h"

#include <stdlib.h>

void sc_frame_input_init(struct sc_frame_input *input)
{
	sc_mailbox_init(&input->mailboxes[0]);
	sc_mailbox_init(&input->mailboxes[1]);
}

void sc_frame_input_finish(struct sc_frame_input *input)
{
	sc_mailbox_finish(&input->mailboxes[0]);
	sc_mailbox_finish(&input->mailboxes[1]);
}

void sc_frame_input_clear(struct sc_frame_input *input)
{
	sc_mailbox_clear(&input->mailboxes[0]);
	sc_mailbox_clear(&input->mailboxes[1]);
	input->unpaired = false;
}

bool sc_frame_input_take(struct sc_frame_input *input)
{
	bool waiting = input->unpaired;

	input->unpaired = false;
	return waiting || sc_mailbox_take(&input->mailboxes[0]);
}

static int64_t patience_ns(const struct sc_frame *frame)
{
	return frame->interval_ns * 3 / 4;
}

/* Goes by arrival where one camera is so much the slower that no wait would bring a true pair. */
static int64_t lead_ns(const struct sc_frame *frame, const struct sc_frame *second)
{
	int64_t taken_ns = sc_frame_skew_ns(second, frame);
	int64_t arrived_ns = frame->time_ns - second->time_ns;

	return llabs(taken_ns - arrived_ns) < patience_ns(frame) ? taken_ns : arrived_ns;
}

bool sc_frame_input_pair(struct sc_frame_input *input, const struct sc_frame **partner,
			 int64_t now_ns, int64_t *deadline_ns)
{
	const struct sc_frame *frame = sc_mailbox_held(&input->mailboxes[0]), *second;
	int64_t interval_ns = frame->interval_ns, apart_ns = INT64_MAX;

	sc_mailbox_take(&input->mailboxes[1]);
	second = sc_mailbox_held(&input->mailboxes[1]);
	if (second) {
		interval_ns = sc_later(second->interval_ns, interval_ns);
		apart_ns = lead_ns(frame, second);
	}
	if (apart_ns > interval_ns / 2 && now_ns < frame->time_ns + patience_ns(frame)) {
		*deadline_ns = frame->time_ns + patience_ns(frame);
		input->unpaired = true;
		return false;
	}
	*partner = llabs(apart_ns) <= interval_ns ? second : NULL;
	return true;
}

const struct sc_frame *sc_frame_input_held_second(struct sc_frame_input *input)
{
	if (!sc_mailbox_held(&input->mailboxes[1]))
		sc_mailbox_take(&input->mailboxes[1]);
	return sc_mailbox_held(&input->mailboxes[1]);
}
