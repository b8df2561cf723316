/* The vector primitives on AVX2. neon.h has the same ones, and says what each does. */
#pragma once

#include <immintrin.h>
#include <stdint.h>
#include <string.h>

#define SC_DSP_VECTOR sc_dsp_avx2
#define LANES 32

typedef __m256i bytes;
typedef __m256i half; /* Each half holds eight words from each 128-bit lane. */

/* The empty asm stops gcc from repeating an unaligned load for each use of its value. */
static inline bytes load(const void *src)
{
	bytes v = _mm256_loadu_si256(src);

	__asm__("" : "+x"(v));
	return v;
}

static inline bytes load_table(const uint8_t *src)
{
	return _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)src));
}

static inline bytes load_lanes(const uint8_t *low, const uint8_t *high)
{
	return _mm256_loadu2_m128i((const void *)high, (const void *)low);
}

#define store(dst, v) _mm256_storeu_si256((void *)(dst), v)
#define splat(value) _mm256_set1_epi8((char)(value))
#define bit_and _mm256_and_si256
#define bit_or _mm256_or_si256
#define bit_xor _mm256_xor_si256
#define least _mm256_min_epu8
#define greatest _mm256_max_epu8
#define add _mm256_add_epi8
#define subtract _mm256_sub_epi8
#define add_clipped _mm256_adds_epu8
#define subtract_clipped _mm256_subs_epu8
#define average _mm256_avg_epu8
#define equal _mm256_cmpeq_epi8
#define lookup _mm256_shuffle_epi8
#define shift_left(v, n) bit_and(_mm256_slli_epi16(v, n), splat(0xff << (n)&0xff))
#define shift_right(v, n) bit_and(_mm256_srli_epi16(v, n), splat(0xff >> (n)))
#define shift_left_64 _mm256_slli_epi64
#define shift_right_64 _mm256_srli_epi64

static inline bytes distance(bytes a, bytes b)
{
	return bit_or(subtract_clipped(a, b), subtract_clipped(b, a));
}

static inline bytes at_least(bytes a, bytes b)
{
	return equal(greatest(a, b), a);
}

#define half_splat(value) _mm256_set1_epi16((short)(value))
#define half_add _mm256_add_epi16
#define half_subtract _mm256_sub_epi16
#define half_abs _mm256_abs_epi16
#define half_greatest _mm256_max_epi16
#define half_multiply _mm256_mullo_epi16
#define half_scale _mm256_mulhrs_epi16
#define half_multiply_high _mm256_mulhi_epi16
#define half_shift_left _mm256_slli_epi16
#define half_shift_right _mm256_srai_epi16
#define half_shift_right_unsigned _mm256_srli_epi16
#define half_greater _mm256_cmpgt_epi16
#define half_and _mm256_and_si256
#define half_or _mm256_or_si256
#define narrow _mm256_packus_epi16
#define narrow_masks _mm256_packs_epi16

static inline half interleave(bytes a, bytes b, int h)
{
	return h ? _mm256_unpackhi_epi8(a, b) : _mm256_unpacklo_epi8(a, b);
}

static inline half widen(bytes v, int h)
{
	return interleave(v, _mm256_setzero_si256(), h);
}

static inline half weigh(bytes a, int a_weight, bytes b, int b_weight, int h)
{
	return _mm256_maddubs_epi16(interleave(a, b, h),
				    half_splat((b_weight & 0xff) << 8 | (a_weight & 0xff)));
}

static inline half difference(bytes a, bytes b, int h)
{
	return weigh(a, 1, b, -1, h);
}

static inline half centered(bytes v, int h)
{
	return interleave(_mm256_setzero_si256(), bit_xor(v, splat(128)), h);
}

static inline bytes narrow_32nds(half low, half high)
{
	return narrow(half_shift_right(low, 5), half_shift_right(high, 5));
}

static inline bytes load_pairs(const uint8_t *src, int h)
{
	return load_lanes(src + 16 * h, src + 32 + 16 * h);
}

#define pair_sums(v) _mm256_maddubs_epi16(v, splat(1))

static inline bytes load_groups(const uint8_t *src, const uint16_t *base, int h)
{
	return load_lanes(src + base[h], src + base[2 + h]);
}

static inline bytes pattern(uint64_t low, uint64_t high)
{
	return _mm256_set_epi64x((long long)high, (long long)low, (long long)high, (long long)low);
}

static inline bytes repeat_even(bytes v)
{
	return lookup(v, pattern(0x0606040402020000, 0x0e0e0c0c0a0a0808));
}

static inline bytes repeat_odd(bytes v)
{
	return lookup(v, pattern(0x0707050503030101, 0x0f0f0d0d0b0b0909));
}

#define as_words(v) (v)

static inline bytes narrow_32nds_of_pairs(half even, half odd)
{
	return lookup(narrow_32nds(even, odd), pattern(0x0b030a0209010800, 0x0f070e060d050c04));
}

static inline bytes load_repeated(const uint8_t *src)
{
	return repeat_even(_mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)src)));
}

static inline void load_2(bytes v[2], const uint8_t *src)
{
	bytes apart = pattern(0x0e0c0a0806040200, 0x0f0d0b0907050301);
	bytes a = lookup(load_pairs(src, 0), apart), b = lookup(load_pairs(src, 1), apart);

	v[0] = _mm256_unpacklo_epi64(a, b);
	v[1] = _mm256_unpackhi_epi64(a, b);
}

/* Each lane of quad[i] holds four pixels, sorted by channel. */
static inline void transpose(bytes v[3], const bytes quad[4])
{
	bytes a = _mm256_unpacklo_epi32(quad[0], quad[1]);
	bytes b = _mm256_unpacklo_epi32(quad[2], quad[3]);

	v[0] = _mm256_unpacklo_epi64(a, b);
	v[1] = _mm256_unpackhi_epi64(a, b);
	v[2] = _mm256_unpacklo_epi64(_mm256_unpackhi_epi32(quad[0], quad[1]),
				     _mm256_unpackhi_epi32(quad[2], quad[3]));
}

static inline void load_3(bytes v[3], const uint8_t *src)
{
	bytes apart = pattern(0x0a07040109060300, 0x0b080502);
	/* The last load starts four bytes early, so as not to run past the end. */
	bytes quad[4] = { lookup(load_lanes(src, src + 48), apart),
			  lookup(load_lanes(src + 12, src + 60), apart),
			  lookup(load_lanes(src + 24, src + 72), apart),
			  lookup(load_lanes(src + 32, src + 80), add(apart, splat(4))) };

	transpose(v, quad);
}

static inline void load_3_of_4(bytes v[3], const uint8_t *src)
{
	bytes apart = pattern(0x0d0905010c080400, 0x0e0a0602), quad[4];

	for (int i = 0; i < 4; i++)
		quad[i] = lookup(load_lanes(src + 16 * i, src + 64 + 16 * i), apart);
	transpose(v, quad);
}

static inline void store_xrgb(uint32_t *dst, bytes r, bytes g, bytes b)
{
	for (int h = 0; h < 2; h++) {
		half bg = interleave(b, g, h), rx = widen(r, h);
		bytes low = _mm256_unpacklo_epi16(bg, rx), high = _mm256_unpackhi_epi16(bg, rx);

		store(dst + 8 * h, _mm256_permute2x128_si256(low, high, 0x20));
		store(dst + 8 * h + 16, _mm256_permute2x128_si256(low, high, 0x31));
	}
}

static inline void store_gray(uint32_t *dst, bytes v)
{
	bytes first = _mm256_setr_epi32(0, 0x01010101, 0x02020202, 0x03030303, 0x04040404,
					0x05050505, 0x06060606, 0x07070707);
	bytes lanes[2] = { _mm256_permute2x128_si256(v, v, 0x00),
			   _mm256_permute2x128_si256(v, v, 0x11) };

	for (int i = 0; i < 2; i++) {
		store(dst + 16 * i, lookup(lanes[i], first));
		store(dst + 16 * i + 8, lookup(lanes[i], add(first, splat(8))));
	}
}

static inline void spread_bits(uint32_t *dst, const uint8_t *bits)
{
	bytes shifts = _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24);
	int word;

	/* x86 reads a line before it writes it, and here there is no work to hide that behind. */
	for (uintptr_t ahead = 2560; ahead < 2560 + 4 * LANES; ahead += 64)
		__builtin_prefetch((const void *)((uintptr_t)dst + ahead));
	memcpy(&word, bits, sizeof(word));
	for (int i = 0; i < LANES; i += 8) {
		bytes tops = _mm256_sllv_epi32(_mm256_set1_epi32(word),
					       _mm256_sub_epi32(shifts, _mm256_set1_epi32(i)));

		store(dst + i, _mm256_srai_epi32(tops, 31));
	}
}

static inline uint32_t to_bits(bytes mask)
{
	return (uint32_t)_mm256_movemask_epi8(mask);
}

static inline bytes from_bits(const uint8_t *bits)
{
	bytes place = pattern(0x8040201008040201, 0x8040201008040201);
	bytes which =
		_mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
	int word;

	memcpy(&word, bits, sizeof(word));
	return equal(bit_and(lookup(_mm256_set1_epi32(word), which), place), place);
}

#define unsigned_add_clipped _mm256_adds_epu16
#define unsigned_subtract_clipped _mm256_subs_epu16
#define unsigned_least _mm256_min_epu16
#define unsigned_multiply_high _mm256_mulhi_epu16
#define unsigned_shift_right(v, n) _mm256_srl_epi16(v, _mm_cvtsi32_si128(n))

#define PAIR_CENTER 0

struct pair_weights {
	half both;
};

static inline struct pair_weights make_pair_weights(int a, int b)
{
	return (struct pair_weights){ half_splat((b & 0xff) << 8 | (a & 0xff)) };
}

static inline half add_pair(half sum, bytes a, bytes b, const struct pair_weights *weights, int h)
{
	return half_add(sum, _mm256_maddubs_epi16(interleave(a, b, h), weights->both));
}

typedef int32_t quarter __attribute__((vector_size(LANES)));

static inline void add_wide_pair(quarter sum[2], bytes a, bytes b, const int16_t weights[2], int h)
{
	int both;

	memcpy(&both, weights, sizeof(both));
	for (int q = 0; q < 2; q++)
		sum[q] += (quarter)_mm256_madd_epi16(widen(interleave(a, b, h), q),
						     _mm256_set1_epi32(both));
}

static inline quarter quarter_scale(quarter v, float factor)
{
	return (quarter)_mm256_cvttps_epi32(_mm256_cvtepi32_ps((__m256i)v) *
					    _mm256_set1_ps(factor));
}

#define narrow_quarters(low, high) _mm256_packs_epi32((__m256i)(low), (__m256i)(high))
