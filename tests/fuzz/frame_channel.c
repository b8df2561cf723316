/* Whatever a decoder that has gone wrong might send. */
#include "io/child/frame_channel.h"

#include <assert.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "touch.h"

#define SLOT_BYTES 20000
#define MAX_MESSAGES 8
#define FUZZED_BYTES (offsetof(struct sc_channel_message, failure) + 8)

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct sc_channel_message message;
	struct sc_channel channel;
	struct sc_frame frame;
	int sender = -1, ret = sc_channel_create(&channel, &sender, NULL);

	for (int i = 0; ret == 0 && i < SC_CHANNEL_SLOTS; i++)
		ret = ftruncate(channel.slots[i].fd, (off_t)i * SLOT_BYTES + SLOT_BYTES);
	for (int i = 0; ret == 0 && i < MAX_MESSAGES && size >= FUZZED_BYTES; i++) {
		memset(&message, 'x', sizeof(message));
		memcpy(&message, bytes, FUZZED_BYTES);
		bytes += FUZZED_BYTES;
		size -= FUZZED_BYTES;
		send(sender, &message, sizeof(message), 0);
		ret = sc_channel_receive(&channel, &message, &frame, 0);
		if (ret == 0 && message.kind == SC_CHANNEL_FRAME)
			touch_image(&frame.image);
		if (ret == 0)
			assert(strlen(message.failure.message) < sizeof(message.failure.message));
	}
	close(sender);
	sc_channel_finish(&channel);
	return 0;
}
