#include "daemon/settings.h"

#include <string.h>

#define AT(member) offsetof(struct sc_settings, member)

/* clang-format off */
static const struct sc_schema_group groups[] = {
	{ &sc_pipeline_group, AT(pipeline) },
	{ &sc_camera_group, AT(camera) },
	{ &sc_display_group, AT(display) },
	{ &sc_output_group, AT(output) },
	{ &sc_vision_group, AT(modes.vision) },
	{ &sc_gesture_group, AT(modes.gesture) },
	{ &sc_dial_group, AT(modes.gesture.dial) },
	{ &sc_pointer_group, AT(modes.gesture.pointer) },
	{ &sc_scene_group, AT(modes.scene) },
	{ &sc_servo_group, AT(servo) },
	{ &sc_mount_group, AT(mount) },
	{ &sc_panel_group, AT(panel) },
	{ &sc_ov7670_group, AT(ov7670) },
	{ &sc_control_group, AT(control) },
	{ &sc_web_group, AT(web) },
	{ &sc_mqtt_group, AT(mqtt) },
	{ &sc_history_group, AT(history) },
	{ &sc_actions_group, AT(actions) },
};

static const struct sc_section_kind kinds[] = {
	{ "kernel", &sc_kernel_group,
	  SC_SECTION_ARRAY(filters, filters.kernel_count, filters.kernels, struct sc_user_kernel) },
	{ "mode", &sc_user_mode_group,
	  SC_SECTION_ARRAY(filters, filters.mode_count, filters.modes, struct sc_user_mode) },
	{ "action", &sc_action_group,
	  SC_SECTION_ARRAY(actions, actions.count, actions.items, struct sc_action_settings),
	  .admit = sc_action_admit },
};
/* clang-format on */

/* A panel switch names another group's key, which only the whole table can look up. */
static int check_switch(const struct sc_settings *settings, const char *name, struct sc_error *err)
{
	struct sc_key key;
	int ret = sc_key_find(&key, &sc_settings_schema, settings, name, err);

	if (ret < 0)
		return ret;
	if (sc_key_is_open_to(&key, "on") &&
	    (key.row->type == SC_BOOL || (sc_setting_find_word(key.row, "on") >= 0 &&
					  sc_setting_find_word(key.row, "off") >= 0)))
		return 0;
	return sc_refuse(err, EINVAL, "choose a setting that the socket can turn on and off",
			 "%s cannot follow a switch", key.name);
}

static void resolve(struct sc_settings *settings, sc_report_fn *report, void *context)
{
	struct sc_switches switches = { 0 };
	struct sc_error error;

	sc_switches_parse(&switches, settings->panel.pins.switches, NULL);
	for (int i = 0; i < switches.count; i++) {
		if (check_switch(settings, switches.items[i].key, &error) < 0) {
			sc_error_prefix(&error, "panel.switches");
			report(context, &error);
		}
	}
	sc_user_filters_check(&settings->filters, report, context);
	if (sc_mode_resolve(settings->pipeline.mode, &settings->modes.chain, &settings->filters,
			    &error) < 0) {
		sc_error_prefix(&error, "pipeline.mode");
		report(context, &error);
	}
	for (int i = 0; i < settings->actions.count; i++) {
		struct sc_action_settings *action = &settings->actions.items[i];

		/* A chain is compared with the present mode as text. */
		sc_name_list_tidy(action->mode, sizeof(action->mode), ",", NULL);
		if (strcmp(action->mode, "any") != 0 &&
		    sc_mode_check(action->mode, &settings->filters, &error) < 0) {
			sc_error_prefix(&error, "action.%s.mode", action->name);
			report(context, &error);
		}
	}
	if (sc_ring_resolve(settings->pipeline.ring, &settings->filters, &error) < 0) {
		sc_error_prefix(&error, "pipeline.ring");
		report(context, &error);
	}
}

const struct sc_schema sc_settings_schema = {
	sizeof(struct sc_settings), groups, SC_COUNT(groups), kinds, SC_COUNT(kinds), resolve,
};

const struct sc_setting *sc_settings_find_row(const char *name)
{
	return sc_schema_find_row(&sc_settings_schema, name);
}
