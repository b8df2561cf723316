/* A whole clip source, looping, both mapped and copied. */
#include <assert.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/file.h"
#include "io/source/source.h"
#include "touch.h"

static int64_t play(const char *path, bool hurry)
{
	struct sc_source_request request = { .name = path, .loop = true, .hurry = hurry };
	struct sc_frame frame = { .time_ns = -1 };
	struct sc_source *source = NULL;
	struct sc_error err;

	if (sc_source_clip.open(&source, &request, &err) < 0)
		return -1;
	for (int i = 0; i < 6 && source->ops->read(source, &frame, &err) == SC_READ_FRAME; i++)
		touch_image(&frame.image);
	sc_source_close(source);
	return frame.time_ns;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	int fd = memfd_create("clip", MFD_CLOEXEC);
	char path[32];

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	if (sc_file_write_all(fd, bytes, size) == 0)
		assert(play(path, false) == play(path, true));
	close(fd);
	return 0;
}
