#include "doctor.h"

#include <grp.h>
#include <pwd.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "build_config.h"
#include "capture/libcamerify.h"
#include "default_paths.h"
#include "engine_settings.h"
#include "gesture/recognizer.h"
#include "io/bus/enumerate.h"
#include "io/child/media_helper.h"
#include "io/clock.h"
#include "io/display/desktop.h"
#include "io/display/display.h"
#include "io/panel/pins.h"
#include "io/source/picam/picam.h"
#include "io/source/v4l2/enumerate.h"
#include "nn/model_store.h"
#include "settings_warnings.h"

enum verdict {
	FINE,
	NOTE, /* Absent or unusable, but the settings do not need it. */
	PROBLEM,
};

struct doctor {
	FILE *out;
	const struct sc_config *config;
	const struct sc_settings *settings;
	bool needed; /* Whether the settings use the kind of device being listed. */
	int problems;
};

SC_PRINTF(3, 4)
static void say(struct doctor *doctor, enum verdict verdict, const char *format, ...)
{
	static const char *const labels[] = { "ok", "note", "PROBLEM" };
	char line[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	sc_text_copy_printable(line, sizeof(line), line);
	fprintf(doctor->out, "  %-8s %s\n", labels[verdict], line);
	doctor->problems += verdict == PROBLEM;
}

static enum verdict lack(const struct doctor *doctor)
{
	return doctor->needed ? PROBLEM : NOTE;
}

static void begin(struct doctor *doctor, const char *heading, bool needed)
{
	fprintf(doctor->out, "\n%s\n", heading);
	doctor->needed = needed;
}

/* line or problem may be NULL. */
static void note_device(void *context, const char *line, const struct sc_error *problem)
{
	struct doctor *doctor = context;

	if (problem && problem->code)
		say(doctor, lack(doctor), "%s%s%s", line ? line : "", line ? ": " : "",
		    problem->message);
	else
		say(doctor, FINE, "%s", line);
}

static bool has_problem(const struct sc_problems *problems, const struct sc_error *error)
{
	for (int i = 0; i < problems->count; i++)
		if (strcmp(problems->list[i].error.message, error->message) == 0)
			return true;
	return false;
}

static void list_settings(struct doctor *doctor, const struct sc_problems *problems)
{
	const char *file = sc_config_file(doctor->config);
	struct sc_problems warnings = { 0 };
	struct sc_error error;

	begin(doctor, "Settings", true);
	for (int i = 0; i < problems->count; i++)
		say(doctor, PROBLEM, "%s", problems->list[i].error.message);
	if (problems->errors)
		return;
	sc_settings_warn(doctor->config, NULL, &warnings);
	for (int i = 0; i < warnings.count; i++)
		if (!has_problem(problems, &warnings.list[i].error))
			say(doctor, PROBLEM, "%s", warnings.list[i].error.message);
	if (sc_engine_check(doctor->settings, &error) < 0)
		say(doctor, PROBLEM, "%s", error.message);
	else if (file && access(file, F_OK) == 0)
		say(doctor, FINE, "%s", file);
	else
		say(doctor, FINE, "the defaults; no file was read");
	if (access(SC_SYSTEM_SETTINGS_FILE, R_OK) < 0 && errno == EACCES)
		say(doctor, NOTE, "to check the service's settings: sudo saccaded --doctor");
}

/* Returns how many there are. */
static int list_pi_cameras(struct doctor *doctor)
{
	const struct sc_camera_settings *settings = &doctor->settings->camera;
	struct sc_picam_module modules[SC_PICAM_MAX_MODULES];
	struct sc_error error;
	int count = sc_picam_is_installed() ? sc_picam_list(modules, &error) : 0;

	if (count < 0)
		note_device(doctor, "Pi cameras", &error);
	for (int i = 0; i < count; i++) {
		struct sc_picam_plan plan =
			sc_picam_plan(&modules[i], settings->size, settings->rate_hz);
		char angle[48] = "set camera.fov to its lens's angle";

		if (plan.fov_deg > 0)
			snprintf(angle, sizeof(angle), "%.0f degrees across", plan.fov_deg);
		say(doctor, FINE, "picam:%d, %s: sensor mode %dx%d, %s", i, modules[i].model,
		    plan.mode.width, plan.mode.height, angle);
	}
	return sc_max(count, 0);
}

/* Returns how many it has listed. */
static int list_video_nodes(struct doctor *doctor, bool has_module)
{
	struct sc_camera_info cameras[SC_CAMERA_MAX_LISTED];
	int count = sc_camera_list(cameras, SC_CAMERA_MAX_LISTED), listed = 0;
	const char *last_raw_bus = NULL;

	for (const struct sc_camera_info *each = cameras; each < cameras + count; each++) {
		bool raw = each->kind == SC_CAMERA_RAW;
		char line[512];

		/* One camera port has up to eight nodes. */
		if (each->kind == SC_CAMERA_OTHER || (raw && has_module) ||
		    (raw && last_raw_bus && strcmp(last_raw_bus, each->bus) == 0))
			continue;
		last_raw_bus = raw ? each->bus : NULL;
		listed++;
		snprintf(line, sizeof(line), "%s, %s (%s)", each->node, each->name, each->driver);
		if (raw && sc_libcamerify_is_installed()) {
			say(doctor, FINE, "%s: a Pi camera module, through libcamerify", line);
			continue;
		}
		if (*each->formats)
			sc_text_append(line, sizeof(line), ": %s", each->formats);
		note_device(doctor, *each->driver ? line : NULL, &each->problem);
	}
	return listed;
}

/* Reads one frame, as the daemon would. */
static void try_source(struct doctor *doctor, const struct sc_source_request *request)
{
	struct sc_source *source = NULL;
	struct sc_error error;
	struct sc_frame frame;
	int ret = sc_source_open(&source, request, &error);

	while (ret == 0 && (ret = source->ops->read(source, &frame, &error)) == SC_READ_AGAIN)
		ret = sc_source_wait(source, &error);
	if (ret == SC_READ_FRAME)
		say(doctor, FINE, "%s gives %dx%d %s", source->label, frame.image.width,
		    frame.image.height, source->format_name);
	else
		say(doctor, PROBLEM, "%s", ret < 0 ? error.message : "it has no frames");
	sc_source_close(source);
}

/* No camera on this machine is started, and no pipe is robbed of a frame. */
static void check_source(struct doctor *doctor, const char *key, const char *name, int modules)
{
	const struct sc_camera_settings *settings = &doctor->settings->camera;
	struct sc_source_request request = { name, settings->size, .hurry = true,
					     .camera = settings };
	const struct sc_source_ops *ops;

	if (!name || strcmp(name, "auto") == 0 || sc_is_standard_input(name))
		return;
	ops = sc_source_find(&request);
	if (ops == &sc_source_picam && sc_picam_is_installed()) {
		if (sc_picam_number(name) >= modules)
			say(doctor, PROBLEM, "there is no Pi camera %d; %s", sc_picam_number(name),
			    ops->stall_remedy);
	} else if (ops == &sc_source_camera || ops->traits & SC_SOURCE_BLOCKS) {
		if (access(name, R_OK) < 0)
			say(doctor, PROBLEM, "cannot read %s, %s: %s; name one above, or auto", key,
			    name, strerror(errno));
	} else if (ops == &sc_source_network && doctor->settings->pipeline.privacy) {
		say(doctor, NOTE, "privacy is on, so %s was not tried", key);
	} else {
		try_source(doctor, &request);
	}
}

static void list_cameras(struct doctor *doctor)
{
	const char *source = doctor->settings->camera.source;
	char helper[SC_PATH_SIZE];
	struct sc_error error;
	int modules;

	begin(doctor, "Cameras", strcmp(source, "auto") == 0 && !sc_has_usable_video_node());
	modules = list_pi_cameras(doctor);
	doctor->needed &= modules == 0;
	if (modules + list_video_nodes(doctor, modules > 0) == 0)
		say(doctor, lack(doctor),
		    "no camera; connect one (a Pi camera module needs camera_auto_detect=1 in "
		    "/boot/firmware/config.txt), give an rtsp:// address, or try --source demo");
	if (sc_media_helper_find(helper, &error) < 0)
		say(doctor, NOTE, "network cameras and video files: %s", error.message);
	check_source(doctor, "camera.source", source, modules);
	check_source(doctor, "camera.second", sc_second_source(doctor->settings), modules);
}

static void list_screens(struct doctor *doctor)
{
	const struct sc_display_settings *settings = &doctor->settings->display;
	struct sc_display_info screens[SC_DISPLAY_MAX_LISTED];
	int count = sc_display_list(screens, SC_DISPLAY_MAX_LISTED, settings);
	bool automatic = strcmp(settings->device, "auto") == 0, usable = false;
	const char *desktop = sc_desktop_state();

	for (int i = 0; i < count; i++)
		usable |= !screens[i].problem.code;
	begin(doctor, "Screens", !usable && !automatic && strcmp(settings->device, "off") != 0);
	for (const struct sc_display_info *each = screens; each < screens + count; each++) {
		if (each->problem.code)
			note_device(doctor, NULL, &each->problem);
		else
			say(doctor, FINE, "%s at %s (%s): %dx%d at %.2f Hz", each->connector,
			    each->node, each->driver, each->size.width, each->size.height,
			    each->rate_hz);
	}
	if (!count)
		say(doctor, lack(doctor), "no display card; on a Pi, put %s",
		    "dtoverlay=vc4-kms-v3d in /boot/firmware/config.txt, or set web.listen");
	if (automatic && desktop)
		say(doctor, NOTE,
		    "a desktop is %s, so the screen is left alone; set web.listen, %s", desktop,
		    "or 'sudo systemctl set-default multi-user.target' and reboot");
}

static void list_buses(struct doctor *doctor)
{
	const struct sc_panel_settings *panel = &doctor->settings->panel;
	enum sc_servo_driver driver = doctor->settings->servo.driver;
	struct sc_bus_visitor visitor = { note_device, doctor };

	begin(doctor, "GPIO", driver == SC_SERVO_GPIO || sc_pins_are_wanted(&panel->pins));
	sc_gpio_enumerate(&visitor);
	begin(doctor, "PWM", driver == SC_SERVO_PWM);
	sc_pwm_enumerate(&visitor);
	begin(doctor, "I2C",
	      driver == SC_SERVO_PCA9685 || driver == SC_SERVO_PANTILTHAT ||
		      strcmp(panel->knob.source, SC_KNOB_ADS1115) == 0);
	sc_i2c_enumerate(&visitor);
}

static void time_models(struct doctor *doctor)
{
	struct sc_recognizer_options options = { .settings = &doctor->settings->modes.gesture,
						 .stopwatch_ns = sc_now_ns };
	struct sc_recognizer_stats stats;
	struct sc_error error;

	if (sc_recognizer_time_models(&options, &stats, &error) < 0)
		note_device(doctor, "inference", &error);
	else
		say(doctor, FINE,
		    "inference: precision %s, %d thread%s, %.0f hand readings a second",
		    stats.precision, stats.threads, stats.threads == 1 ? "" : "s",
		    stats.max_readings_hz);
}

static void list_models(struct doctor *doctor)
{
	const struct sc_mode_settings *modes = &doctor->settings->modes;
	struct sc_models *models = malloc(sizeof(*models));

	begin(doctor, "Models", modes->gesture.engine != SC_GESTURE_CLASSIC);
	if (!models)
		return;
	sc_models_init(models, modes->gesture.models);
	for (int model = 0; model < SC_MODEL_COUNT; model++)
		sc_models_load(models, model);
	if (models->report.hand_problem.code) {
		note_device(doctor, "hands", &models->report.hand_problem);
	} else {
		say(doctor, FINE, "hands: %s", models->folder);
		time_models(doctor);
	}
	doctor->needed = modes->vision.track.target == SC_TRACK_FACE;
	if (models->report.face_problem.code)
		note_device(doctor, "faces", &models->report.face_problem);
	else
		say(doctor, FINE, "faces: %s", models->folder);
	sc_models_finish(models);
	free(models);
}

/* The folder is made when first needed, so it is the nearest one above that must be writable. */
static void check_state_directory(struct doctor *doctor, const char *folder)
{
	char nearest[SC_PATH_SIZE], *slash;

	sc_text_copy(nearest, sizeof(nearest), folder);
	while (access(nearest, F_OK) < 0 && (slash = strrchr(nearest + 1, '/')))
		*slash = '\0';
	if (access(nearest, W_OK) == 0)
		say(doctor, FINE, "settings and gestures can be saved in %s", folder);
	else
		say(doctor, PROBLEM,
		    "cannot save in %s: %s; set XDG_STATE_HOME to a folder of yours", folder,
		    strerror(errno));
}

static void list_permissions(struct doctor *doctor)
{
	static const char *const groups[][2] = {
		{ "video", "cameras and screens" },
		{ "gpio", "GPIO and PWM" },
		{ "i2c", "I2C boards" },
		{ "input", "keyboards and gamepads" },
		{ "uinput", "key presses and the pointer" },
		{ "saccade", "the service's socket" },
	};
	const char *state = sc_config_state_directory(doctor->config);
	const struct passwd *account = getpwuid(geteuid());
	const char *user = account ? account->pw_name : "$USER";

	begin(doctor, "Permissions", false);
	if (geteuid() == 0)
		say(doctor, NOTE, "root can open every device, and other users may not");
	for (size_t i = 0; geteuid() != 0 && i < SC_COUNT(groups); i++) {
		const struct group *group = getgrnam(groups[i][0]);

		if (group && group_member(group->gr_gid))
			say(doctor, FINE, "%s is in the %s group", user, groups[i][0]);
		else if (group)
			say(doctor, NOTE, "for %s: sudo adduser %s %s, then log in again",
			    groups[i][1], user, groups[i][0]);
	}
	if (state)
		check_state_directory(doctor, state);
}

void sc_doctor_print(const struct sc_config *config, const struct sc_problems *problems, FILE *out)
{
	struct doctor doctor = { out, config, sc_config_settings(config) };

	fputs("saccaded " SC_VERSION "\n", out);
	list_settings(&doctor, problems);
	list_cameras(&doctor);
	list_screens(&doctor);
	list_buses(&doctor);
	list_models(&doctor);
	list_permissions(&doctor);
	if (doctor.problems)
		fprintf(out, "\n%d problem%s.\n", doctor.problems, doctor.problems == 1 ? "" : "s");
	else
		fputs("\nNo problems.\n", out);
}
