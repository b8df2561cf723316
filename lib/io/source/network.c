/* A network camera, or a restream of one. */
#include <string.h>

#include "base/address.h"
#include "base/text.h"
#include "io/source/ffmpeg_source.h"

static bool has_known_scheme(const char *address)
{
	static const char *const schemes[] = { "rtsp://", "rtsps://", "http://", "https://" };

	for (size_t i = 0; i < SC_COUNT(schemes); i++)
		if (strncmp(address, schemes[i], strlen(schemes[i])) == 0)
			return true;
	return false;
}

static int network_open(struct sc_source **out, const struct sc_source_request *request,
			struct sc_error *err)
{
	struct sc_media_request order = { request->hurry ? SC_MEDIA_PLAY_STREAM : SC_MEDIA_WATCH,
					  request->last_start_ns };
	char label[SC_PATH_SIZE];

	sc_text_copy(label, sizeof(label), request->name);
	sc_address_hide_secrets(label, sizeof(label));
	if (!sc_address_normalize(order.address, sizeof(order.address), request->name) ||
	    !has_known_scheme(order.address))
		return sc_refuse(err, EINVAL, "use rtsp://, rtsps://, http:// or https://",
				 "%s is not a kind of address that can be read", label);
	return sc_decoded_open(out, &sc_source_network, label, &order, -1, err);
}

static bool network_claims(const struct sc_source_request *request)
{
	return sc_is_address(request->name);
}

const struct sc_source_ops sc_source_network = {
	.name = "network",
	.traits = SC_SOURCE_LIVE | SC_SOURCE_RECONNECTS,
	.stall_remedy = "check the camera's power and network, and its address",
	.claims = network_claims,
	.open = network_open,
	.read = sc_decoded_read,
	.close = sc_decoded_close,
};
