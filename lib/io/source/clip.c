/* A file of Y4M, MJPEG or raw frames. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "io/source/clip_reader.h"

/* Enough to tell that a file has been written over or renamed over, but not that it has grown. */
struct identity {
	ino_t inode;
	uint8_t head[128];
};

struct clip_file {
	struct sc_clip clip;
	struct sc_source_request request;
	char name[SC_PATH_SIZE];
	struct identity identity;
};

static struct clip_file *file_of(struct sc_source *source)
{
	return SC_CONTAINER_OF(source, struct clip_file, clip.source);
}

/* Returns whether it has changed. A file that was deleted plays on. */
static bool update_identity(struct clip_file *file)
{
	struct identity before = file->identity, *now = &file->identity;
	struct stat info;

	if (stat(file->name, &info) == 0)
		now->inode = info.st_ino;
	return pread(file->clip.stream.fd, now->head, sizeof(now->head), 0) < 0 ||
	       now->inode != before.inode || memcmp(now->head, before.head, sizeof(now->head)) != 0;
}

static int start(struct clip_file *file, struct sc_error *err)
{
	int ret = sc_clip_init(&file->clip, &sc_source_clip, &file->request, err);

	update_identity(file);
	return ret;
}

/* The new file follows on in time. */
static int restart(struct clip_file *file, int64_t next_ns, struct sc_error *err)
{
	uint64_t bad_frames = file->clip.source.bad_frames;
	int ret;

	sc_clip_finish(&file->clip);
	ret = start(file, err);
	file->clip.zero_ns = next_ns;
	file->clip.source.bad_frames += bad_frames;
	return ret;
}

static int clip_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct clip_file *file = file_of(source);
	int64_t next_ns = sc_clip_next_ns(&file->clip);
	int ret = sc_clip_read(&file->clip, frame, false, err);

	/* Asked afterwards, so that no frame is read from one file by the other's header. */
	if (!file->request.hurry && file->request.loop && update_identity(file)) {
		ret = restart(file, next_ns, err);
		ret = ret < 0 ? ret : sc_clip_read(&file->clip, frame, false, err);
	}
	if (ret == SC_READ_FRAME)
		frame->storage = sc_byte_stream_detach(&file->clip.stream, frame->image.plane[0]);
	return ret;
}

static void clip_close(struct sc_source *source)
{
	struct clip_file *file = file_of(source);

	sc_clip_finish(&file->clip);
	free(file);
}

static int clip_open(struct sc_source **out, const struct sc_source_request *request,
		     struct sc_error *err)
{
	struct clip_file *file = calloc(1, sizeof(*file));
	int ret;

	if (!file)
		return sc_fail_no_memory(err);
	sc_text_copy(file->name, sizeof(file->name), request->name);
	file->request = *request;
	file->request.name = file->name;
	ret = start(file, err);
	if (ret < 0) {
		clip_close(&file->clip.source);
		return ret;
	}
	*out = &file->clip.source;
	return 0;
}

const struct sc_source_ops sc_source_clip = {
	.name = "clip",
	.traits = SC_SOURCE_PACED,
	.open = clip_open,
	.read = clip_read,
	.close = clip_close,
};
