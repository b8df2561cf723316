/* The [kernel.NAME] and [mode.NAME] sections. */
#pragma once

#include "base/setting.h"
#include "pipeline/chain.h"

#define SC_MAX_USER_KERNELS 32
#define SC_MAX_USER_MODES 32
#define SC_STAGE_LIST_SIZE 320

struct sc_user_filters {
	int kernel_count, mode_count;
	struct sc_user_kernel {
		char name[SC_SECTION_NAME_SIZE];
		bool from_file;
		char weights[320];
		int divisor, offset;
	} kernels[SC_MAX_USER_KERNELS];
	struct sc_user_mode {
		char name[SC_SECTION_NAME_SIZE];
		bool from_file;
		char stages[SC_STAGE_LIST_SIZE];
	} modes[SC_MAX_USER_MODES];
};

extern const struct sc_setting_group sc_kernel_group, sc_user_mode_group;

/* Both are NULL for an unknown name. */
const struct sc_user_kernel *sc_user_kernel_find(const struct sc_user_filters *filters,
						 const char *name);
const struct sc_user_mode *sc_user_mode_find(const struct sc_user_filters *filters,
					     const char *name);

/* Rewrites names that are split by commas or spaces: in lower case, with separator between. */
int sc_name_list_tidy(char *text, size_t size, const char *separator, struct sc_error *err);

/* Copies the next name of such a list and advances *list. Returns false at the end. */
bool sc_name_list_next(const char **list, char name[SC_SECTION_NAME_SIZE]);

/* An unknown stage is -ENOENT; one that cannot follow the last is -EINVAL. */
int sc_chain_compile(struct sc_chain *chain, const char *stages,
		     const struct sc_user_filters *filters, struct sc_error *err);

/* Reports each mode whose chain makes no sense. */
void sc_user_filters_check(const struct sc_user_filters *filters, sc_report_fn *report,
			   void *context);
