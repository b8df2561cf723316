#include "dsp/dsp.h"

#include "build_config.h"

#if SC_HAVE_NEON && defined(__arm__)
#include <sys/auxv.h>
#endif

extern const struct sc_dsp sc_dsp_avx2, sc_dsp_neon;

unsigned sc_cpu_flags(void)
{
#if SC_HAVE_AVX2
	return __builtin_cpu_supports("avx2") ? SC_CPU_AVX2 : 0;
#elif SC_HAVE_NEON && defined(__arm__)
	/* The Pi 1 and Zero have none. */
	return getauxval(AT_HWCAP) & HWCAP_ARM_NEON ? SC_CPU_NEON : 0;
#elif SC_HAVE_NEON
	return SC_CPU_NEON;
#else
	return 0;
#endif
}

const struct sc_dsp *sc_dsp_select(unsigned cpu_flags)
{
#if SC_HAVE_AVX2
	if (cpu_flags & SC_CPU_AVX2)
		return &sc_dsp_avx2;
#elif SC_HAVE_NEON
	if (cpu_flags & SC_CPU_NEON)
		return &sc_dsp_neon;
#endif
	return &sc_dsp_reference;
}

const char *sc_cpu_flags_name(unsigned cpu_flags)
{
	return cpu_flags & SC_CPU_AVX2 ? "avx2" : cpu_flags & SC_CPU_NEON ? "neon" : "off";
}
