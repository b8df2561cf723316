#include "protocol/settings.h"

/* clang-format off */
static const struct sc_setting rows[] = {
	{ SC_FIELD(struct sc_control_settings, "control.socket", socket), .type = SC_PATH,
	  SC_WORDS("auto", "off"), .initial = "auto", .applies = SC_RESTART, .file_only = true,
	  .help = "Where saccadectl connects. auto is /run/saccade/control.sock for the service, "
		  "else saccade/control.sock under $XDG_RUNTIME_DIR." },
};
/* clang-format on */

const struct sc_setting_group sc_control_group = { rows, SC_COUNT(rows), NULL };
