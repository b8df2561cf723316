#include "io/source/picam/command.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

#define LENS_POSITION "lens-position"

const char *const sc_picam_controls[] = {
	"gain", "ev", "sharpness", "contrast", "saturation", LENS_POSITION, NULL,
};

/* Adds the words of a text, which has single spaces between them. */
SC_PRINTF(2, 3)
static void add(struct sc_picam_command *command, const char *format, ...)
{
	char text[128], *rest = NULL;
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	for (char *word = strtok_r(text, " ", &rest); word && command->count < SC_PICAM_MAX_WORDS;
	     word = strtok_r(NULL, " ", &rest)) {
		command->argv[command->count] = command->words[command->count];
		sc_text_copy(command->words[command->count++], sizeof(command->words[0]), word);
	}
}

/* It takes no temperature, but each of these holds its estimate within a narrow band. */
static const char *white_balance_preset(int kelvin)
{
	static const struct {
		int below_k;
		const char *name;
	} presets[] = {
		{ 3000, "incandescent" },
		{ 3750, "tungsten" },
		{ 5100, "fluorescent" },
		{ 6750, "daylight" },
	};

	for (size_t i = 0; i < SC_COUNT(presets); i++)
		if (kelvin < presets[i].below_k)
			return presets[i].name;
	return "cloudy";
}

static bool has_option(const struct sc_picam_command *command, const char *name)
{
	for (int i = 0; i < command->count; i++)
		if (strncmp(command->words[i], "--", 2) == 0 &&
		    strcmp(command->words[i] + 2, name) == 0)
			return true;
	return false;
}

/* An option that it does not know, or is given twice, would stop it. */
static void add_controls(struct sc_picam_command *command, const char *controls)
{
	struct sc_camera_control control;

	while (sc_camera_control_next(&controls, &control, NULL) > 0) {
		const char *const *name = sc_picam_controls;

		while (*name && !sc_name_equal(*name, control.name))
			name++;
		if (!*name)
			sc_text_copy(command->unknown_control, sizeof(command->unknown_control),
				     control.name);
		else if (!has_option(command, *name))
			add(command, "--%s %d", *name, control.value);
	}
}

void sc_picam_command_init(struct sc_picam_command *command, int number,
			   const struct sc_picam_plan *plan,
			   const struct sc_camera_settings *settings)
{
	*command = (struct sc_picam_command){ 0 };
	add(command, SC_PICAM_PROGRAM " -n -t 0 -v 0 --camera %d --codec yuv420", number);
	add(command, "--width %d --height %d --framerate %d", plan->size.width, plan->size.height,
	    settings->rate_hz);
	if (plan->mode.width)
		add(command, "--mode %d:%d", plan->mode.width, plan->mode.height);
	if (settings->exposure > 0)
		add(command, "--shutter %d",
		    (int)(settings->exposure * SC_CAMERA_EXPOSURE_UNIT_NS / SC_NS_PER_US));
	if (settings->white_balance_k > 0)
		add(command, "--awb %s", white_balance_preset(settings->white_balance_k));
	/* Lamps flicker twice in each cycle. */
	if (settings->mains == SC_CAMERA_MAINS_50 || settings->mains == SC_CAMERA_MAINS_60)
		add(command, "--flicker-period %dus",
		    settings->mains == SC_CAMERA_MAINS_50 ? 10000 : 8333);
	add_controls(command, settings->controls);
	if (!has_option(command, LENS_POSITION))
		add(command, "--autofocus-mode continuous");
	/* Without --flush, a frame's tail would wait for the next frame. */
	add(command, "--flush -o -");
}
