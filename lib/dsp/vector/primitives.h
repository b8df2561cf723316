/*
 * Each vector kernel is written once, over these primitives. It does whole vectors, and hands
 * what is left of a row to the reference.
 */
#pragma once

#include <string.h>

#include "dsp/dsp.h"

#ifdef __AVX2__
#include "dsp/vector/avx2.h"
#else
#include "dsp/vector/neon.h"
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

ALWAYS_INLINE void load_planes(bytes v[3], struct sc_planes src, int x)
{
	for (int i = 0; i < 3; i++)
		v[i] = load(src.row[i] + x);
}

/* For a kernel that is the first to touch a frame: asks for the rows to come, which never faults.
 */
ALWAYS_INLINE void load_2_ahead(bytes v[2], const uint8_t *src)
{
	__builtin_prefetch((const void *)((uintptr_t)src + 2560));
	load_2(v, src);
}

ALWAYS_INLINE void store_planes(struct sc_planes dst, int x, bytes a, bytes b, bytes c)
{
	store(dst.row[0] + x, a);
	store(dst.row[1] + x, b);
	store(dst.row[2] + x, c);
}

/* a + (b - a) * weight / 256, for one half. */
ALWAYS_INLINE half mix_half(bytes a, bytes b, bytes weight, int h)
{
	return half_add(widen(a, h),
			half_scale(difference(b, a, h), half_shift_left(widen(weight, h), 7)));
}

ALWAYS_INLINE bytes mix(bytes a, bytes b, bytes weight)
{
	return narrow(mix_half(a, b, weight, 0), mix_half(a, b, weight, 1));
}
