/*
 * iniparser misreads ordinary files without a word: "#ff8000" is empty, a comment that ends in a
 * backslash swallows the next line, a repeated key hides the first, and versions 4.1 and 4.2
 * disagree about quotes. So it is given a tidy copy, with no comments, with every character that
 * is special to it swapped for a stand-in, and with the line number before each name.
 */
#include "config/ini.h"

#include <iniparser/iniparser.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/text.h"

#define LINE_SIZE 1020 /* Just under iniparser's own limit. */
#define NAME_LIMIT 100
#define BLANKS " \t"
#define SPECIAL "#;\"'\\[]=: \t\v\f"
#define STAND_INS "\xc0\xc1\xf5\xf6\xf7\xf8\xf9\xfa\xfb\xfc\xfd\xfe\xff" /* UTF-8 has none. */

_Static_assert(sizeof(SPECIAL) == sizeof(STAND_INS), "each special character has a stand-in");

struct tidier {
	FILE *copy;
	int line;
	bool bad_section; /* Its entries would only add confusing errors. */
};

static bool starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

static bool is_comment_or_empty(const char *text)
{
	return strchr("#;", text[strspn(text, BLANKS)]) != NULL;
}

/* Word processors and chat programs turn the first two pairs into the others. */
static const struct quotes {
	const char *open, *close;
} quote_pairs[] = { { "\"", "\"" }, { "'", "'" }, { "\u201c", "\u201d" }, { "\u2018", "\u2019" } };

static const struct quotes *find_quotes(const char *text)
{
	for (size_t i = 0; i < SC_COUNT(quote_pairs); i++)
		if (starts_with(text, quote_pairs[i].open))
			return &quote_pairs[i];
	return NULL;
}

/* text starts with the opening quote. A doubled closing quote stands for itself. */
static char *find_closing(char *text, const struct quotes *quotes)
{
	size_t length = strlen(quotes->close);
	char *close = strstr(text + strlen(quotes->open), quotes->close);

	while (close && starts_with(close + length, quotes->close))
		close = strstr(close + 2 * length, quotes->close);
	return close;
}

static char *unquote(char *text, char *close, const struct quotes *quotes)
{
	size_t length = strlen(quotes->close);

	*close = '\0';
	text += strlen(quotes->open);
	for (char *at = text; (at = strstr(at, quotes->close)); at += length)
		memmove(at, at + length, strlen(at + length) + 1);
	return text;
}

/* As find_closing, but inside JSON or a command a quote after a backslash does not close. */
static char *find_word_end(char *text, const struct quotes *quotes)
{
	for (char *at = text + 1; *text == '"' && *at; at++) {
		if (*at == '"')
			return at;
		at += at[0] == '\\' && at[1];
	}
	return find_closing(text, quotes);
}

/* A comment follows a blank, outside quoted words: ab#c, say 'a ; b' and {"a":"b #2"} have none. */
static char *cut_comment(char *text)
{
	if (strchr("#;", text[0]) && (!text[0] || strchr(BLANKS, text[1])))
		text[0] = '\0';
	for (char *at = text; *at; at++) {
		const struct quotes *quotes = find_quotes(at);
		char *close;

		if (at > text && strchr(BLANKS, at[-1]) && strchr("#;", *at)) {
			*at = '\0';
			break;
		}
		if (quotes && (at == text || strchr(BLANKS "{[(:,=", at[-1])) &&
		    (close = find_word_end(at, quotes)))
			at = close;
	}
	return sc_text_trim(text);
}

static int read_value(char **value, struct sc_error *err)
{
	char *text = sc_text_trim(*value), *close;
	const struct quotes *quotes = find_quotes(text);

	/* After a blank, only a # can start a value, as in a colour. */
	if (text > *value && *text == ';')
		*text = '\0';
	close = quotes ? find_closing(text, quotes) : NULL;
	if (quotes && !close)
		return sc_refuse(err, EINVAL, "close it, or put other quotes around the value",
				 "a quote is left open");
	if (quotes && is_comment_or_empty(close + strlen(quotes->close)))
		*value = unquote(text, close, quotes);
	else
		*value = cut_comment(text);
	return 0;
}

/* Swaps each character of from for the one at its place in to. Returns text. */
static char *translate(char *text, const char *from, const char *to)
{
	for (char *at = text; (at = strpbrk(at, from)); at++)
		*at = to[strchr(from, *at) - from];
	return text;
}

static char *escape(char *text)
{
	return translate(text, SPECIAL, STAND_INS);
}

static void unescape(char *dst, size_t size, const char *text)
{
	snprintf(dst, size, "%s", text);
	translate(dst, STAND_INS, SPECIAL);
}

static int tidy_header(struct tidier *tidier, char *text, struct sc_error *err)
{
	char *close = strchr(text, ']');

	tidier->bad_section = true;
	if (!close || !is_comment_or_empty(close + 1))
		return sc_refuse(err, EINVAL, "write it alone on its line, as in [camera]",
				 "not a section's header");
	*close = '\0';
	text = sc_text_trim(text + 1);
	if (!*text || strlen(text) > NAME_LIMIT)
		return sc_refuse(err, EINVAL, "name one, as in [camera]", "not a section's name");
	fprintf(tidier->copy, "[%d %s]\n", tidier->line, escape(text));
	tidier->bad_section = false;
	return 0;
}

/* The errors never quote the line, which may hold a password. */
static int tidy_entry(struct tidier *tidier, char *text, struct sc_error *err)
{
	char *value = text + strcspn(text, "=:");

	if (!*value || value == text || value - text > NAME_LIMIT)
		return sc_refuse(err, EINVAL, "write key = value, or start a comment with #",
				 "not a setting");
	*value++ = '\0';
	if (read_value(&value, err) < 0)
		return err->code;
	text = sc_text_trim(text);
	if (strlen(text) + strlen(value) + 12 > LINE_SIZE)
		return sc_refuse(err, EINVAL, "keep it under 900 bytes", "the value is too long");
	if (!tidier->bad_section)
		fprintf(tidier->copy, "%d %s = %s\n", tidier->line, escape(text), escape(value));
	return 0;
}

static void tidy(FILE *copy, const char *source, char *text, struct sc_problems *problems)
{
	struct tidier tidier = { .copy = copy };
	struct sc_error error;
	int entries = 0;

	/* For full keys, such as camera.mirror, above the first header. */
	fputs("[0]\n", copy);
	for (char *line; (line = strsep(&text, "\n"));) {
		tidier.line++;
		line = sc_text_trim(line);
		if (is_comment_or_empty(line))
			continue;
		if (++entries > SC_INI_MAX_ENTRIES) {
			sc_refuse(&error, EINVAL, "check that this is the settings file",
				  "more than %d settings", SC_INI_MAX_ENTRIES);
			sc_problems_add(problems, source, tidier.line, &error);
			return;
		}
		if ((line[0] == '[' ? tidy_header : tidy_entry)(&tidier, line, &error) < 0)
			sc_problems_add(problems, source, tidier.line, &error);
	}
}

/* 4.1 loads only by name, so the copy is a file in memory. */
static dictionary *load_tidied(const char *source, char *text, struct sc_problems *problems)
{
	int fd = memfd_create("settings", MFD_CLOEXEC);
	FILE *copy = fd < 0 ? NULL : fdopen(fd, "w");
	dictionary *parsed = NULL;
	struct sc_error error;
	char path[32];

	if (copy) {
		tidy(copy, source, text, problems);
		snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
		if (fflush(copy) == 0)
			parsed = iniparser_load(path);
	}
	if (!parsed) {
		sc_fail(&error, errno, "check that /proc is mounted", "cannot parse it");
		sc_problems_add(problems, source, 0, &error);
	}
	if (copy)
		fclose(copy);
	else if (fd >= 0)
		close(fd);
	return parsed;
}

/* Splits "LINE NAME". Returns the line. */
static int read_label(char *name, size_t size, const char *label)
{
	char *rest;
	int line = (int)strtol(label, &rest, 10);

	unescape(name, size, rest + (*rest == ' '));
	return line;
}

void sc_ini_parse(const char *source, char *text,
		  void (*take)(void *context, const struct sc_ini_entry *entry), void *context,
		  struct sc_problems *problems)
{
	dictionary *parsed = load_tidied(source, text, problems);
	const char *labels[SC_INI_MAX_ENTRIES];

	if (!parsed)
		return;
	for (int i = 0, sections = iniparser_getnsec(parsed); i < sections; i++) {
		const char *header = iniparser_getsecname(parsed, i);
		char section[NAME_LIMIT + 1], name[NAME_LIMIT + 1];
		char key[2 * NAME_LIMIT + 2], value[LINE_SIZE];
		int count = iniparser_getsecnkeys(parsed, header);

		read_label(section, sizeof(section), header);
		if (!iniparser_getseckeys(parsed, header, labels))
			continue;
		for (int j = 0; j < count; j++) {
			int line = read_label(name, sizeof(name), strchr(labels[j], ':') + 1);

			snprintf(key, sizeof(key), "%s%s%s", section, *section ? "." : "", name);
			unescape(value, sizeof(value), iniparser_getstring(parsed, labels[j], ""));
			take(context, &(struct sc_ini_entry){ key, value, line });
		}
	}
	iniparser_freedict(parsed);
}

static bool needs_quotes(const char *value)
{
	char copy[LINE_SIZE];

	for (const char *at = value; *at; at++)
		if (find_quotes(at))
			return true;
	return !*value || *value == ';' || !sc_text_copy(copy, sizeof(copy), value) ||
	       strcmp(cut_comment(copy), value) != 0;
}

int sc_ini_write_entry(FILE *out, const char *name, const char *value)
{
	int length;

	if (!needs_quotes(value))
		return fprintf(out, "%s = %s", name, value);
	length = fprintf(out, "%s = \"", name);
	for (; *value; value++)
		length += fprintf(out, *value == '"' ? "\"%c" : "%c", *value);
	return length + fprintf(out, "\"");
}
