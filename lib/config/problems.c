#include "config/problems.h"

#include <string.h>

#include "base/text.h"

static void insert(struct sc_problems *problems, const struct sc_problem *problem)
{
	int at = problems->count;

	if (at == SC_MAX_PROBLEMS)
		return;
	for (; at > 0 && problem->line; at--) {
		const struct sc_problem *before = &problems->list[at - 1];

		if (before->line && before->line <= problem->line)
			break;
		problems->list[at] = *before;
	}
	problems->list[at] = *problem;
	problems->count++;
}

void sc_problems_add(struct sc_problems *problems, const char *source, int line,
		     const struct sc_error *error)
{
	struct sc_problem problem = { .fatal = true, .line = line, .error = *error };

	if (source && line)
		sc_error_prefix(&problem.error, "%s:%d", source, line);
	else if (source)
		sc_error_prefix(&problem.error, "%s", source);
	problems->errors++;
	insert(problems, &problem);
}

void sc_problems_warn(struct sc_problems *problems, const struct sc_error *error)
{
	for (int i = 0; i < problems->count; i++)
		if (strcmp(problems->list[i].error.message, error->message) == 0)
			return;
	/* Leaves room for errors. */
	if (problems->count < SC_MAX_PROBLEMS / 2)
		insert(problems, &(struct sc_problem){ .error = *error });
}

int sc_problems_summarize(const struct sc_problems *problems, struct sc_error *err)
{
	const struct sc_problem *first = problems->list;

	if (!problems->errors)
		return 0;
	while (!first->fatal)
		first++;
	if (err) {
		*err = first->error;
		if (problems->errors > 1)
			sc_text_append(err->message, sizeof(err->message), " (and %d more)",
				       problems->errors - 1);
	}
	return sc_error_code(first->error.code);
}
