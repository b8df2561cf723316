#include "web/access.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

#define NAME_SIZE 256

/* The name or address in "name:port" or "[address]:port". Returns whether that is well formed. */
static bool split_authority(char name[NAME_SIZE], const char *authority)
{
	bool is_bracketed = authority[0] == '[';
	size_t length = strcspn(authority + is_bracketed, is_bracketed ? "]" : ":");
	const char *rest = authority + is_bracketed + length;

	if (length == 0 || length >= NAME_SIZE || (is_bracketed && *rest++ != ']'))
		return false;
	memcpy(name, authority + is_bracketed, length);
	name[length - (authority[is_bracketed + length - 1] == '.')] = '\0';
	return !rest[0] || (rest[0] == ':' && !rest[1 + strspn(rest + 1, "0123456789")]);
}

static bool is_listed(const char *list, const char *name)
{
	char copy[NAME_SIZE], listed[NAME_SIZE], *rest = NULL;

	sc_text_copy(copy, sizeof(copy), list);
	for (char *word = strtok_r(copy, ", ", &rest); word; word = strtok_r(NULL, ", ", &rest))
		if (split_authority(listed, word) && strcasecmp(listed, name) == 0)
			return true;
	return false;
}

/* Only under domains that nobody outside the home can register. */
static bool is_own_name(const char *name, const char *host_name)
{
	static const char *const domains[] = { "",	    ".local",	    ".lan",	 ".home",
					       ".internal", ".localdomain", ".home.arpa" };
	size_t length = strcspn(host_name, ".");

	if (strcasecmp(name, "localhost") == 0 || strcasecmp(name, host_name) == 0)
		return true;
	for (size_t i = 0; i < SC_COUNT(domains); i++)
		if (strncasecmp(name, host_name, length) == 0 &&
		    strcasecmp(name + length, domains[i]) == 0)
			return true;
	return false;
}

/* Loopback counts too, for a tunnel's near end. */
static bool is_own_address(const char *name, const union sc_address *local)
{
	const struct in6_addr *local6 = &local->v6.sin6_addr;
	bool is_v6 = local->any.sa_family == AF_INET6;
	struct in6_addr v6;
	struct in_addr v4;

	if (inet_pton(AF_INET6, name, &v6) == 1)
		return IN6_IS_ADDR_LOOPBACK(&v6) || (is_v6 && IN6_ARE_ADDR_EQUAL(&v6, local6));
	if (inet_pton(AF_INET, name, &v4) != 1)
		return false;
	if (ntohl(v4.s_addr) == INADDR_LOOPBACK)
		return true;
	return is_v6 ? IN6_IS_ADDR_V4MAPPED(local6) && local6->s6_addr32[3] == v4.s_addr
		     : local->v4.sin_addr.s_addr == v4.s_addr;
}

static bool is_own_host(const struct sc_access *access, const struct sc_credentials *credentials)
{
	char name[NAME_SIZE];

	return split_authority(name, credentials->host) &&
	       (is_own_address(name, &credentials->local) || is_own_name(name, access->host_name) ||
		is_listed(access->hosts, name));
}

/* The page's own origin, port included; or a proxy's that the owner has named. */
static bool is_own_origin(const struct sc_access *access, const struct sc_credentials *credentials)
{
	const char *origin = credentials->origin;
	char name[NAME_SIZE];

	if (strncasecmp(origin, "http://", 7) == 0)
		origin += 7;
	else if (strncasecmp(origin, "https://", 8) == 0)
		origin += 8;
	else
		return false;
	return (credentials->host && strcasecmp(origin, credentials->host) == 0) ||
	       (split_authority(name, origin) && is_listed(access->hosts, name));
}

/* Takes the same time wherever they differ. A '+' typed into an address arrives as a space. */
static bool is_token(const char *token, const char *offered)
{
	size_t length = strlen(token), offered_length = offered ? strlen(offered) : 0;
	unsigned difference = length == 0 || length != offered_length;

	for (size_t i = 0; i < length; i++) {
		int ours = (unsigned char)token[i];
		int theirs = i < offered_length ? (unsigned char)offered[i] : 0;

		difference |= (unsigned)((ours != theirs) & ((ours != '+') | (theirs != ' ')));
	}
	return difference == 0;
}

static const char *bearer_token(const char *authorization)
{
	if (!authorization || strncasecmp(authorization, "Bearer ", 7) != 0)
		return NULL;
	return authorization + 7 + strspn(authorization + 7, " ");
}

/* As the browser itself says, which it does only over HTTPS and to localhost. */
static bool is_from_another_site(const struct sc_credentials *credentials)
{
	const char *site = credentials->fetch_site;

	return site && strcmp(site, "same-origin") != 0 && strcmp(site, "none") != 0;
}

/*
 * A proxy that rewrites Host makes the page's own Origin look foreign. The page's header tells them
 * apart: another origin may add a header only after a CORS preflight, which is never granted.
 */
static enum sc_verdict judge_foreign_origin(const struct sc_access *access,
					    const struct sc_credentials *credentials)
{
	if (!credentials->page_token || is_from_another_site(credentials) ||
	    strcmp(credentials->origin, "null") == 0)
		return SC_ACCESS_FOREIGN_ORIGIN;
	return is_token(access->token, credentials->page_token) ? SC_ACCESS_GRANTED
								: SC_ACCESS_NO_TOKEN;
}

enum sc_verdict sc_access_judge(const struct sc_access *access,
				const struct sc_credentials *credentials)
{
	/* A browser remembers a password, and adds it to any site's requests. */
	const char *password = is_from_another_site(credentials) ? NULL : credentials->password;
	const char *offered[] = { bearer_token(credentials->authorization), password,
				  credentials->query_token, credentials->page_token };

	if (credentials->host && !is_own_host(access, credentials))
		return SC_ACCESS_FOREIGN_HOST;
	if (credentials->origin && !is_own_origin(access, credentials))
		return judge_foreign_origin(access, credentials);
	for (size_t i = 0; i < SC_COUNT(offered); i++)
		if (is_token(access->token, offered[i]))
			return SC_ACCESS_GRANTED;
	return SC_ACCESS_NO_TOKEN;
}

int sc_body_read_command(char line[SC_COMMAND_LINE_SIZE], const uint8_t *body, size_t size,
			 struct sc_error *err)
{
	char *text = NULL;
	int ret = sc_text_decode(&text, body, size, err);

	if (ret < 0)
		return ret;
	if (!sc_text_copy(line, SC_COMMAND_LINE_SIZE, sc_text_trim(text)))
		ret = sc_refuse(err, EINVAL, "keep it under 4 kB", "the command is too long");
	else if (strchr(line, '\n'))
		ret = sc_refuse(err, EINVAL, "send one command in each request",
				"the body has several lines");
	free(text);
	return ret;
}
