#include "io/sink/sink.h"

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "codec/picture.h"
#include "codec/y4m.h"

#define MAX_DIGITS 20

struct sc_sink {
	char name[SC_PATH_SIZE];
	int (*write)(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		     struct sc_error *err); /* NULL drops everything. */
	int (*encode)(uint8_t **out, size_t *size, const struct sc_image *image,
		      struct sc_error *err);
	uint64_t count;
	struct sc_buffer pixels;
	bool is_holding; /* pixels is a picture that has not been written. */
	int fd;		 /* A clip's, from its first frame. */
};

static int write_failed(struct sc_error *err, int errnum, const char *path)
{
	const char *remedy = "choose a place that this user can write to";

	if (errnum == ENOSPC || errnum == EDQUOT || errnum == EFBIG)
		remedy = "free some disk space, or write fewer frames";
	else if (errnum == EPIPE)
		remedy = "check why the program that was reading it stopped";
	else if (errnum == ENOENT)
		remedy = "make its folder first";
	return sc_fail(err, errnum, remedy, "cannot write %s",
		       strcmp(path, "-") ? path : "standard output");
}

/*
 * Puts number in place of each %d or %04d, and % in place of %%. Returns whether there was one.
 * Folders keep their names, and so does the "%20d" of "all%20done.png".
 */
static bool expand_name(char path[PATH_MAX], const char *name, uint64_t number)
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

/* Returns a descriptor, or a failure. */
static int create_file(const char *path, struct sc_error *err)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666), ret = 0;
	struct stat info;

	if (fd < 0)
		return write_failed(err, errno, path);
	if (fstat(fd, &info) < 0 || !S_ISREG(info.st_mode))
		return fd;
	if (flock(fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK)
		ret = sc_refuse(err, EBUSY, "write to another name",
				"%s is in use as a source or an output", path);
	else if (ftruncate(fd, 0) < 0)
		ret = write_failed(err, errno, path);
	if (ret < 0)
		close(fd);
	return ret < 0 ? ret : fd;
}

static int write_file(const char *path, const uint8_t *bytes, size_t size, struct sc_error *err)
{
	int fd = create_file(path, err), ret;

	if (fd < 0)
		return fd;
	ret = sc_file_write_all(fd, bytes, size);
	if (close(fd) < 0 && ret == 0)
		ret = -errno;
	return ret < 0 ? write_failed(err, -ret, path) : 0;
}

static int write_picture(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
			 struct sc_error *err)
{
	char path[PATH_MAX];
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret = sink->encode(&bytes, &size, picture, err);

	expand_name(path, sink->name, sink->count++);
	if (ret == 0)
		ret = write_file(path, bytes, size, err);
	free(bytes);
	return ret;
}

static int hold_picture(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
			struct sc_error *err)
{
	int ret = sc_buffer_copy(&sink->pixels, picture, err);

	sink->is_holding = ret == 0;
	return ret;
}

/* Not before the first frame, so that a source that fails leaves an older clip as it was. */
static int start_clip(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		      struct sc_error *err)
{
	char header[SC_Y4M_MAX_LINE];
	size_t size = sc_y4m_write_header(
		header, (struct sc_size){ picture->width, picture->height }, interval_ns);
	int ret = strcmp(sink->name, "-") ? create_file(sink->name, err) : STDOUT_FILENO;

	if (ret < 0)
		return ret;
	sink->fd = ret;
	ret = sc_file_write_all(sink->fd, header, size);
	return ret < 0 ? write_failed(err, -ret, sink->name) : 0;
}

static int write_clip(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		      struct sc_error *err)
{
	int ret = sink->fd < 0 ? start_clip(sink, picture, interval_ns, err) : 0;

	if (ret == 0)
		ret = sc_y4m_pack(&sink->pixels, picture, err);
	if (ret < 0)
		return ret;
	ret = sc_file_write_all(sink->fd, SC_Y4M_FRAME_LINE, strlen(SC_Y4M_FRAME_LINE));
	if (ret == 0)
		ret = sc_file_write_all(
			sink->fd, sink->pixels.memory,
			sc_image_size(sink->pixels.image.format, picture->width, picture->height));
	return ret < 0 ? write_failed(err, -ret, sink->name) : 0;
}

/* Better to hear of a mistyped folder now than at the end of a long run. */
static int check_writable(const char *path, struct sc_error *err)
{
	char folder[PATH_MAX];

	sc_text_copy(folder, sizeof(folder), path);
	if (access(path, W_OK) == 0 || (errno == ENOENT && access(dirname(folder), W_OK) == 0))
		return 0;
	return write_failed(err, errno, path);
}

static int choose_kind(struct sc_sink *sink, struct sc_error *err)
{
	const char *name = sink->name;
	char first[PATH_MAX];

	if (strcmp(name, "null") == 0)
		return 0;
	sink->write = write_clip;
	if (strcmp(name, "-") == 0)
		return isatty(STDOUT_FILENO) ? sc_refuse(err, EINVAL, "pipe it to ffplay or ffmpeg",
							 "a terminal cannot show a Y4M clip")
					     : 0;
	if (sc_path_has_extension(name, ".y4m"))
		return check_writable(name, err);
	if (sc_path_has_extension(name, ".png"))
		sink->encode = sc_png_encode;
	else if (sc_path_has_extension(name, ".ppm"))
		sink->encode = sc_ppm_encode;
	else
		return sc_refuse(err, EINVAL,
				 "use a name ending in .png, .ppm or .y4m, or - or null",
				 "%s is not a kind of output", name);
	sink->write = expand_name(first, name, 0) ? write_picture : hold_picture;
	return check_writable(first, err);
}

int sc_sink_open(struct sc_sink **out, const char *name, struct sc_error *err)
{
	struct sc_sink *sink = calloc(1, sizeof(*sink));
	int ret;

	if (!sink)
		return sc_fail_no_memory(err);
	sink->fd = -1;
	if (sc_text_copy(sink->name, sizeof(sink->name), name))
		ret = choose_kind(sink, err);
	else
		ret = sc_refuse(err, EINVAL, "use a shorter one",
				"the output's name is past the limit of %d bytes",
				SC_PATH_SIZE - 1);
	if (ret < 0) {
		sc_sink_close(sink);
		return ret;
	}
	*out = sink;
	return 0;
}

int sc_sink_write(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		  struct sc_error *err)
{
	return sink->write ? sink->write(sink, picture, interval_ns, err) : 0;
}

int sc_sink_flush(struct sc_sink *sink, struct sc_error *err)
{
	if (!sink->is_holding)
		return 0;
	sink->is_holding = false;
	return write_picture(sink, &sink->pixels.image, 0, err);
}

void sc_sink_close(struct sc_sink *sink)
{
	if (!sink)
		return;
	if (sink->fd >= 0 && strcmp(sink->name, "-") != 0)
		close(sink->fd);
	sc_buffer_finish(&sink->pixels);
	free(sink);
}
