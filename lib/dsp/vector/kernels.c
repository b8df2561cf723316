/* Built once, with the flags of the machine's vector unit. Only dsp.c decides whether it runs. */
#include "dsp/table.h"
#include "dsp/vector/convert.h"
#include "dsp/vector/convolve.h"
#include "dsp/vector/filter.h"
#include "dsp/vector/mask.h"
#include "dsp/vector/paint.h"
#include "dsp/vector/yuyv.h"

const struct sc_dsp SC_DSP_VECTOR = SC_DSP_TABLE;
