/* The specification of every kernel, and what runs where there is no vector unit. */
#include "dsp/reference/convert.h"
#include "dsp/reference/filter.h"
#include "dsp/reference/mask.h"
#include "dsp/reference/paint.h"
#include "dsp/table.h"

const struct sc_dsp sc_dsp_reference = SC_DSP_TABLE;
