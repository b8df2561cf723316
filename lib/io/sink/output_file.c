#include "io/sink/output_file.h"

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

int sc_output_file_fail(struct sc_error *err, int errnum, const char *path)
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

int sc_output_file_check(const char *path, struct sc_error *err)
{
	char folder[PATH_MAX];

	sc_text_copy(folder, sizeof(folder), path);
	if (access(path, W_OK) == 0 || (errno == ENOENT && access(dirname(folder), W_OK) == 0))
		return 0;
	return sc_output_file_fail(err, errno, path);
}

int sc_output_file_create(const char *path, struct sc_error *err)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666), ret = 0;
	struct stat info;

	if (fd < 0)
		return sc_output_file_fail(err, errno, path);
	if (fstat(fd, &info) < 0 || !S_ISREG(info.st_mode))
		return fd;
	if (flock(fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK)
		ret = sc_refuse(err, EBUSY, "write to another name",
				"%s is in use as a source or an output", path);
	else if (ftruncate(fd, 0) < 0)
		ret = sc_output_file_fail(err, errno, path);
	if (ret < 0)
		close(fd);
	return ret < 0 ? ret : fd;
}
