#include "nn/convolver.h"

#include "build_config.h"

#if SC_HAVE_VNNI
#include <sys/platform/x86.h>

static bool suits_vnni(const struct sc_convolution_spec *spec)
{
	int side = spec->kernel[0];

	/* Every processor with VNNI has the BW and VL extensions too. */
	if (!CPU_FEATURE_ACTIVE(AVX512_VNNI) || spec->in->precision != SC_PRECISION_INT8 ||
	    spec->kernel[1] != side || spec->stride[1] != spec->stride[0] || spec->stride[0] > 2)
		return false;
	return spec->depthwise ? side == 3 || side == 5
			       : side * side * spec->in->channels <= SC_VNNI_MAX_PATCH;
}
#endif

int sc_convolver_create(struct sc_convolver **out, const struct sc_convolution_spec *spec,
			struct sc_error *err)
{
#if SC_HAVE_VNNI
	if (suits_vnni(spec))
		return sc_convolver_vnni.create(out, spec, err);
#endif
	return sc_convolver_xnnpack.create(out, spec, err);
}

void sc_convolver_destroy(struct sc_convolver *convolver)
{
	if (convolver)
		convolver->ops->destroy(convolver);
}
