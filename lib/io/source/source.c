#include "io/source/source.h"

#include "io/source/v4l2/camera.h"

static const struct sc_source_ops *const backends[] = {
	&sc_source_demo,
	&sc_source_pictures,
	&sc_source_clip,
	&sc_source_camera,
};

int sc_source_open(struct sc_source **out, const struct sc_source_request *request,
		   struct sc_error *err)
{
	for (size_t i = 0; i < SC_COUNT(backends); i++)
		if (backends[i]->claims(request))
			return backends[i]->open(out, request, err);
	return sc_refuse(err, EINVAL, "name a camera, a picture, a folder, a clip or demo",
			 "%s is not a source", request->name);
}

void sc_source_close(struct sc_source *source)
{
	if (source)
		source->ops->close(source);
}
