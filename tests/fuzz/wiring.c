/* The small languages of the hardware settings: switches, sensor registers and I2C addresses. */
#include <stdlib.h>
#include <string.h>

#include "io/panel/settings.h"
#include "io/source/ov7670/settings.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	const char *rest = text;
	struct sc_switches switches;
	struct sc_ov7670_step step;
	struct sc_error err;

	if (!text)
		return 0;
	sc_switches_parse(&switches, text, &err);
	sc_i2c_address_parse(text, &err);
	while (sc_ov7670_step_next(&rest, &step, &err) > 0)
		;
	free(text);
	return 0;
}
