/* Commands that change what the engine is doing. */
#include <math.h>

#include "base/text.h"
#include "engine/engine.h"
#include "engine_settings.h"
#include "protocol/commands/handlers.h"

/* So that a stick falls back by itself when the page that held it is closed. */
#define STICK_HOLD_NS SC_NS_PER_S

/* With no value, toggles. */
static int set_override(struct sc_config *config, const char *value, json_t *reply,
			struct sc_error *err)
{
	const char *opposite = sc_config_settings(config)->pipeline.override ? "off" : "on";
	int ret = sc_config_set(config, "pipeline.override", value ? value : opposite, err);

	json_object_set_new(reply, "override",
			    json_boolean(sc_config_settings(config)->pipeline.override));
	return ret;
}

int sc_command_override(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return set_override(request->config, request->words[0], reply, err);
}

static int send_input(const struct sc_request *request, const struct sc_input *input,
		      const char *remedy, struct sc_error *err)
{
	int ret = sc_engine_hold_input(request->engine, input, STICK_HOLD_NS, err);

	if (ret == 0)
		return sc_refuse(err, EAGAIN, remedy, "that means nothing in mode %s",
				 sc_mode_name(request));
	return ret;
}

int sc_command_rematch(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return send_input(request, &(struct sc_input){ SC_INPUT_REMATCH },
			  "start a game with 'mode pong'", err);
}

int sc_command_robot(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return send_input(request, &(struct sc_input){ SC_INPUT_DRIVE, request->words[0] },
			  "send 'mode robot' first", err);
}

int sc_command_stick(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	bool right = sc_name_equal(request->words[0], "right");
	double x, y;

	if ((!right && !sc_name_equal(request->words[0], "left")) ||
	    !sc_parse_number(request->words[1], &x) || !sc_parse_number(request->words[2], &y) ||
	    fabs(x) > 1 || fabs(y) > 1)
		return sc_refuse(err, EINVAL, "give left or right, then X and Y from -1 to 1",
				 "that is not a stick's position");
	return send_input(request,
			  &(struct sc_input){ SC_INPUT_STICK, NULL, right, (float)x, (float)y },
			  "send 'mode pong' or 'mode robot' first", err);
}

static int set_paused(struct sc_engine *engine, bool paused, json_t *reply)
{
	sc_engine_pause(engine, paused);
	json_object_set_new(reply, "paused", json_boolean(paused));
	return 0;
}

int sc_command_pause(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return set_paused(request->engine, true, reply);
}

int sc_command_resume(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return set_paused(request->engine, false, reply);
}

int sc_command_step(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	sc_engine_step(request->engine);
	json_object_set_new(reply, "paused", json_true());
	return 0;
}

int sc_command_press(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	static const char *const lessons[] = { "fist", "open", "wave" };
	const char *word = request->words[0];
	struct sc_engine *engine = request->engine;
	struct sc_engine_status status;
	int button = word[0] - '0', ret;

	if (button < 0 || button > 2 || word[1])
		return sc_refuse(err, EINVAL, "use 0, 1 or 2", "there is no button '%.32s'", word);
	if (sc_config_settings(request->config)->modes.gesture.learning) {
		struct sc_request lesson = *request;

		lesson.words[0] = lessons[button];
		return sc_command_teach(&lesson, reply, err);
	}
	if (button > 0)
		return sc_change_mode(request, button == 1 ? "next" : "prev", reply, err);
	sc_engine_status(engine, &status);
	if (sc_engine_mode(engine)->flags & SC_MODE_PAUSE_BUTTON)
		return set_paused(engine, !status.paused, reply);
	ret = sc_engine_input(engine, &(struct sc_input){ SC_INPUT_BUTTON }, err);
	return ret ? ret : set_override(request->config, NULL, reply, err);
}

int sc_command_privacy(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	int ret = sc_config_set(request->config, "camera.privacy", request->words[0], err);

	if (ret < 0)
		return ret;
	json_object_set_new(reply, "privacy",
			    json_boolean(sc_config_settings(request->config)->pipeline.privacy));
	if (sc_config_keep(request->config, "camera.privacy", err) < 0) {
		sc_error_prefix(err, "privacy has changed, but only until a restart");
		return -EIO;
	}
	return 0;
}

int sc_command_servo(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	struct sc_engine *engine = request->engine;
	const struct sc_travel *axes = sc_config_settings(request->config)->mount.axes;
	const char *word = request->words[0];
	bool automatic = request->count == 1 && sc_name_equal(word, "auto");
	bool center = request->count == 1 &&
		      (sc_name_equal(word, "center") || sc_name_equal(word, "centre"));
	double pan_deg = 0, tilt_deg = 0;

	if (!automatic && !center &&
	    !(request->count == 2 && sc_parse_number(word, &pan_deg) &&
	      sc_parse_number(request->words[1], &tilt_deg)))
		return sc_refuse(err, EINVAL, "give two angles in degrees, center or auto",
				 "the mount cannot be aimed at that");
	sc_pan_tilt_hold(sc_engine_pan_tilt(engine),
			 automatic ? NULL : (const double[]){ pan_deg, tilt_deg },
			 sc_engine_now(engine));
	json_object_set_new(reply, "manual", json_boolean(!automatic));
	/* Where it will come to rest, which the limits may cut short. */
	if (!automatic)
		json_object_update_new(reply,
				       json_pack("{sfsf}", "pan",
						 sc_clamp_real(pan_deg, axes[SC_PAN].min_deg,
							       axes[SC_PAN].max_deg),
						 "tilt",
						 sc_clamp_real(tilt_deg, axes[SC_TILT].min_deg,
							       axes[SC_TILT].max_deg)));
	return 0;
}
