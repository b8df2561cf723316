#include "io/sink/sink.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static const struct sc_sink_ops null_sink = { "null", sizeof(struct sc_sink) };

static const struct sc_sink_ops *const kinds[] = {
	&sc_sink_png, &sc_sink_ppm, &sc_sink_y4m, &sc_sink_mp4, &sc_sink_stdout, &null_sink,
};

int sc_sink_open_as(struct sc_sink **out, const struct sc_sink_ops *ops, const char *name,
		    struct sc_size size, struct sc_error *err)
{
	struct sc_sink *sink;
	int ret;

	if (strlen(name) >= SC_PATH_SIZE)
		return sc_refuse(err, EINVAL, "use a shorter one",
				 "the output's name is past the limit of %d bytes",
				 SC_PATH_SIZE - 1);
	sink = calloc(1, ops->struct_size);
	if (!sink)
		return sc_fail_no_memory(err);
	*sink = (struct sc_sink){ .ops = ops, .size = size };
	sc_text_copy(sink->name, sizeof(sink->name), name);
	ret = ops->open ? ops->open(sink, err) : 0;
	if (ret < 0)
		sc_sink_close(sink);
	else
		*out = sink;
	return ret;
}

int sc_sink_open(struct sc_sink **out, const char *name, struct sc_error *err)
{
	char remedy[128] = "use one of";

	for (size_t i = 0; i < SC_COUNT(kinds); i++) {
		const char *pattern = kinds[i]->pattern;
		bool is_extension = *pattern == '.';

		if (is_extension ? sc_path_has_extension(name, pattern)
				 : strcmp(name, pattern) == 0)
			return sc_sink_open_as(out, kinds[i], name, (struct sc_size){ 0 }, err);
		sc_text_append(remedy, sizeof(remedy), "%s %s%s", i ? "," : "",
			       is_extension ? "NAME" : "", pattern);
	}
	return sc_refuse(err, EINVAL, remedy, "%s is not a kind of output", name);
}

int sc_sink_write(struct sc_sink *sink, const struct sc_image *picture, int64_t interval_ns,
		  struct sc_error *err)
{
	if (sink->ops->is_clip)
		sink->size = (struct sc_size){ picture->width, picture->height };
	return sink->ops->write ? sink->ops->write(sink, picture, interval_ns, err) : 0;
}

int sc_sink_flush(struct sc_sink *sink, struct sc_error *err)
{
	return sink->ops->flush ? sink->ops->flush(sink, err) : 0;
}

void sc_sink_close(struct sc_sink *sink)
{
	if (sink && sink->ops->close)
		sink->ops->close(sink);
	free(sink);
}
