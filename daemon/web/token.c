#include "web/token.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

#include "base/file.h"
#include "base/text.h"

#define FIRST_LINE "saccade-web-token 1\n"
#define RANDOM_BYTES 16

static bool load(char token[SC_TOKEN_SIZE], const char *path)
{
	char *text = NULL;
	bool is_good =
		sc_file_read_text(&text, path, 1024, NULL) == 0 &&
		strncmp(text, FIRST_LINE, strlen(FIRST_LINE)) == 0 &&
		sc_text_copy(token, SC_TOKEN_SIZE, sc_text_trim(text + strlen(FIRST_LINE))) &&
		strlen(token) >= (size_t)2 * RANDOM_BYTES && sc_text_is_printable(token);

	free(text);
	return is_good;
}

int sc_token_obtain(char token[SC_TOKEN_SIZE], const char *state_directory, struct sc_error *err)
{
	char path[SC_PATH_SIZE + sizeof(SC_TOKEN_FILE)], text[2 * SC_TOKEN_SIZE];
	uint8_t random[RANDOM_BYTES];

	if (state_directory) {
		snprintf(path, sizeof(path), "%s/" SC_TOKEN_FILE, state_directory);
		if (load(token, path))
			return 0;
	}
	token[0] = '\0';
	if (getrandom(random, sizeof(random), 0) != sizeof(random))
		return sc_fail(err, errno, "set web.token", "cannot make a random token");
	for (size_t i = 0; i < sizeof(random); i++)
		sc_text_append(token, SC_TOKEN_SIZE, "%02x", random[i]);
	snprintf(text, sizeof(text), FIRST_LINE "%s\n", token);
	if (!state_directory)
		sc_refuse(err, ENOENT, "set web.token", "there is no state folder");
	return !state_directory || sc_file_replace(path, text, strlen(text), err) < 0;
}
