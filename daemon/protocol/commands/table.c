#include "base/text.h"
#include "engine/event.h"
#include "protocol/commands/handlers.h"
#include "protocol/commands/settings.h"

static int help(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	json_t *list = json_array();
	const struct sc_command *command;

	for (int i = 0; (command = sc_command_at(i)); i++)
		if (!request->count || sc_name_equal(command->name, request->words[0]))
			json_array_append_new(list, json_pack("{ssssss}", "name", command->name,
							      "usage", command->usage, "summary",
							      command->summary));
	if (!json_array_size(list)) {
		json_decref(list);
		return sc_refuse(err, ENOENT, "'help' alone lists them all",
				 "there is no command '%s'", request->words[0]);
	}
	json_object_set_new(reply, "commands", list);
	return 0;
}

static int choose_event(unsigned *chosen, const char *name, struct sc_error *err)
{
	char remedy[256] = "choose from";

	for (enum sc_event_type type = 0; type < SC_EVENT_TYPE_COUNT; type++) {
		if (sc_name_equal(sc_event_type_name(type), name)) {
			*chosen |= 1u << type;
			return 0;
		}
		sc_text_append(remedy, sizeof(remedy), "%s %s", type ? "," : "",
			       sc_event_type_name(type));
	}
	return sc_refuse(err, EINVAL, remedy, "there is no event '%.64s'", name);
}

static int subscribe(const struct sc_request *request, json_t *reply, struct sc_error *err)
{
	unsigned chosen = request->count ? 0 : ~SC_EVENTS_ON_REQUEST;
	json_t *list;

	for (int i = 0; i < request->count; i++)
		if (choose_event(&chosen, request->words[i], err) < 0)
			return -EINVAL;
	list = json_array();
	for (enum sc_event_type type = 0; type < SC_EVENT_TYPE_COUNT; type++)
		if (chosen >> type & 1)
			json_array_append_new(list, json_string(sc_event_type_name(type)));
	json_object_set_new(reply, "events", list);
	return 0;
}

/* clang-format off */
const struct sc_command sc_commands[] = {
	{ "status", "status", "Shows the mode, the devices, and what is missing.",
	  .run = sc_command_status },
	{ "stats", "stats", "Shows frame rates, drops, each stage's time and the lag.",
	  .run = sc_command_stats },
	{ "modes", "modes", "Lists the modes.", .run = sc_command_modes },
	{ "filters", "filters", "Lists the stages of chains, and your own kernels and chains.",
	  .run = sc_command_filters },
	{ "gestures", "gestures", "Lists the built-in and taught gestures, with a drawing of each.",
	  .run = sc_command_gestures },
	{ "help", "help [COMMAND]", "Lists the commands.", 0, 1, .run = help },
	{ "mode", "mode [NAME|next|prev]", "Changes the mode; a list of stages is a chain.",
	  0, 1, .takes_rest = true, .run = sc_command_mode },
	{ "get", "get [KEY|SECTION]", "Shows settings.", 0, 1, .run = sc_command_get },
	{ "describe", "describe [KEY|SECTION]", "Shows what settings mean and what they take.",
	  0, 1, .run = sc_command_describe },
	{ "set", "set KEY VALUE", "Changes a setting until the daemon stops.",
	  2, 2, .takes_rest = true, .run = sc_command_set },
	{ "unset", "unset KEY", "Drops a changed or saved value.", 1, 1, .run = sc_command_unset },
	{ "revert", "revert [KEY|SECTION]", "Undoes changes that have not been saved.",
	  0, 1, .run = sc_command_revert },
	{ "save", "save", "Keeps the changed settings across restarts.", .run = sc_command_save },
	{ "reload", "reload", "Applies the whole settings file again, or changes nothing.",
	  .run = sc_command_reload },
	{ "override", "override [on|off]", "Toggles the plain picture.",
	  0, 1, .run = sc_command_override },
	{ "rematch", "rematch", "Starts a new game.", .run = sc_command_rematch },
	{ "press", "press 0|1|2", "Acts as that panel button.", 1, 1, .run = sc_command_press },
	{ "pause", "pause", "Holds the scene and the camera frame.", .run = sc_command_pause },
	{ "resume", "resume", "Ends a pause.", .run = sc_command_resume },
	{ "step", "step", "Moves on by one frame, and holds that.", .run = sc_command_step },
	{ "privacy", "privacy on|off", "Stops the camera, across restarts too.",
	  1, 1, .run = sc_command_privacy },
	{ "teach", "teach NAME", "Learns the pose in view.",
	  1, 1, .takes_rest = true, .run = sc_command_teach },
	{ "lesson", "lesson check NAME|cancel", "Tries a name for teach, or calls a lesson off.",
	  1, 2, .takes_rest = true, .run = sc_command_lesson },
	{ "forget", "forget NAME|all", "Drops a taught pose.",
	  1, 1, .takes_rest = true, .run = sc_command_forget },
	{ "dial", "dial [VALUE]", "Shows the dial, or sets it from 0 to 100.",
	  0, 1, .run = sc_command_dial },
	{ "pick", "pick color|skin X Y", "Takes the colour to find, or the skin, from the picture.",
	  3, 3, .run = sc_command_pick },
	{ "servo", "servo PAN TILT|center|auto", "Aims the mount by hand, in degrees, until auto.",
	  1, 2, .run = sc_command_servo },
	{ "robot", "robot forward|back|left|right|stop|auto", "Drives the robot.",
	  1, 1, .run = sc_command_robot },
	{ "stick", "stick left|right X Y", "Steers a game for a second; X and Y are -1 to 1.",
	  3, 3, .run = sc_command_stick },
	{ "snapshot", "snapshot", "Returns the picture as a PNG.", .run = sc_command_snapshot },
	{ "subscribe", "subscribe [EVENT...]", "Sends events as they happen; frame and pointer only if named.",
	  0, SC_COUNT(((struct sc_request *)0)->words), .run = subscribe },
	{ 0 },
};
/* clang-format on */
