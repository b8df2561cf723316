/* Commands that learn from the picture. */
#include <math.h>
#include <stdio.h>

#include "config/config.h"
#include "engine/state.h"
#include "protocol/commands/handlers.h"

static int refuse_no_picture(struct sc_error *err)
{
	return sc_refuse(err, EAGAIN, "see what 'status' says of the camera",
			 "there is no picture to learn from");
}

int sc_command_teach(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine *engine = request->engine;
	bool blind;
	int ret;

	pthread_mutex_lock(&engine->lock);
	blind = engine->settings.pipeline.privacy ||
		engine->devices[SC_DEVICE_CAMERA].state == SC_DEVICE_MISSING;
	pthread_mutex_unlock(&engine->lock);
	if (blind)
		return refuse_no_picture(err);
	sc_fair_lock_take(&engine->analysis_lock);
	ret = sc_recognizer_teach(sc_pipeline_recognizer(engine->analyser), request->words[0], err);
	sc_fair_lock_release(&engine->analysis_lock);
	if (ret >= 0)
		json_object_set_new(reply, "teaching", sc_json_text(request->words[0]));
	return ret;
}

int sc_command_forget(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine *engine = request->engine;
	int ret;

	sc_fair_lock_take(&engine->analysis_lock);
	ret = sc_recognizer_forget(sc_pipeline_recognizer(engine->analyser), request->words[0],
				   err);
	sc_fair_lock_release(&engine->analysis_lock);
	return ret;
}

static bool read_coordinate(const char *text, int size, int *out)
{
	double number;

	if (!sc_parse_number(text, &number) || number < 0 || number >= size)
		return false;
	*out = (int)floor(number);
	return true;
}

int sc_command_pick(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine *engine = request->engine;
	const char *what = request->words[0];
	bool skin = sc_name_equal(what, "skin"), sampled;
	char color[8];
	uint32_t rgb;
	int x, y, ret;

	if (!skin && !sc_name_equal(what, "color") && !sc_name_equal(what, "colour"))
		return sc_refuse(err, EINVAL, "pick color or skin", "cannot pick '%.32s'", what);
	if (!read_coordinate(request->words[1], SC_PICTURE_WIDTH, &x) ||
	    !read_coordinate(request->words[2], SC_PICTURE_HEIGHT, &y))
		return sc_refuse(err, EINVAL, "give X from 0 to 639 and Y from 0 to 479",
				 "that point is not in the picture");
	sc_fair_lock_take(&engine->analysis_lock);
	sampled = sc_pipeline_sample(engine->analyser, x, y, &rgb);
	sc_fair_lock_release(&engine->analysis_lock);
	if (!sampled)
		return refuse_no_picture(err);

	snprintf(color, sizeof(color), "#%06x", rgb);
	ret = sc_config_set(request->config, skin ? "skin.tone" : "color.target", color, err);
	if (ret == 0 && skin)
		ret = sc_config_set(request->config, "skin.fitted", "on", err);
	if (ret == 0)
		json_object_set_new(reply, "color", json_string(color));
	return ret;
}
