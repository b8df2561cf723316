#include "ctl/snapshot.h"

#include <stdio.h>
#include <string.h>

static void decode(FILE *out, const char *base64)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	unsigned bits = 0;
	int count = 0;

	for (const char *digit; *base64 && (digit = strchr(digits, *base64)); base64++) {
		bits = bits << 6 | (unsigned)(digit - digits);
		count += 6;
		if (count >= 8) {
			count -= 8;
			putc((int)(bits >> count & 0xff), out);
		}
	}
}

int sc_snapshot_write(const char *path, const char *base64, struct sc_error *err)
{
	FILE *out = strcmp(path, "-") == 0 ? stdout : fopen(path, "wbe");
	int errnum;

	if (!out)
		return sc_fail(err, errno, "name a file that you may write", "cannot write %s",
			       path);
	decode(out, base64);
	errnum = fflush(out) != 0 || ferror(out) ? errno : 0;
	if (out != stdout && fclose(out) != 0 && !errnum)
		errnum = errno;
	return errnum ? sc_fail(err, errnum, "free some disk space", "cannot write %s", path) : 0;
}
