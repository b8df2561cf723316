/* The vector primitives on NEON, 64-bit and 32-bit. */
#pragma once

#include <arm_neon.h>
#include <stdint.h>

#define SC_DSP_VECTOR sc_dsp_neon
#define LANES 16

/* LANES unsigned bytes. A mask has 255 for true and 0 for false. */
typedef uint8x16_t bytes;
/* Half as many signed words. Half h, 0 or 1, of some bytes goes back to its place by narrow. */
typedef int16x8_t half;

#define load(src) vld1q_u8((const uint8_t *)(src))
#define store(dst, v) vst1q_u8((uint8_t *)(dst), v)
#define load_table vld1q_u8 /* Sixteen bytes for lookup. */
#define splat(value) vdupq_n_u8((uint8_t)(value))
#define bit_and vandq_u8
#define bit_or vorrq_u8
#define bit_xor veorq_u8
#define least vminq_u8
#define greatest vmaxq_u8
#define add vaddq_u8
#define subtract vsubq_u8
#define add_clipped vqaddq_u8
#define subtract_clipped vqsubq_u8
#define average vrhaddq_u8 /* Rounded up. */
#define distance vabdq_u8
#define equal vceqq_u8
#define at_least vcgeq_u8
#define shift_left vshlq_n_u8
#define shift_right vshrq_n_u8
#define shift_left_64(v, n) vreinterpretq_u8_u64(vshlq_n_u64(vreinterpretq_u64_u8(v), n))
#define shift_right_64(v, n) vreinterpretq_u8_u64(vshrq_n_u64(vreinterpretq_u64_u8(v), n))

#define half_splat(value) vdupq_n_s16((int16_t)(value))
#define half_add vaddq_s16
#define half_subtract vsubq_s16
#define half_abs vabsq_s16
#define half_greatest vmaxq_s16
#define half_multiply vmulq_s16
#define half_scale vqrdmulhq_s16				    /* a * b / 32768, rounded. */
#define half_multiply_high(a, b) vshrq_n_s16(vqdmulhq_s16(a, b), 1) /* a * b >> 16 */
#define half_shift_left vshlq_n_s16
#define half_shift_right vshrq_n_s16
#define half_shift_right_unsigned(v, n) \
	vreinterpretq_s16_u16(vshrq_n_u16(vreinterpretq_u16_s16(v), n))
#define half_greater(a, b) vreinterpretq_s16_u16(vcgtq_s16(a, b))
#define half_and vandq_s16
#define half_or vorrq_s16

/* Each index is below 16. */
static inline bytes lookup(bytes table, bytes index)
{
#ifdef __aarch64__
	return vqtbl1q_u8(table, index);
#else
	uint8x8x2_t parts = { { vget_low_u8(table), vget_high_u8(table) } };

	return vcombine_u8(vtbl2_u8(parts, vget_low_u8(index)),
			   vtbl2_u8(parts, vget_high_u8(index)));
#endif
}

static inline uint8x8_t part(bytes v, int h)
{
	return h ? vget_high_u8(v) : vget_low_u8(v);
}

static inline half widen(bytes v, int h)
{
	return vreinterpretq_s16_u16(vmovl_u8(part(v, h)));
}

/* Clips to 0..255. */
static inline bytes narrow(half low, half high)
{
	return vcombine_u8(vqmovun_s16(low), vqmovun_s16(high));
}

/* (v - 128) * 256, as struct sc_transform wants it. */
static inline half centered(bytes v, int h)
{
	return vshll_n_s8(vreinterpret_s8_u8(part(bit_xor(v, splat(128)), h)), 8);
}

/* Divides by 32, rounding down, and clips. */
static inline bytes narrow_32nds(half low, half high)
{
	return vcombine_u8(vqshrun_n_s16(low, 5), vqshrun_n_s16(high, 5));
}

/* Each pair of bytes as a word; and back from a word for each of the two. */
#define as_words vreinterpretq_s16_u8

static inline bytes narrow_32nds_of_pairs(half even, half odd)
{
	static const uint8_t zip[16] = { 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15 };

	return lookup(narrow_32nds(even, odd), load(zip));
}

static inline bytes narrow_masks(half low, half high)
{
	return vuzpq_u8(vreinterpretq_u8_s16(low), vreinterpretq_u8_s16(high)).val[0];
}

static inline half difference(bytes a, bytes b, int h)
{
	return vreinterpretq_s16_u16(vsubl_u8(part(a, h), part(b, h)));
}

/* The weights are constants from 0 whose sum is at most 128. */
static inline half weigh(bytes a, int a_weight, bytes b, int b_weight, int h)
{
	if (a_weight == 1 && b_weight == 1)
		return vreinterpretq_s16_u16(vaddl_u8(part(a, h), part(b, h)));
	return vreinterpretq_s16_u16(vmlal_u8(vmull_u8(part(a, h), vdup_n_u8((uint8_t)a_weight)),
					      part(b, h), vdup_n_u8((uint8_t)b_weight)));
}

/* Of LANES pairs of bytes, those that make half h. */
static inline bytes load_pairs(const uint8_t *src, int h)
{
	return load(src + LANES * h);
}

#define pair_sums(v) vreinterpretq_s16_u16(vpaddlq_u8(v))

/* The table in which half h of a vector of taps looks up its pixels. */
static inline bytes load_groups(const uint8_t *src, const uint16_t *base, int h)
{
	return load(src + base[h]);
}

/* a b c d becomes a a c c, or b b d d. */
static inline bytes repeat_even(bytes v)
{
	return vtrnq_u8(v, v).val[0];
}

static inline bytes repeat_odd(bytes v)
{
	return vtrnq_u8(v, v).val[1];
}

/* LANES / 2 bytes, each twice. */
static inline bytes load_repeated(const uint8_t *src)
{
	uint8x8_t once = vld1_u8(src);
	bytes both = vcombine_u8(once, once);

	return vzipq_u8(both, both).val[0];
}

/* LANES pixels of interleaved channels, a channel to a vector. */
static inline void load_2(bytes v[2], const uint8_t *src)
{
	uint8x16x2_t all = vld2q_u8(src);

	v[0] = all.val[0];
	v[1] = all.val[1];
}

static inline void load_3(bytes v[3], const uint8_t *src)
{
	uint8x16x3_t all = vld3q_u8(src);

	for (int i = 0; i < 3; i++)
		v[i] = all.val[i];
}

static inline void load_3_of_4(bytes v[3], const uint8_t *src)
{
	uint8x16x4_t all = vld4q_u8(src);

	for (int i = 0; i < 3; i++)
		v[i] = all.val[i];
}

static inline void store_xrgb(uint32_t *dst, bytes r, bytes g, bytes b)
{
	vst4q_u8((uint8_t *)dst, ((uint8x16x4_t){ { b, g, r, splat(0) } }));
}

/* LANES bytes, or LANES bits, to as many XRGB pixels. */
static inline void store_gray(uint32_t *dst, bytes gray)
{
	static const uint32_t first[4] = { 0, 0x01010101, 0x02020202, 0x03030303 };

	for (int i = 0; i < LANES; i += 4)
		store(dst + i, lookup(gray, add(load(first), splat(i))));
}

static inline void spread_bits(uint32_t *dst, const uint8_t *bits)
{
	static const uint32_t first[4] = { 1, 2, 4, 8 };
	uint32x4_t all = vdupq_n_u32((uint32_t)(bits[0] | bits[1] << 8));

	for (int i = 0; i < LANES; i += 4)
		store(dst + i, vreinterpretq_u8_u32(vtstq_u32(
				       all, vshlq_u32(vld1q_u32(first), vdupq_n_s32(i)))));
}

/* Lane i of a mask becomes bit i. */
static inline uint32_t to_bits(bytes mask)
{
	static const uint8_t place[16] = {
		1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128
	};
	bytes bits = bit_and(mask, load(place));
	uint8x8_t sums = vpadd_u8(part(bits, 0), part(bits, 1));

	sums = vpadd_u8(sums, sums);
	sums = vpadd_u8(sums, sums);
	return vget_lane_u16(vreinterpret_u16_u8(sums), 0);
}

/* LANES bits to a mask. */
static inline bytes from_bits(const uint8_t *bits)
{
	uint8x8_t place = vcreate_u8(0x8040201008040201);

	return vtstq_u8(vcombine_u8(vld1_dup_u8(bits), vld1_dup_u8(bits + 1)),
			vcombine_u8(place, place));
}

/* On a half's words, taken as unsigned. The shift's count need not be a constant. */
#define AS_UNSIGNED(op, a, b) \
	vreinterpretq_s16_u16(op(vreinterpretq_u16_s16(a), vreinterpretq_u16_s16(b)))
#define unsigned_add_clipped(a, b) AS_UNSIGNED(vqaddq_u16, a, b)
#define unsigned_subtract_clipped(a, b) AS_UNSIGNED(vqsubq_u16, a, b)
#define unsigned_least(a, b) AS_UNSIGNED(vminq_u16, a, b)
#define unsigned_shift_right(v, n) \
	vreinterpretq_s16_u16(vshlq_u16(vreinterpretq_u16_s16(v), half_splat(-(n))))

static inline half unsigned_multiply_high(half a, half b)
{
	uint16x8_t x = vreinterpretq_u16_s16(a), y = vreinterpretq_u16_s16(b);
	uint32x4_t low = vmull_u16(vget_low_u16(x), vget_low_u16(y));
	uint32x4_t high = vmull_u16(vget_high_u16(x), vget_high_u16(y));

	return vuzpq_s16(vreinterpretq_s16_u32(low), vreinterpretq_s16_u32(high)).val[1];
}

/* add_pair adds a - PAIR_CENTER and b - PAIR_CENTER, by weights from -64 to 64. The sum wraps. */
#define PAIR_CENTER 128

struct pair_weights {
	int8x8_t a, b;
};

static inline struct pair_weights make_pair_weights(int a, int b)
{
	return (struct pair_weights){ vdup_n_s8((int8_t)a), vdup_n_s8((int8_t)b) };
}

static inline half add_pair(half sum, bytes a, bytes b, const struct pair_weights *weights, int h)
{
	sum = vmlal_s8(sum, vreinterpret_s8_u8(part(bit_xor(a, splat(128)), h)), weights->a);
	return vmlal_s8(sum, vreinterpret_s8_u8(part(bit_xor(b, splat(128)), h)), weights->b);
}

/* Half of a half, as 32-bit numbers, on which C's operators work. */
typedef int32x4_t quarter;

static inline void add_wide_pair(quarter sum[2], bytes a, bytes b, const int16_t weights[2], int h)
{
	half pair[2] = { widen(a, h), widen(b, h) };

	for (int i = 0; i < 2; i++) {
		sum[0] = vmlal_n_s16(sum[0], vget_low_s16(pair[i]), weights[i]);
		sum[1] = vmlal_n_s16(sum[1], vget_high_s16(pair[i]), weights[i]);
	}
}

/* Rounded toward zero. */
#define quarter_scale(v, factor) vcvtq_s32_f32(vmulq_n_f32(vcvtq_f32_s32(v), factor))
#define narrow_quarters(low, high) vcombine_s16(vqmovn_s32(low), vqmovn_s32(high))
