#include "pipeline/user_filters.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "pipeline/kernel_text.h"
#include "pipeline/stages.h"

#define SEPARATORS ", "
#define DIVISOR_AUTO (-SC_CONVOLUTION_MAX_DIVISOR - 1)

const struct sc_user_kernel *sc_user_kernel_find(const struct sc_user_filters *filters,
						 const char *name)
{
	for (int i = 0; i < filters->kernel_count; i++)
		if (sc_name_equal(filters->kernels[i].name, name))
			return &filters->kernels[i];
	return NULL;
}

const struct sc_user_mode *sc_user_mode_find(const struct sc_user_filters *filters,
					     const char *name)
{
	for (int i = 0; i < filters->mode_count; i++)
		if (sc_name_equal(filters->modes[i].name, name))
			return &filters->modes[i];
	return NULL;
}

bool sc_name_list_next(const char **list, char name[SC_SECTION_NAME_SIZE])
{
	size_t length;

	*list += strspn(*list, SEPARATORS);
	length = strcspn(*list, SEPARATORS);
	snprintf(name, SC_SECTION_NAME_SIZE, "%.*s", (int)length, *list);
	*list += length;
	return length > 0;
}

int sc_name_list_tidy(char *text, size_t size, const char *separator, struct sc_error *err)
{
	char tidy[SC_SETTING_TEXT_SIZE] = "", *rest;

	for (char *word = strtok_r(text, SEPARATORS, &rest); word;
	     word = strtok_r(NULL, SEPARATORS, &rest)) {
		word = sc_text_trim(word);
		if (strpbrk(word, "#;") || strlen(word) >= SC_SECTION_NAME_SIZE)
			return sc_refuse(err, EINVAL, "put commas between names",
					 "'%.80s' is not a name", word);
		for (char *at = word; *at; at++)
			*at = (char)tolower((unsigned char)*at);
		sc_text_append(tidy, sizeof(tidy), "%s%s", *tidy && *word ? separator : "", word);
	}
	if (!sc_text_copy(text, size, tidy))
		return sc_refuse(err, EINVAL, "use fewer or shorter names",
				 "the limit is %zu bytes", size - 1);
	return 0;
}

/* Dividing by a negative number is dividing the opposite weights by a positive one. */
static void make_convolution(struct sc_convolution *out, const struct sc_user_kernel *kernel)
{
	int divisor = kernel->divisor, sum = 0, count;

	sc_weights_parse(out, kernel->weights, NULL);
	count = out->size * out->size;
	for (int i = 0; i < count; i++)
		sum += out->weights[i];
	if (divisor == DIVISOR_AUTO)
		divisor = sum;
	for (int i = 0; divisor < 0 && i < count; i++)
		out->weights[i] = (int16_t)-out->weights[i];
	out->divisor = divisor ? sc_max(divisor, -divisor) : 1;
	out->offset = kernel->offset;
}

static int find_step(struct sc_chain_step *step, const char *name,
		     const struct sc_user_filters *filters, struct sc_error *err)
{
	const struct sc_user_kernel *kernel = sc_user_kernel_find(filters, name);
	struct sc_suggestion nearest = { .typed = name };

	for (int i = 0; i < sc_chain_stage_count; i++) {
		step->stage = sc_chain_stages[i];
		if (sc_name_equal(step->stage->name, name))
			return 0;
		sc_suggestion_offer(&nearest, step->stage->name);
	}
	if (kernel) {
		step->stage = &sc_stage_kernel;
		make_convolution(&step->kernel, kernel);
		return 0;
	}
	if (sc_mode_find(name) || sc_user_mode_find(filters, name))
		return sc_refuse(err, ENOENT, "use filters, mask stages and your own kernels",
				 "'%s' is a whole mode, not a stage", name);
	for (int i = 0; i < filters->kernel_count; i++)
		sc_suggestion_offer(&nearest, filters->kernels[i].name);
	return sc_refuse(err, ENOENT, NULL, "there is no stage or kernel '%s'; did you mean '%s'?",
			 name, nearest.best);
}

/* Gray can be made of anything. A mask takes a decision, and colour cannot be brought back. */
static int check_input(const char *name, enum sc_data_kind needed, enum sc_data_kind given,
		       struct sc_error *err)
{
	if (needed == given || needed == SC_DATA_GRAY)
		return 0;
	if (needed == SC_DATA_COLOR)
		return sc_refuse(
			err, EINVAL, "put it first",
			"%s needs the camera's colours, which the stage before it has lost", name);
	if (given == SC_DATA_GRAY)
		return sc_refuse(err, EINVAL, "put threshold before it",
				 "%s needs a mask, but gets gray", name);
	return sc_refuse(err, EINVAL, "put threshold, skin or color-threshold before it",
			 "%s needs a mask, but gets the camera's picture", name);
}

int sc_chain_compile(struct sc_chain *chain, const char *stages,
		     const struct sc_user_filters *filters, struct sc_error *err)
{
	enum sc_data_kind kind = SC_DATA_COLOR;
	char name[SC_SECTION_NAME_SIZE];

	memset(chain, 0, sizeof(*chain));
	for (; sc_name_list_next(&stages, name); chain->count++) {
		struct sc_chain_step *step = &chain->steps[chain->count];
		int ret;

		if (chain->count == SC_CHAIN_MAX_STEPS)
			return sc_refuse(err, EINVAL, "use fewer", "the limit is %d stages",
					 SC_CHAIN_MAX_STEPS);
		ret = find_step(step, name, filters, err);
		if (ret == 0)
			ret = check_input(name, step->stage->input, kind, err);
		if (ret < 0)
			return ret;
		kind = step->stage->output;
	}
	return 0;
}

void sc_user_filters_check(const struct sc_user_filters *filters, sc_report_fn *report,
			   void *context)
{
	struct sc_error error;
	struct sc_chain chain;

	for (int i = 0; i < filters->mode_count; i++) {
		if (sc_chain_compile(&chain, filters->modes[i].stages, filters, &error) < 0) {
			sc_error_prefix(&error, "mode.%s.stages", filters->modes[i].name);
			report(context, &error);
		}
	}
}

static int check_name(const char *name, struct sc_error *err)
{
	static const char *const reserved[] = { "next", "prev", "previous", "all", "any" };
	bool taken = sc_mode_find(name);

	for (size_t i = 0; i < SC_COUNT(reserved); i++)
		taken = taken || sc_name_equal(name, reserved[i]);
	if (taken)
		return sc_refuse(err, EINVAL, "choose another name", "'%s' is built in", name);
	if (strpbrk(name, SEPARATORS))
		return sc_refuse(err, EINVAL, "use dashes", "its name has a space or a comma");
	return 0;
}

static int check_kernel(const void *values, struct sc_error *err)
{
	const struct sc_user_kernel *kernel = values;

	if (kernel->divisor == 0)
		return sc_refuse(err, EINVAL, "use another number, or auto", "its divisor is 0");
	return check_name(kernel->name, err);
}

static int check_mode(const void *values, struct sc_error *err)
{
	return check_name(((const struct sc_user_mode *)values)->name, err);
}

static int check_weights(char *text, size_t size, struct sc_error *err)
{
	struct sc_convolution kernel;
	int ret = sc_weights_parse(&kernel, text, err);

	if (ret == 0)
		sc_weights_format(&kernel, text, size);
	return ret;
}

static int check_stages(char *text, size_t size, struct sc_error *err)
{
	int ret = sc_name_list_tidy(text, size, ", ", err);

	if (ret == 0 && !*text)
		return sc_refuse(err, EINVAL, "list some, as in gaussian, sobel", "it is empty");
	return ret;
}

#define KERNEL(member) SC_FIELD(struct sc_user_kernel, "kernel." #member, member)

/* clang-format off */
static const struct sc_setting kernel_rows[] = {
	{ KERNEL(weights), .type = SC_TEXT, .check = check_weights,
	  .initial = "0 0 0 / 0 1 0 / 0 0 0",
	  .help = "3x3 or 5x5 whole numbers, with / between rows. The first row weighs the line "
		  "above." },
	{ KERNEL(divisor), .type = SC_INT, .min = -SC_CONVOLUTION_MAX_DIVISOR,
	  .max = SC_CONVOLUTION_MAX_DIVISOR, SC_WORDS("auto"), .initial = "auto",
	  .help = "Divides the weighted sum; halves round up. auto is the sum of the weights, or 1 "
		  "if that is 0." },
	{ KERNEL(offset), .type = SC_INT, .min = -SC_CONVOLUTION_MAX_OFFSET,
	  .max = SC_CONVOLUTION_MAX_OFFSET, .initial = "0", .unit = "levels",
	  .help = "Added after the division. 128 shows negative results too." },
};

static const struct sc_setting mode_rows[] = {
	{ SC_FIELD(struct sc_user_mode, "mode.stages", stages), .type = SC_TEXT,
	  .check = check_stages, .initial = "grayscale",
	  .help = "Built-in stages and your kernels, in order and split by commas." },
};
/* clang-format on */

const struct sc_setting_group sc_kernel_group = { kernel_rows, SC_COUNT(kernel_rows),
						  check_kernel };
const struct sc_setting_group sc_user_mode_group = { mode_rows, SC_COUNT(mode_rows), check_mode };
