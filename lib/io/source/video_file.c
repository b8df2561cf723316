/* MP4, QuickTime, Matroska, WebM and AVI. */
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/text.h"
#include "codec/sniff.h"
#include "io/source/ffmpeg_source.h"

static bool is_named_video(const char *name)
{
	static const char *const extensions[] = { ".mp4", ".m4v", ".mov", ".mkv", ".webm", ".avi" };

	for (size_t i = 0; i < SC_COUNT(extensions); i++)
		if (sc_path_has_extension(name, extensions[i]))
			return true;
	return false;
}

static bool video_file_claims(const struct sc_source_request *request)
{
	int fd = open(request->name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	uint8_t head[SC_SNIFF_BYTES];
	ssize_t got;
	enum sc_content content;

	if (fd < 0)
		return false;
	got = pread(fd, head, sizeof(head), 0);
	close(fd);
	content = sc_sniff(head, got > 0 ? (size_t)got : 0).content;
	/* Old QuickTime files have no signature. */
	return content == SC_CONTENT_VIDEO ||
	       (content == SC_CONTENT_UNKNOWN && got > 0 && is_named_video(request->name));
}

static int video_file_open(struct sc_source **out, const struct sc_source_request *request,
			   struct sc_error *err)
{
	struct sc_media_request order = { request->loop ? SC_MEDIA_LOOP_FILE : SC_MEDIA_PLAY_FILE };
	int fd = open(request->name, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return sc_fail(err, errno, "check the path", "%s: cannot read it", request->name);
	flock(fd, LOCK_SH | LOCK_NB); /* Tells the sink not to write over it. */
	sc_text_copy(order.address, sizeof(order.address), request->name);
	return sc_decoded_open(out, &sc_source_video_file, request->name, &order, fd, err);
}

const struct sc_source_ops sc_source_video_file = {
	.name = "video file",
	.traits = SC_SOURCE_PACED,
	.stall_remedy = "check that another player can play it",
	.claims = video_file_claims,
	.open = video_file_open,
	.read = sc_decoded_read,
	.close = sc_decoded_close,
};
