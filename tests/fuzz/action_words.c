/* The text of an action's run, key and payload. */
#include <stdlib.h>
#include <string.h>

#include "actions/argv.h"
#include "actions/chord.h"
#include "actions/kind.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text = strndup((const char *)bytes, size), expanded[SC_RUN_LINE_SIZE];
	struct sc_argv argv;

	if (!text)
		return 0;
	/* As its own home, the text makes ~/ as long as it can be. */
	if (sc_argv_parse(&argv, text, text, NULL) == 0)
		for (char **word = argv.words; *word; word++)
			if (*word + strlen(*word) >= argv.text + sizeof(argv.text))
				abort();
	if (size % 16 == 0) /* A wrong key costs a search of them all. */
		sc_chord_parse(&(struct sc_chord){ 0 }, text, NULL);
	sc_act_expand(&(struct sc_act){ .dial = 100 }, text, expanded, sizeof(expanded));
	if (strlen(expanded) > strlen(text))
		abort();
	free(text);
	return 0;
}
