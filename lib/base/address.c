#include "base/address.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"

#define SEPARATOR "://"
#define MASK "***"
#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

bool sc_is_address(const char *text)
{
	size_t length = strspn(text, LETTERS DIGITS "+");

	return length > 0 && strncmp(text + length, SEPARATOR, strlen(SEPARATOR)) == 0;
}

/* The start of what would be a password, or NULL. authority follows the separator. */
static const char *find_password(const char *authority)
{
	const char *colon = authority + strcspn(authority, ":/[ ");

	return *colon == ':' ? colon + 1 : NULL;
}

static bool is_port(const char *text, const char *followers)
{
	size_t digits = strspn(text, DIGITS);

	return digits > 0 && digits <= 5 && strchr(followers, text[digits]);
}

/* Replaces text[from..to), and returns where the mask ends. */
static size_t mask(char *text, size_t size, size_t from, size_t to)
{
	size_t end = from + strlen(MASK) < size ? from + strlen(MASK) : size - 1;
	size_t tail = strnlen(text + to, size - 1 - end);

	memmove(text + end, text + to, tail);
	memset(text + from, MASK[0], end - from);
	text[end + tail] = '\0';
	return end;
}

static bool hide_password(char *text, size_t size, const char *authority)
{
	const char *password = find_password(authority), *end;
	size_t word;

	if (!password)
		return false;
	word = strcspn(password, " ");
	end = memrchr(password, '@', word);
	/* It may have a space in it, or have been cut short. */
	if (!end && !is_port(password, "/?:;,.'"))
		end = strrchr(password, '@');
	if (!end && !is_port(password, "/?:;,.' "))
		end = password + word;
	if (!end || end == password)
		return false;
	mask(text, size, (size_t)(password - text), (size_t)(end - text));
	return true;
}

/* Cameras spell it password, passwd, pwd, loginpas and more. */
static bool names_a_secret(const char *start, const char *equals)
{
	static const char *const parts[] = { "pas", "pw", "token", "key", "secret", "auth", "sig" };
	const char *name = equals;

	while (name > start && (isalnum((unsigned char)name[-1]) || name[-1] == '_'))
		name--;
	for (size_t i = 0; i < SC_COUNT(parts); i++) {
		const char *found = strcasestr(name, parts[i]);

		if (found && found < equals)
			return true;
	}
	return false;
}

static bool hide_parameters(char *text, size_t size, const char *authority)
{
	bool found = false;

	for (const char *at = authority; *at && *at != ' '; at++) {
		size_t length = *at == '=' ? strcspn(at + 1, "& ") : 0;
		size_t from = (size_t)(at + 1 - text);

		if (length && names_a_secret(authority, at)) {
			at = text + mask(text, size, from, from + length) - 1;
			found = true;
		}
	}
	return found;
}

bool sc_address_hide_secrets(char *text, size_t size)
{
	bool found = false;

	for (const char *at = text; (at = strstr(at, SEPARATOR));) {
		at += strlen(SEPARATOR);
		found |= hide_password(text, size, at);
		found |= hide_parameters(text, size, at);
	}
	return found;
}

void sc_address_hide_arguments(char **argv)
{
	for (; *argv; argv++) {
		size_t size = strlen(*argv) + 1;

		if (sc_address_hide_secrets(*argv, size))
			memset(*argv + strlen(*argv), 0, size - strlen(*argv));
	}
}

bool sc_address_normalize(char *dst, size_t size, const char *address)
{
	const char *separator = strstr(address, SEPARATOR);
	const char *password = separator ? find_password(separator + strlen(SEPARATOR)) : NULL;
	const char *end = password && !is_port(password, "/?") ? strrchr(password, '@') : NULL;
	size_t used = 0;

	for (const char *at = address; *at; at++) {
		if (used + sizeof("%40") > size)
			return false;
		if (end && at >= password && at < end && strchr("#/?@ ", *at))
			used += (size_t)snprintf(dst + used, size - used, "%%%02X", *at);
		else
			dst[used++] =
				(char)(separator && at < separator ? tolower((unsigned char)*at)
								   : *at);
	}
	dst[used] = '\0';
	return true;
}
