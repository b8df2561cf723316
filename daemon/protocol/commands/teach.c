/* Commands that the Analyse thread carries out: lessons, the dial, and picking a colour. */
#include <math.h>
#include <stdio.h>

#include "base/text.h"
#include "daemon/settings.h"
#include "engine/engine.h"
#include "protocol/commands/handlers.h"

static int refuse_no_picture(struct sc_error *err)
{
	return sc_refuse(err, EAGAIN, "see what 'status' says of the camera",
			 "there is no picture to learn from");
}

static int instruct(const struct sc_request *request, int type, const char *text,
		    struct sc_error *err)
{
	return sc_engine_instruct(request->engine, &(struct sc_analyser_message){ type, text },
				  err);
}

static bool is_blind(const struct sc_request *request)
{
	return sc_config_settings(request->config)->pipeline.privacy ||
	       sc_device_is_missing(sc_engine_devices(request->engine), SC_DEVICE_CAMERA);
}

int sc_command_teach(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	const char *name = request->words[0];
	int ret = is_blind(request) ? refuse_no_picture(err)
				    : instruct(request, SC_ANALYSER_TEACH, name, err);

	if (ret >= 0)
		json_object_set_new(reply, "teaching", sc_json_text(name));
	return ret;
}

int sc_command_lesson(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	if (request->count == 1 && sc_name_equal(request->words[0], "cancel"))
		return instruct(request, SC_ANALYSER_CANCEL_LESSON, "the lesson was called off",
				err);
	if (request->count == 1 || !sc_name_equal(request->words[0], "check"))
		return sc_refuse(err, EINVAL, "use 'lesson check NAME' or 'lesson cancel'",
				 "cannot do that to a lesson");
	return is_blind(request)
		       ? refuse_no_picture(err)
		       : instruct(request, SC_ANALYSER_CHECK_LESSON, request->words[1], err);
}

int sc_command_forget(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_event_queue *events = sc_engine_events(request->engine);
	int ret = instruct(request, SC_ANALYSER_FORGET, request->words[0], err);
	struct sc_event_draft draft;

	if (ret < 0)
		return ret;
	sc_event_begin(events, &draft, SC_EVENT_FORGET, request->words[0]);
	sc_event_queue_push(events, &draft, SC_ROOM_USUAL);
	return 0;
}

int sc_command_gestures(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	if (json_object_set(reply, "gestures", sc_engine_catalog(request->engine)) < 0)
		return sc_fail_no_memory(err);
	return 0;
}

int sc_command_dial(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine_status status;
	double value;

	if (request->count) {
		if (!sc_parse_number(request->words[0], &value) || value < 0 || value > 100)
			return sc_refuse(err, EINVAL, "give a number from 0 to 100",
					 "the dial cannot be '%.32s'", request->words[0]);
		sc_engine_instruct(request->engine,
				   &(struct sc_analyser_message){ SC_ANALYSER_SET_DIAL,
								  .value = (int)lround(value) },
				   err);
	}
	sc_engine_status(request->engine, &status);
	json_object_set_new(reply, "dial", json_integer(status.recognizer.status.dial));
	return 0;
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
	struct sc_analyser_message sample = { SC_ANALYSER_SAMPLE };
	const char *what = request->words[0];
	bool skin = sc_name_equal(what, "skin");
	char color[8];
	int ret;

	if (!skin && !sc_name_equal(what, "color") && !sc_name_equal(what, "colour"))
		return sc_refuse(err, EINVAL, "pick color or skin", "cannot pick '%.32s'", what);
	if (!read_coordinate(request->words[1], SC_PICTURE_WIDTH, &sample.x) ||
	    !read_coordinate(request->words[2], SC_PICTURE_HEIGHT, &sample.y))
		return sc_refuse(err, EINVAL, "give X from 0 to 639 and Y from 0 to 479",
				 "that point is not in the picture");
	if (!sc_engine_instruct(request->engine, &sample, err))
		return refuse_no_picture(err);

	snprintf(color, sizeof(color), "#%06x", sample.rgb);
	ret = sc_config_set(request->config, skin ? "skin.tone" : "color.target", color, err);
	if (ret == 0 && skin)
		ret = sc_config_set(request->config, "skin.fitted", "on", err);
	if (ret == 0)
		json_object_set_new(reply, "color", json_string(color));
	return ret;
}
