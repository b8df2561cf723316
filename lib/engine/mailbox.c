#include "engine/mailbox.h"

#define UNREAD 4

void sc_mailbox_init(struct sc_mailbox *mailbox)
{
	*mailbox = (struct sc_mailbox){ .writing = 0, .reading = 1, .waiting = 2 };
}

void sc_mailbox_finish(struct sc_mailbox *mailbox)
{
	for (size_t i = 0; i < SC_COUNT(mailbox->slots); i++)
		sc_buffer_finish(&mailbox->slots[i].buffer);
}

int sc_mailbox_put(struct sc_mailbox *mailbox, const struct sc_frame *frame, struct sc_error *err)
{
	struct sc_slot *slot = &mailbox->slots[mailbox->writing];
	int replaced;

	slot->frame = *frame;
	slot->frame.storage = NULL;
	if (frame->storage) {
		struct sc_buffer unused = slot->buffer;

		slot->buffer = *frame->storage;
		*frame->storage = unused;
	} else {
		int ret = sc_buffer_copy(&slot->buffer, &frame->image, err);

		if (ret < 0)
			return ret;
		slot->frame.image = slot->buffer.image;
	}
	if (frame->file) {
		sc_text_copy(slot->file, sizeof(slot->file), frame->file);
		slot->frame.file = slot->file;
	}
	replaced = atomic_exchange(&mailbox->waiting, mailbox->writing | UNREAD);
	mailbox->writing = replaced & ~UNREAD;
	return replaced & UNREAD ? 1 : 0;
}

bool sc_mailbox_has_unread(struct sc_mailbox *mailbox)
{
	return mailbox->waiting & UNREAD;
}

bool sc_mailbox_take(struct sc_mailbox *mailbox)
{
	if (!sc_mailbox_has_unread(mailbox))
		return false;
	mailbox->reading = atomic_exchange(&mailbox->waiting, mailbox->reading) & ~UNREAD;
	return true;
}

const struct sc_frame *sc_mailbox_held(const struct sc_mailbox *mailbox)
{
	const struct sc_frame *frame = &mailbox->slots[mailbox->reading].frame;

	return frame->image.width ? frame : NULL;
}

void sc_mailbox_clear(struct sc_mailbox *mailbox)
{
	sc_mailbox_take(mailbox);
	mailbox->slots[mailbox->reading].frame.image.width = 0;
}
