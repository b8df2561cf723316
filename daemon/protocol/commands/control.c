/* Commands that change what the engine is doing. */
#include <string.h>

#include "config/config.h"
#include "engine/state.h"
#include "engine_settings.h"
#include "protocol/commands/handlers.h"

bool sc_mode_is_available(const struct sc_request *request, const struct sc_mode *mode)
{
	const struct sc_settings *settings = sc_config_settings(request->config);
	unsigned flags = sc_mode_flags(mode, &settings->modes);
	struct sc_engine *engine = request->engine;
	bool camera, second;

	pthread_mutex_lock(&engine->lock);
	camera = engine->devices[SC_DEVICE_CAMERA].state != SC_DEVICE_MISSING;
	second = engine->devices[SC_DEVICE_SECOND_CAMERA].state != SC_DEVICE_MISSING;
	pthread_mutex_unlock(&engine->lock);
	if (flags & SC_MODE_CAMERA && (!camera || settings->pipeline.privacy))
		return false;
	return !(flags & SC_MODE_BOTH_EYES) || (second && sc_has_second_eye(settings));
}

/* The nearest available mode along the ring; from outside the ring, its first or its last. */
static const struct sc_mode *neighbour(const struct sc_request *request, int direction)
{
	const char *ring = sc_config_settings(request->config)->pipeline.ring;
	const struct sc_mode *present = sc_engine_mode(request->engine), *best = present;
	int here = direction > 0 ? -1 : sc_mode_count, nearest = 2 * sc_mode_count;
	bool all = strcmp(ring, "all") == 0;

	for (int pass = 0; pass < 2; pass++) {
		for (int i = 0; i < sc_mode_count; i++) {
			int place = all ? i : sc_ring_position(ring, sc_modes[i]->name);
			int steps = ((place - here) * direction + sc_mode_count + 1) %
				    (sc_mode_count + 1);

			if (place >= 0 && sc_modes[i] == present) {
				here = place;
			} else if (place >= 0 && pass && steps < nearest &&
				   sc_mode_is_available(request, sc_modes[i])) {
				nearest = steps;
				best = sc_modes[i];
			}
		}
	}
	return best;
}

static int change_mode(const struct sc_request *request, const char *name, json_t *reply,
		       struct sc_error *err)
{
	int ret = 0;

	if (name && sc_name_equal(name, "next"))
		name = neighbour(request, 1)->name;
	else if (name && (sc_name_equal(name, "prev") || sc_name_equal(name, "previous")))
		name = neighbour(request, -1)->name;
	if (name)
		ret = sc_config_set(request->config, "pipeline.mode", name, err);
	if (ret == 0)
		json_object_set_new(reply, "mode",
				    json_string(sc_engine_mode(request->engine)->name));
	return ret;
}

int sc_command_mode(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return change_mode(request, request->words[0], reply, err);
}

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

static int tell_scene(const struct sc_request *request, const struct sc_input *input,
		      const char *remedy, struct sc_error *err)
{
	int ret = sc_engine_input(request->engine, input, err);

	if (ret == 0)
		return sc_refuse(err, EAGAIN, remedy, "that means nothing in mode %s",
				 sc_engine_mode(request->engine)->name);
	return ret;
}

int sc_command_rematch(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return tell_scene(request, &(struct sc_input){ SC_INPUT_REMATCH },
			  "start a game with 'mode pong'", err);
}

int sc_command_robot(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	return tell_scene(request, &(struct sc_input){ SC_INPUT_DRIVE, request->words[0] },
			  "send 'mode robot' first", err);
}

static int set_paused(struct sc_engine *engine, bool paused, json_t *reply)
{
	pthread_mutex_lock(&engine->lock);
	sc_engine_update_scene(engine, sc_engine_now(engine), false);
	engine->paused = paused;
	engine->steps_owed = 0;
	pthread_mutex_unlock(&engine->lock);
	sc_engine_wake(engine, SC_WAKE_ANALYSE);

	/* A frame that is being analysed is the one held, so let it finish. */
	sc_fair_lock_take(&engine->analysis_lock);
	sc_fair_lock_release(&engine->analysis_lock);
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
	int button = word[0] - '0', ret;

	if (button < 0 || button > 2 || word[1])
		return sc_refuse(err, EINVAL, "use 0, 1 or 2", "there is no button '%.32s'", word);
	if (sc_config_settings(request->config)->modes.gesture.learning) {
		struct sc_request lesson = *request;

		lesson.words[0] = lessons[button];
		return sc_command_teach(&lesson, reply, err);
	}
	if (button > 0)
		return change_mode(request, button == 1 ? "next" : "prev", reply, err);
	/* Only this thread writes paused, so it needs no lock to read it. */
	if (sc_engine_mode(engine)->flags & SC_MODE_PAUSE_BUTTON)
		return set_paused(engine, !engine->paused, reply);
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
	pthread_mutex_lock(&engine->lock);
	sc_mount_advance(&engine->mount, &engine->settings.mount, sc_engine_now(engine));
	if (automatic)
		sc_mount_resume(&engine->mount);
	else
		sc_mount_hold(&engine->mount, pan_deg, tilt_deg);
	pthread_mutex_unlock(&engine->lock);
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
