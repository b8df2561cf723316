#include "history/settings.h"

#define FIELD(key, member) SC_FIELD(struct sc_history_settings, key, member)

/* clang-format off */
static const struct sc_setting rows[] = {
	{ FIELD("history.pictures", pictures), .type = SC_BOOL, .initial = "off",
	  .help = "Keeps a small picture of each gesture. Turning it off deletes them." },
	{ FIELD("history.picture_limit", picture_limit_mb), .type = SC_INT, .min = 1, .max = 64,
	  .initial = "8", .unit = "MB", .file_only = true,
	  .help = "The most disk space for those pictures. The oldest go first." },
};
/* clang-format on */

const struct sc_setting_group sc_history_group = { rows, SC_COUNT(rows), NULL };
