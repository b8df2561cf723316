#include "io/source/source.h"

#include <poll.h>
#include <string.h>

#include "io/clock.h"

#define USUAL_START_NS (5 * SC_NS_PER_S) /* Some webcams take three seconds to wake. */

/* clang-format off */
static const struct sc_source_ops *const backends[] = {
	&sc_source_demo,
	&sc_source_picam,
	&sc_source_network,
	&sc_source_camera,
	&sc_source_pipe,
	&sc_source_pictures,
	&sc_source_video_file,
	&sc_source_clip, /* It has no claims, and so takes whatever is left. */
};
/* clang-format on */

const struct sc_source_ops *sc_source_find(const struct sc_source_request *request)
{
	const struct sc_source_ops *const *backend = backends;

	while ((*backend)->claims && !(*backend)->claims(request))
		backend++;
	return *backend;
}

int sc_source_open(struct sc_source **out, const struct sc_source_request *request,
		   struct sc_error *err)
{
	return sc_source_find(request)->open(out, request, err);
}

void sc_source_close(struct sc_source *source)
{
	if (source)
		source->ops->close(source);
}

int64_t sc_source_start_ns(const struct sc_source *source)
{
	return source->start_ns ? source->start_ns : USUAL_START_NS;
}

int sc_source_wait(const struct sc_source *source, struct sc_error *err)
{
	int timeout_ms = -1;

	if (source->due_ns)
		timeout_ms = sc_max((int)((source->due_ns - sc_now_ns()) / SC_NS_PER_MS), 1);
	else if (!(source->ops->traits & SC_SOURCE_BLOCKS))
		timeout_ms = (int)(sc_source_start_ns(source) / SC_NS_PER_MS);
	if (poll(&(struct pollfd){ source->fd, POLLIN }, 1, timeout_ms) == 0 && !source->due_ns)
		return sc_refuse(err, ETIMEDOUT, source->ops->stall_remedy, "%s sends no frames",
				 source->label);
	return 0;
}

bool sc_is_standard_input(const char *name)
{
	return strcmp(name, "-") == 0 || strcmp(name, "/dev/stdin") == 0;
}
