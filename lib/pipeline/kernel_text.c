#include "pipeline/kernel_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

#define ROW_ENDS "/;]"
#define GAPS " ,[\u00a0"
#define EXAMPLE "write 3x3 or 5x5, as in 1 2 1 / 2 4 2 / 1 2 1"
#define MINUS_SIGN 0x2212
#define EN_DASH 0x2013

static int read_weight(int16_t *weight, const char **text, struct sc_error *err)
{
	const char *start = *text, *digits = start;
	uint32_t sign = sc_text_next(&digits);
	bool negative = sign == '-' || sign == MINUS_SIGN || sign == EN_DASH;
	size_t length;
	long value;

	if (!negative && sign != '+')
		digits = start;
	length = strcspn(digits, GAPS ROW_ENDS);
	*text = digits + length;
	if (length == 0 || strspn(digits, "0123456789") != length)
		return sc_refuse(err, EINVAL, "use whole numbers, and the divisor for a fraction",
				 "'%.*s' is not a weight", sc_min((int)(*text - start), 20), start);
	value = strtol(digits, NULL, 10);
	if (value > INT16_MAX)
		return sc_refuse(err, EINVAL, "scale them all down", "the limit of a weight is %d",
				 INT16_MAX);
	*weight = (int16_t)(negative ? -value : value);
	return 0;
}

int sc_weights_parse(struct sc_convolution *kernel, const char *text, struct sc_error *err)
{
	int count = 0, rows = 0, width = 0, row_start = 0;

	memset(kernel, 0, sizeof(*kernel));
	for (;;) {
		text += strspn(text, GAPS);
		if (!strchr(ROW_ENDS, *text)) {
			if (count == SC_COUNT(kernel->weights))
				return sc_refuse(err, EINVAL, EXAMPLE,
						 "there are too many weights");
			if (read_weight(&kernel->weights[count++], &text, err) < 0)
				return -EINVAL;
			continue;
		}
		if (count > row_start && rows++ == 0)
			width = count;
		if (count > row_start && count - row_start != width)
			return sc_refuse(err, EINVAL, EXAMPLE,
					 "row %d has %d weights, and the first has %d", rows,
					 count - row_start, width);
		row_start = count;
		if (!*text++)
			break;
	}
	if (count != 9 && count != 25)
		return sc_refuse(err, EINVAL, EXAMPLE, "the kernel is %dx%d", width, rows);
	kernel->size = count == 9 ? 3 : 5;
	if (rows != 1 && rows != kernel->size)
		return sc_refuse(err, EINVAL, EXAMPLE, "the kernel is %dx%d", width, rows);
	return 0;
}

void sc_weights_format(const struct sc_convolution *kernel, char *text, size_t size)
{
	text[0] = '\0';
	for (int i = 0; i < kernel->size * kernel->size; i++) {
		const char *gap = i % kernel->size ? " " : " / ";

		sc_text_append(text, size, "%s%d", i ? gap : "", kernel->weights[i]);
	}
}
