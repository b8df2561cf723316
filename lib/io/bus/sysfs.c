#include "io/bus/sysfs.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"

static int SC_PRINTF(2, 0) open_formatted(int flags, const char *format, va_list arguments)
{
	char path[SC_PATH_SIZE];
	int fd;

	vsnprintf(path, sizeof(path), format, arguments);
	/* Without O_NONBLOCK, a pipe given by mistake would hang the caller. */
	fd = open(path, flags | O_CLOEXEC | O_NONBLOCK);
	return fd < 0 ? -errno : fd;
}

int sc_sysfs_read(char *text, size_t size, const char *path_format, ...)
{
	char line[256];
	va_list arguments;
	ssize_t length;
	int fd, ret;

	text[0] = '\0';
	va_start(arguments, path_format);
	fd = open_formatted(O_RDONLY, path_format, arguments);
	va_end(arguments);
	if (fd < 0)
		return fd;
	length = read(fd, line, sizeof(line) - 1);
	ret = length < 0 ? -errno : 0;
	close(fd);
	if (length < 0)
		return ret;
	line[length] = '\0';
	line[strcspn(line, "\n")] = '\0';
	sc_text_copy_printable(text, size, sc_text_trim(line));
	return 0;
}

int sc_sysfs_write(const char *text, const char *path_format, ...)
{
	va_list arguments;
	int fd, ret;

	va_start(arguments, path_format);
	fd = open_formatted(O_WRONLY | O_TRUNC, path_format, arguments);
	va_end(arguments);
	if (fd < 0)
		return fd;
	ret = sc_file_write_all(fd, text, strlen(text));
	close(fd);
	return ret;
}

static int compare_numbers(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

struct sc_sysfs_nodes sc_sysfs_list(const char *folder, const char *prefix)
{
	struct sc_sysfs_nodes nodes = { 0 };
	DIR *directory = opendir(folder);
	const struct dirent *entry;

	if (!directory)
		return nodes;
	while (nodes.count < SC_MAX_NODES && (entry = readdir(directory))) {
		if (strncmp(entry->d_name, prefix, strlen(prefix)) != 0)
			continue;

		const char *digits = entry->d_name + strlen(prefix);
		size_t length = strspn(digits, "0123456789");

		if (length > 0 && length < 8 && !digits[length])
			nodes.numbers[nodes.count++] = (int)strtol(digits, NULL, 10);
	}
	closedir(directory);
	qsort(nodes.numbers, (size_t)nodes.count, sizeof(nodes.numbers[0]), compare_numbers);
	return nodes;
}
