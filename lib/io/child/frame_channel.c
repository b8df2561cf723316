#include "io/child/frame_channel.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_TIME_NS (INT64_MAX / 4)
#define RELEASE_BYTES 1 /* The message that gives back the oldest slot. */

static int fail_to_create(struct sc_error *err)
{
	return sc_fail(err, errno, "raise the limit on open files", "cannot share memory");
}

int sc_channel_create(struct sc_channel *channel, int *far_socket, struct sc_error *err)
{
	int sockets[2];

	*channel = (struct sc_channel){ .socket = -1 };
	for (int i = 0; i < SC_CHANNEL_SLOTS; i++)
		channel->slots[i].fd = -1;
	for (int i = 0; i < SC_CHANNEL_SLOTS; i++) {
		int fd = memfd_create("saccade-frame", MFD_CLOEXEC | MFD_ALLOW_SEALING);

		channel->slots[i].fd = fd;
		/* What is mapped can then never be taken away. */
		if (fd < 0 || fcntl(fd, F_ADD_SEALS, F_SEAL_SHRINK) < 0)
			return fail_to_create(err);
	}
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets) < 0)
		return fail_to_create(err);
	channel->socket = sockets[0];
	*far_socket = sockets[1];
	return 0;
}

void sc_channel_adopt(struct sc_channel *channel, int first_fd)
{
	*channel = (struct sc_channel){ .socket = first_fd };
	for (int i = 0; i < SC_CHANNEL_SLOTS; i++)
		channel->slots[i].fd = first_fd + 1 + i;
}

static void unmap(struct sc_channel_slot *slot)
{
	if (slot->bytes)
		munmap(slot->bytes, slot->size);
	slot->bytes = NULL;
	slot->size = 0;
}

void sc_channel_finish(struct sc_channel *channel)
{
	if (channel->socket >= 0)
		close(channel->socket);
	for (int i = 0; i < SC_CHANNEL_SLOTS; i++) {
		unmap(&channel->slots[i]);
		if (channel->slots[i].fd >= 0)
			close(channel->slots[i].fd);
	}
}

/* A view of the next slot. Only the sender makes one larger. */
static int view_slot(struct sc_channel *channel, struct sc_image *image, enum sc_format format,
		     struct sc_size size, bool is_sender)
{
	struct sc_channel_slot *slot = &channel->slots[channel->next];
	size_t bytes = sc_image_size(format, size.width, size.height);
	struct stat info;

	if (bytes > slot->size) {
		void *mapped;

		if (fstat(slot->fd, &info) < 0)
			return -errno;
		if (info.st_size < (off_t)bytes &&
		    (!is_sender || ftruncate(slot->fd, (off_t)bytes) < 0))
			return is_sender ? -ENOMEM : -EBADMSG;
		unmap(slot);
		mapped = mmap(NULL, bytes, PROT_READ | (is_sender ? PROT_WRITE : 0), MAP_SHARED,
			      slot->fd, 0);
		if (mapped == MAP_FAILED)
			return -ENOMEM;
		slot->bytes = mapped;
		slot->size = bytes;
	}
	*image = sc_image_wrap(format, size.width, size.height, slot->bytes);
	return 0;
}

/* Returns the whole length of the next message, or a failure. */
static ssize_t take(const struct sc_channel *channel, void *bytes, size_t size, int flags,
		    int timeout_ms)
{
	for (;;) {
		ssize_t got = recv(channel->socket, bytes, size, flags | MSG_DONTWAIT | MSG_TRUNC);

		if (got >= 0)
			return got ? got : -EPIPE;
		/* It closed with our messages unread. Its own are still to be had. */
		if (errno == ECONNRESET)
			continue;
		if (errno != EAGAIN)
			return -EPIPE;
		if (!timeout_ms ||
		    poll(&(struct pollfd){ channel->socket, POLLIN }, 1, timeout_ms) == 0)
			return -EAGAIN;
	}
}

int sc_channel_acquire(struct sc_channel *channel, struct sc_image *image, enum sc_format format,
		       struct sc_size size, int timeout_ms)
{
	char release[RELEASE_BYTES];

	if (channel->lent == SC_CHANNEL_SLOTS) {
		ssize_t got = take(channel, release, sizeof(release), MSG_PEEK, timeout_ms);

		if (got != RELEASE_BYTES)
			return got < 0 ? (int)got : -EPIPE;
		take(channel, release, sizeof(release), 0, 0);
		channel->lent--;
	}
	return view_slot(channel, image, format, size, true);
}

int sc_channel_send(struct sc_channel *channel, const struct sc_channel_message *message)
{
	if (TEMP_FAILURE_RETRY(send(channel->socket, message, sizeof(*message), MSG_NOSIGNAL)) < 0)
		return -EPIPE;
	if (message->kind == SC_CHANNEL_FRAME) {
		channel->next = (channel->next + 1) % SC_CHANNEL_SLOTS;
		channel->lent++;
	}
	return 0;
}

struct sc_channel_message sc_channel_describe(const struct sc_frame *frame)
{
	return (struct sc_channel_message){
		.kind = SC_CHANNEL_FRAME,
		.time_ns = frame->time_ns,
		.interval_ns = frame->interval_ns,
		.sequence = frame->sequence,
		.format = (int32_t)frame->image.format,
		.width = frame->image.width,
		.height = frame->image.height,
		.matrix = (int32_t)frame->image.matrix,
		.full_range = frame->image.full_range,
	};
}

static int take_frame(struct sc_channel *channel, const struct sc_channel_message *message,
		      struct sc_frame *frame)
{
	struct sc_image image;
	int ret;

	if (message->format < 0 || message->format >= SC_FORMAT_COUNT ||
	    sc_image_check_size(message->width, message->height, NULL) < 0 ||
	    message->interval_ns <= 0 || message->interval_ns > SC_CHANNEL_MAX_INTERVAL_NS ||
	    message->time_ns < 0 || message->time_ns > MAX_TIME_NS)
		return -EBADMSG;
	ret = view_slot(channel, &image, (enum sc_format)message->format,
			(struct sc_size){ message->width, message->height }, false);
	if (ret < 0)
		return ret;
	image.matrix = message->matrix ? SC_MATRIX_BT709 : SC_MATRIX_BT601;
	image.full_range = message->full_range;
	*frame = (struct sc_frame){ image, message->time_ns, message->interval_ns,
				    message->sequence };
	if (channel->lent)
		send(channel->socket, "", RELEASE_BYTES, MSG_NOSIGNAL | MSG_DONTWAIT);
	channel->lent = 1;
	channel->next = (channel->next + 1) % SC_CHANNEL_SLOTS;
	return 0;
}

int sc_channel_receive(struct sc_channel *channel, struct sc_channel_message *message,
		       struct sc_frame *frame, int timeout_ms)
{
	ssize_t got;

	/* A sender that waits for the receiver's last word finds its slots' returns first. */
	do
		got = take(channel, message, sizeof(*message), 0, timeout_ms);
	while (got == RELEASE_BYTES && channel->lent-- > 0);
	if (got != sizeof(*message))
		return got < 0 ? (int)got : -EBADMSG;
	message->codec[sizeof(message->codec) - 1] = '\0';
	message->failure.message[sizeof(message->failure.message) - 1] = '\0';
	if (message->kind == SC_CHANNEL_FRAME)
		return take_frame(channel, message, frame);
	if (message->kind == SC_CHANNEL_FAILURE)
		return message->failure.code < 0 && message->failure.code > -4096 ? 0 : -EBADMSG;
	return message->kind >= 0 && message->kind <= SC_CHANNEL_HEARTBEAT ? 0 : -EBADMSG;
}
