#include "web/settings.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define DIGITS "0123456789"

int sc_address_parse(union sc_address *address, const char *text, struct sc_error *err)
{
	const char *colon = strrchr(text, ':');
	size_t length = colon ? (size_t)(colon - text) : 0;
	size_t digits = colon ? strspn(colon + 1, DIGITS) : 0;
	long port = digits > 0 && !colon[1 + digits] ? strtol(colon + 1, NULL, 10) : -1;
	bool is_v6 = length > 2 && text[0] == '[' && colon[-1] == ']';
	char host[64];

	snprintf(host, sizeof(host), "%.*s", (int)length - 2 * is_v6, text + is_v6);
	memset(address, 0, sizeof(*address));
	address->any.sa_family = is_v6 ? AF_INET6 : AF_INET;
	if (port < 0 || port > UINT16_MAX ||
	    inet_pton(address->any.sa_family, sc_name_equal(host, "localhost") ? "127.0.0.1" : host,
		      is_v6 ? (void *)&address->v6.sin6_addr : &address->v4.sin_addr) != 1)
		return sc_refuse(err, EINVAL,
				 "use off, 127.0.0.1:8640, or 0.0.0.0:8640 for the whole network",
				 "'%s' is not ADDRESS:PORT", text);
	*(is_v6 ? &address->v6.sin6_port : &address->v4.sin_port) = htons((uint16_t)port);
	return 0;
}

static int check_listen(char *text, size_t size, struct sc_error *err)
{
	if (!text[0])
		sc_text_copy(text, size, "off");
	return strcmp(text, "off") ? sc_address_parse(&(union sc_address){ 0 }, text, err) : 0;
}

static int check_token(char *text, size_t size, struct sc_error *err)
{
	if (!text[0] || sc_name_equal(text, "off") || sc_name_equal(text, "none"))
		return sc_refuse(err, EINVAL, "use auto, or a long secret of your own",
				 "the page cannot do without a token");
	return 0;
}

#define FIELD(key, member) \
	SC_FIELD(struct sc_web_settings, key, member), .file_only = true, .applies = SC_REOPEN

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("web.listen", listen), .label = "Address", .type = SC_TEXT,
	  SC_WORDS("off"), .initial = "off", .check = check_listen,
	  .help = "ADDRESS:PORT of the web page: 127.0.0.1:8640 for this machine alone, "
		  "0.0.0.0:8640 for the whole network." },
	{ FIELD("web.token", token), .type = SC_TEXT, SC_WORDS("auto"), .initial = "auto",
	  .secret = true, .check = check_token,
	  .help = "What every request must carry. auto makes a random one and keeps it." },
	{ FIELD("web.hosts", hosts), .label = "Other names", .type = SC_TEXT, .initial = "",
	  .help = "Names that the page is reached by, besides this machine's name and addresses." },
	{ FIELD("web.rate", rate_hz), .label = "Frame rate", .type = SC_INT,
	  .min = 1, .max = 60, .initial = "30", .unit = "frames a second",
	  .help = "The most pictures sent to viewers." },
	{ FIELD("web.quality", quality), .label = "Picture quality", .type = SC_INT,
	  .min = 10, .max = 100, .initial = "80",
	  .help = "JPEG quality of the pictures sent to viewers." },
};
/* clang-format on */

const struct sc_setting_group sc_web_group = { rows, SC_COUNT(rows), NULL };
