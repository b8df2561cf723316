#include "base/file.h"

#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

static int read_failed(struct sc_error *err, int errnum, const char *path)
{
	const char *remedy = "check the path";

	if (errnum == EACCES)
		remedy = "let this user read it";
	else if (errnum == EISDIR)
		remedy = "name a file, not a folder";
	return sc_fail(err, errnum, remedy, "cannot read %s", path);
}

static int too_large(struct sc_error *err, const char *path, size_t limit)
{
	return sc_refuse(err, EFBIG, "use a smaller file", "%s is larger than the limit of %zu kB",
			 path, limit / 1024);
}

/* Pipes and files under /proc state no size, so the buffer grows as they are read. */
static int read_all(uint8_t **bytes, size_t *size, int fd, size_t capacity, size_t limit)
{
	for (*size = 0; *size <= limit; capacity *= 2) {
		uint8_t *larger = realloc(*bytes, capacity + 1);

		if (!larger)
			return -ENOMEM;
		*bytes = larger;
		while (*size < capacity) {
			ssize_t got = read(fd, larger + *size, capacity - *size);

			if (got == 0) {
				larger[*size] = 0;
				return *size > limit ? -EFBIG : 0;
			}
			if (got > 0)
				*size += (size_t)got;
			else if (errno != EINTR)
				return sc_error_code(-errno);
		}
	}
	return -EFBIG;
}

int sc_file_read(uint8_t **out, size_t *size, const char *path, size_t limit, struct sc_error *err)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC), ret = -EFBIG;
	uint8_t *bytes = NULL;
	struct stat info;

	if (fd < 0)
		return read_failed(err, errno, path);
	if (fstat(fd, &info) < 0)
		ret = sc_error_code(-errno);
	else if (!S_ISREG(info.st_mode))
		ret = read_all(&bytes, size, fd, 4096, limit);
	else if ((uint64_t)info.st_size <= limit)
		ret = read_all(&bytes, size, fd, (size_t)info.st_size + 1, limit);
	close(fd);
	if (ret < 0) {
		free(bytes);
		return ret == -EFBIG ? too_large(err, path, limit) : read_failed(err, -ret, path);
	}
	*out = bytes;
	return 0;
}

int sc_file_read_text(char **out, const char *path, size_t limit, struct sc_error *err)
{
	uint8_t *bytes = NULL;
	size_t size = 0;
	int ret = sc_file_read(&bytes, &size, path, limit, err);

	if (ret < 0)
		return ret;
	ret = sc_text_decode(out, bytes, size, err);
	free(bytes);
	if (ret < 0)
		sc_error_prefix(err, "%s", path);
	return ret;
}

int sc_file_write_all(int fd, const void *bytes, size_t size)
{
	for (size_t done = 0; done < size;) {
		ssize_t wrote = write(fd, (const char *)bytes + done, size - done);

		if (wrote >= 0)
			done += (size_t)wrote;
		else if (errno != EINTR)
			return -errno;
	}
	return 0;
}

void sc_file_make_parents(char *path)
{
	for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		mkdir(path, 0700);
		*slash = '/';
	}
}

/* Makes the rename itself survive a power cut. Cuts path at its last slash. */
static void sync_parent(char *path)
{
	char *slash = strrchr(path, '/');
	int fd;

	if (slash)
		slash[1] = '\0';
	fd = open(slash ? path : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

static int write_failed(struct sc_error *err, int errnum, const char *path)
{
	return sc_fail(err, errnum,
		       errnum == ENOSPC || errnum == EDQUOT
			       ? "free some disk space and try again"
			       : "make its folder writable for this user",
		       "cannot write %s", path);
}

int sc_file_lock_folder(const char *path, struct sc_error *err)
{
	char folder[SC_PATH_SIZE];
	int fd;

	sc_text_copy(folder, sizeof(folder), path);
	sc_file_make_parents(folder);
	fd = open(dirname(folder), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0)
		return write_failed(err, errno, path);
	while (flock(fd, LOCK_EX) < 0 && errno == EINTR)
		continue;
	return fd;
}

int sc_file_replace(const char *path, const void *bytes, size_t size, struct sc_error *err)
{
	char draft[SC_PATH_SIZE + 8];
	int fd, ret;

	/* One fixed name, so that drafts left by crashes cannot pile up. */
	if (snprintf(draft, sizeof(draft), "%s.new", path) >= (int)sizeof(draft))
		return write_failed(err, ENAMETOOLONG, path);
	sc_file_make_parents(draft);
	unlink(draft);
	fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return write_failed(err, errno, path);
	ret = sc_file_write_all(fd, bytes, size);
	if (ret == 0 && fsync(fd) < 0)
		ret = -errno;
	if (close(fd) < 0 && ret == 0)
		ret = -errno;
	if (ret == 0 && rename(draft, path) < 0)
		ret = -errno;
	if (ret < 0) {
		unlink(draft);
		return write_failed(err, -ret, path);
	}
	sync_parent(draft);
	return 0;
}

bool sc_path_has_extension(const char *path, const char *extension)
{
	size_t length = strlen(path), wanted = strlen(extension);

	return length >= wanted && strcasecmp(path + length - wanted, extension) == 0;
}
