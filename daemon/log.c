#include "log.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

/* The variable is inherited by shells, so it counts only if it names this very stream. */
static bool is_journal(int fd)
{
	const char *stream = getenv("JOURNAL_STREAM");
	char ours[48];
	struct stat info;

	if (!stream || fstat(fd, &info) < 0)
		return false;
	snprintf(ours, sizeof(ours), "%ju:%ju", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino);
	return strcmp(stream, ours) == 0;
}

void sc_log(int priority, const char *format, ...)
{
	char line[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	sc_text_copy_printable(line, sizeof(line), line);
	if (is_journal(STDERR_FILENO))
		fprintf(stderr, "<%d>%s\n", priority, line);
	else
		fprintf(stderr, "saccaded: %s\n", line);
}
