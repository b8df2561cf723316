/* PNG and PPM: a file for every frame if the name has a number in it, else for the last. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "codec/picture.h"
#include "io/sink/output_file.h"
#include "io/sink/sink.h"

#define MAX_DIGITS 20

struct stills {
	struct sc_sink sink;
	bool is_numbered;
	uint64_t count;
	struct sc_buffer last; /* Without numbers: the picture to write at the end. */
};

bool sc_sink_expand_name(char path[PATH_MAX], const char *name, uint64_t number)
{
	const char *slash = strrchr(name, '/');
	bool is_numbered = false;

	for (path[0] = '\0'; *name; name++) {
		bool is_field = *name == '%' && (!slash || name > slash);
		size_t digits = strspn(name + 1, "0123456789");

		if (is_field && digits <= (name[1] == '0' ? 3U : 1U) && name[1 + digits] == 'd') {
			sc_text_append(path, PATH_MAX, "%0*llu",
				       sc_min((int)strtol(name + 1, NULL, 10), MAX_DIGITS),
				       (unsigned long long)number);
			name += 1 + digits;
			is_numbered = true;
		} else {
			name += is_field && name[1] == '%';
			sc_text_append(path, PATH_MAX, "%c", *name);
		}
	}
	return is_numbered;
}

static int write_file(const char *path, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	int fd = sc_output_file_create(path, err), ret;

	if (fd < 0)
		return fd;
	ret = sc_file_write_all(fd, bytes, size);
	if (close(fd) < 0 && ret == 0)
		ret = -errno;
	return ret < 0 ? sc_output_file_fail(err, -ret, path) : 0;
}

static int save(struct stills *stills, const struct sc_image *picture, struct sc_error *err)
{
	char path[PATH_MAX];
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret = (stills->sink.ops == &sc_sink_png ? sc_png_encode : sc_ppm_encode)(&bytes, &size,
										     picture, err);

	sc_sink_expand_name(path, stills->sink.name, stills->count++);
	if (ret == 0)
		ret = write_file(path, bytes, size, err);
	free(bytes);
	return ret;
}

static int open_stills(struct sc_sink *sink, struct sc_error *err)
{
	char first[PATH_MAX];

	SC_CONTAINER_OF(sink, struct stills, sink)->is_numbered =
		sc_sink_expand_name(first, sink->name, 0);
	return sc_output_file_check(first, err);
}

static int write_still(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		       struct sc_error *err)
{
	struct stills *stills = SC_CONTAINER_OF(sink, struct stills, sink);

	return stills->is_numbered ? save(stills, picture, err)
				   : sc_buffer_copy(&stills->last, picture, err);
}

static int flush_stills(struct sc_sink *sink, struct sc_error *err)
{
	struct stills *stills = SC_CONTAINER_OF(sink, struct stills, sink);

	return stills->last.memory ? save(stills, &stills->last.image, err) : 0;
}

static void close_stills(struct sc_sink *sink)
{
	sc_buffer_finish(&SC_CONTAINER_OF(sink, struct stills, sink)->last);
}

const struct sc_sink_ops sc_sink_png = {
	".png",
	sizeof(struct stills),
	.open = open_stills,
	.write = write_still,
	.flush = flush_stills,
	.close = close_stills,
};

const struct sc_sink_ops sc_sink_ppm = {
	".ppm",
	sizeof(struct stills),
	.open = open_stills,
	.write = write_still,
	.flush = flush_stills,
	.close = close_stills,
};
