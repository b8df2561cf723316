#include "actions/argv.h"

#include <stdio.h>
#include <string.h>

#define BLANKS " \t"

/* Any other backslash is kept, as patterns and formats need theirs. */
static bool is_escape(const char *at, char quote)
{
	return at[0] == '\\' && at[1] && quote != '\'' && strchr(quote ? "\"" : "\"' ", at[1]);
}

/* Copies one word, which never grows. Returns the quote that is left open, if any. */
static char copy_word(char **to, const char **line)
{
	const char *at = *line;
	char quote = '\0';

	for (; *at && (quote || !strchr(BLANKS, *at)); at++) {
		if (at[0] == '\\' && at[1] == '\\') {
			*(*to)++ = *at++;
			*(*to)++ = *at;
		} else if (is_escape(at, quote)) {
			*(*to)++ = *++at;
		} else if (*at == quote) {
			quote = '\0';
		} else if (!quote && (*at == '"' || *at == '\'')) {
			quote = *at;
		} else {
			*(*to)++ = *at;
		}
	}
	*(*to)++ = '\0';
	*line = at;
	return quote;
}

int sc_argv_parse(struct sc_argv *argv, const char *line, const char *home, struct sc_error *err)
{
	char *to = argv->text, quote;
	int count = 0;

	while (*(line += strspn(line, BLANKS))) {
		const char *prefix = home && strncmp(line, "~/", 2) == 0 ? home : NULL;
		size_t room = sizeof(argv->text) - (size_t)(to - argv->text);

		if (count == SC_ARGV_MAX_WORDS)
			return sc_refuse(err, EINVAL, "put it in a script", "the limit is %d words",
					 SC_ARGV_MAX_WORDS);
		if (strlen(line) + (prefix ? strlen(prefix) : 0) >= room)
			return sc_refuse(err, EINVAL, "put it in a script", "the line is too long");
		argv->words[count++] = to;
		if (prefix) {
			to += snprintf(to, room, "%s", prefix);
			line++;
		}
		quote = copy_word(&to, &line);
		if (quote)
			return sc_refuse(err, EINVAL, "close it, or put it inside the other kind",
					 "a %c is left open", quote);
	}
	argv->words[count] = NULL;
	return 0;
}
