/* Bytes to entries, with no keys to look up; each value must be written so that it reads back. */
#include "config/ini.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define LONGEST 900

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static struct sc_problems problems;

static void compare(void *context, const struct sc_ini_entry *entry)
{
	const char **expected = context;

	if (strcmp(entry->value, *expected) == 0)
		*expected = NULL;
}

static void read_back(void *context, const struct sc_ini_entry *entry)
{
	const char *expected = entry->value;
	char line[3 * LONGEST];
	FILE *out;

	if (strlen(expected) > LONGEST || !(out = fmemopen(line, sizeof(line), "w")))
		return;
	sc_ini_write_entry(out, "k", expected);
	fputs(" # file a.ini:1", out);
	fclose(out);
	sc_ini_parse("again", line, compare, &expected, &problems);
	if (expected)
		abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text;

	if (sc_text_decode(&text, bytes, size, NULL) < 0)
		return 0;
	problems.count = problems.errors = 0;
	sc_ini_parse("fuzz.ini", text, read_back, NULL, &problems);
	free(text);
	return 0;
}
