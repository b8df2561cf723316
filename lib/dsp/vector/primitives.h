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

/* For a kernel that is the first to touch a frame. Asking for the rows to come never faults. */
ALWAYS_INLINE void prefetch_beyond(const uint8_t *src)
{
	__builtin_prefetch((const void *)((uintptr_t)src + 2560));
}

/*
 * A row of two bytes a pixel, loaded one vector before it is used. A long kernel that waits for
 * its own loads fills a small processor's queue, and runs a third slower.
 */
struct feed {
	const uint8_t *at, *last;
	bytes next[2];
};

ALWAYS_INLINE struct feed start_feed(const uint8_t *src, int width)
{
	struct feed feed = { src, src };

	if (width >= LANES) {
		feed.last += (width / LANES - 1) * 2 * LANES;
		load_2(feed.next, src);
	}
	return feed;
}

ALWAYS_INLINE void take_2(bytes v[2], struct feed *feed)
{
	v[0] = feed->next[0];
	v[1] = feed->next[1];
	prefetch_beyond(feed->at);
	feed->at += feed->at < feed->last ? 2 * LANES : 0;
	load_2(feed->next, feed->at);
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
