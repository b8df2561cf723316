/* The arithmetic that a model runs in. */
#pragma once

/* The first three are the choices of gesture.precision, in order. */
enum sc_precision {
	SC_PRECISION_AUTO,
	SC_PRECISION_FLOAT,
	SC_PRECISION_INT8,
	SC_PRECISION_HALF,
	SC_PRECISION_COUNT,
};

static inline const char *sc_precision_name(enum sc_precision precision)
{
	static const char *const names[SC_PRECISION_COUNT] = { "auto", "float", "int8", "half" };

	return names[precision];
}
