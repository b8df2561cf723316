#include "io/bus/names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

int sc_hex_byte_next(const char **text)
{
	char *end;
	unsigned long value;

	if (!isxdigit((unsigned char)**text))
		return -1;
	value = strtoul(*text, &end, 16);
	if (value > 0xff)
		return -1;
	*text = end;
	return (int)value;
}

int sc_i2c_address_parse(const char *text, struct sc_error *err)
{
	const char *rest = text;
	int address = sc_hex_byte_next(&rest);

	if (*rest || address < 0x08 || address > 0x77)
		return sc_refuse(err, EINVAL, "give it as i2cdetect shows it, from 0x08 to 0x77",
				 "'%s' is not an I2C address", text);
	return address;
}

int sc_i2c_address_check(char *text, size_t size, struct sc_error *err)
{
	int address = sc_i2c_address_parse(text, err);

	if (address < 0)
		return address;
	snprintf(text, size, "0x%02x", (unsigned)address);
	return 0;
}
