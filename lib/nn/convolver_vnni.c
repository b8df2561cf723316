/*
 * int8 convolutions for AVX-512 VNNI, where Debian's XNNPACK runs them no faster than float ones.
 *
 * Its one instruction adds, in each of 16 lanes, the products of four unsigned and four signed
 * bytes: a quad of inputs, lifted by 128, and a quad of one output channel's weights.
 */
#include <immintrin.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "nn/backend.h"

#define LANES 16
#define BLOCK (2 * LANES) /* Output channels that are made together. */
#define TILE 12		  /* Output pixels that are made together: their sums fill the registers. */
#define SPAN 32		  /* The same for a depthwise row, whose inputs then stay in the cache. */
#define LIFT 128
#define INLINE static inline __attribute__((always_inline))

/* A lane for each channel of a block, in the order that packing to 16 bits puts right. */
union block {
	__m512i halves[2];
	__m512 real_halves[2];
	int32_t sums[BLOCK];
	float scales[BLOCK];
	int8_t quads[BLOCK][4];
};

enum {
	BIASES,
	SCALES,
	WEIGHTS
};

struct vnni {
	struct sc_convolver base;
	bool depthwise, same_padding;
	int side, stride, quad_count;
	int8_t lowest;
	union block blocks[]; /* For each block of channels: its biases, scales and quads. */
};

struct job {
	const struct vnni *vnni;
	const struct sc_activations *in, *out;
	int top, left; /* Padding. */
};

/* Where the biases, scales and quads of a channel's block begin. */
static int block_of(const struct vnni *vnni, int channel)
{
	return channel / BLOCK * (WEIGHTS + vnni->quad_count);
}

static int lane_of(int channel)
{
	return channel / 4 % 2 * LANES + channel % BLOCK / 8 * 4 + channel % 4;
}

/* A depthwise quad lies down a column of the window. Others follow the input's own order. */
static int place_of(const struct vnni *vnni, int tap)
{
	return vnni->depthwise ? tap % vnni->side * sc_round_up(vnni->side, 4) + tap / vnni->side
			       : tap;
}

static void pack_channel(struct vnni *vnni, const struct sc_convolution_spec *spec, int channel,
			 int taps)
{
	union block *block = vnni->blocks + block_of(vnni, channel);
	const int8_t *weights = spec->weights;
	int32_t bias = ((const int32_t *)spec->biases)[channel];
	int lane = lane_of(channel);

	for (int tap = 0; tap < taps; tap++) {
		int place = place_of(vnni, tap);
		int8_t weight = weights[spec->depthwise ? tap * spec->out->channels + channel
							: channel * taps + tap];

		block[WEIGHTS + place / 4].quads[lane][place % 4] = weight;
		bias -= (spec->in->zero + LIFT) * weight;
	}
	block[BIASES].sums[lane] = bias;
	block[SCALES].scales[lane] = spec->weight_scales[channel];
}

static int create(struct sc_convolver **out, const struct sc_convolution_spec *spec,
		  struct sc_error *err)
{
	int side = spec->kernel[0], channels = spec->out->channels;
	int taps = side * side * (spec->depthwise ? 1 : spec->in->channels);
	int quad_count = spec->depthwise ? side * ((side + 3) / 4) : (taps + 3) / 4;
	int block_count = (channels + BLOCK - 1) / BLOCK * (WEIGHTS + quad_count);
	size_t size = sizeof(struct vnni) + (size_t)block_count * sizeof(union block);
	struct vnni *vnni = aligned_alloc(_Alignof(struct vnni), size);

	if (!vnni)
		return sc_fail_no_memory(err);
	memset(vnni, 0, size);
	vnni->base.ops = &sc_convolver_vnni;
	vnni->depthwise = spec->depthwise;
	vnni->same_padding = spec->same_padding;
	vnni->side = side;
	vnni->stride = spec->stride[0];
	vnni->quad_count = quad_count;
	vnni->lowest = sc_convolution_lowest_byte(spec);
	for (int channel = 0; channel < channels; channel++)
		pack_channel(vnni, spec, channel, taps);
	*out = &vnni->base;
	return 0;
}

static void destroy(struct sc_convolver *convolver)
{
	free(convolver);
}

/* What turns a block's sums into its output. */
struct requantizer {
	__m512 scales[2], highest;
	__m512i zero, lowest;
	__mmask32 channels;
};

INLINE struct requantizer requantizer_of(const struct job *job, const union block *block, int first)
{
	return (struct requantizer){
		.scales = { block[SCALES].real_halves[0], block[SCALES].real_halves[1] },
		.highest = _mm512_set1_ps((float)(INT8_MAX - job->out->zero)),
		.zero = _mm512_set1_epi16((int16_t)job->out->zero),
		.lowest = _mm512_set1_epi16(job->vnni->lowest),
		.channels = UINT32_MAX >> sc_max(first + BLOCK - job->out->channels, 0),
	};
}

INLINE __m512i scale_half(const struct requantizer *by, int half, __m512i sums)
{
	return _mm512_cvtps_epi32(_mm512_min_ps(
		_mm512_mul_ps(_mm512_cvtepi32_ps(sums), by->scales[half]), by->highest));
}

INLINE void requantize(int8_t *dst, const struct requantizer *by, __m512i low, __m512i high)
{
	__m512i steps = _mm512_packs_epi32(scale_half(by, 0, low), scale_half(by, 1, high));

	steps = _mm512_max_epi16(_mm512_adds_epi16(steps, by->zero), by->lowest);
	_mm256_mask_storeu_epi8(dst, by->channels, _mm512_cvtepi16_epi8(steps));
}

/* Lifts count inputs, or pads if src is NULL. Spoils up to a vector beyond the end it returns. */
INLINE uint8_t *append(uint8_t *dst, const int8_t *src, int count, __m512i padding)
{
	for (int i = 0; i < count; i += (int)sizeof(padding))
		_mm512_storeu_si512(dst + i,
				    _mm512_xor_si512(src ? _mm512_loadu_si512(src + i) : padding,
						     _mm512_set1_epi8(INT8_MIN)));
	return dst + count;
}

/* Appends the window whose first pixel is at left and top, in the order of its weights. */
INLINE uint8_t *gather_patch(uint8_t *dst, const struct sc_activations *in, int left, int top,
			     int side)
{
	const __m512i padding = _mm512_set1_epi8((char)in->zero);
	const int before = sc_max(-left, 0), after = sc_max(left + side - in->width, 0);
	const int pitch = sc_activations_row_count(in);
	const int8_t *data = in->data;
	int at = top * pitch + (left + before) * in->channels;

	if (!before && !after && top >= 0 && top + side <= in->height) {
		for (int i = 0; i < side; i++)
			dst = append(dst, data + at + i * pitch, side * in->channels, padding);
		return dst;
	}
	for (int y = top; y < top + side; y++, at += pitch) {
		dst = append(dst, NULL, before * in->channels, padding);
		dst = append(dst, y >= 0 && y < in->height ? data + at : NULL,
			     (side - before - after) * in->channels, padding);
		dst = append(dst, NULL, after * in->channels, padding);
	}
	return dst;
}

/* A patch's last quad may run into the next patch, but with no weight. */
INLINE void multiply_block(const struct job *job, const uint8_t *patches, int8_t *dst, int count,
			   int first)
{
	const int quad_count = job->vnni->quad_count, channels = job->out->channels;
	const ptrdiff_t size = job->vnni->side * job->vnni->side * job->in->channels;
	const union block *block = job->vnni->blocks + block_of(job->vnni, first);
	__m512i low[TILE], high[TILE];

	for (int i = 0; i < TILE; i++) {
		low[i] = block[BIASES].halves[0];
		high[i] = block[BIASES].halves[1];
	}
	for (int q = 0; q < quad_count; q++, patches += 4) {
		for (int i = 0; i < TILE; i++) {
			__m512i quad = _mm512_broadcastd_epi32(_mm_loadu_si32(patches + i * size));

			low[i] = _mm512_dpbusd_epi32(low[i], quad, block[WEIGHTS + q].halves[0]);
			high[i] = _mm512_dpbusd_epi32(high[i], quad, block[WEIGHTS + q].halves[1]);
		}
	}

	const struct requantizer by = requantizer_of(job, block, first);

#pragma GCC unroll 12
	for (int i = 0; i < TILE; i++)
		if (i < count)
			requantize(dst + i * channels + first, &by, low[i], high[i]);
}

/* The sums that a short last tile makes from no patch are not stored. */
static void convolve_tile(void *context, size_t index)
{
	const struct job *job = context;
	const struct sc_activations in = *job->in, out = *job->out;
	const int side = job->vnni->side, stride = job->vnni->stride, start = (int)index * TILE;
	const int count = sc_min(out.width * out.height - start, TILE);
	_Alignas(__m512i) uint8_t patches[TILE * SC_VNNI_MAX_PATCH + sizeof(__m512i)];
	uint8_t *end = patches;

	if (side == 1 && stride == 1) {
		append(patches, (int8_t *)in.data + start * in.channels, count * in.channels,
		       _mm512_setzero_si512());
	} else {
		for (int i = 0, x = start % out.width, y = start / out.width; i < count; i++) {
			end = gather_patch(end, &in, x * stride - job->left, y * stride - job->top,
					   side);
			x = x + 1 < out.width ? x + 1 : 0;
			y += x == 0;
		}
	}
	for (int first = 0; first < out.channels; first += BLOCK)
		multiply_block(job, patches, (int8_t *)out.data + start * out.channels, count,
			       first);
}

/* One block of the rows that a row of windows covers. */
struct window_rows {
	const int8_t *starts[5];
	int steps[5]; /* From pixel to pixel; 0 in padding. */
};

/* Two rows' inputs, lifted, side by side in each 16 bits. Rows beyond the window have no weight. */
INLINE __m512i load_pair(const struct window_rows *rows, int x, int row, int side)
{
	__m512i pair = _mm512_setzero_si512();

	for (int i = row; i < sc_min(row + 2, side); i++) {
		__m256i bytes = _mm256_loadu_epi8(rows->starts[i] + x * rows->steps[i]);

		pair |= _mm512_slli_epi16(_mm512_cvtepu8_epi16(bytes), 8 * (unsigned)(i - row));
	}
	return pair ^ _mm512_set1_epi8(INT8_MIN);
}

/* Each column of inputs is turned into quads once, for all the windows that it is in. */
INLINE void convolve_span(const struct job *job, const struct window_rows *rows,
			  int8_t *restrict dst, int start, int first, int side)
{
	const int depth = (side + 3) / 4, stride = job->vnni->stride;
	const int count = sc_min(job->out->width - start, SPAN), channels = job->out->channels;
	const int left = start * stride - job->left, width = job->in->width;
	const union block *block = job->vnni->blocks + block_of(job->vnni, first);
	const struct requantizer by = requantizer_of(job, block, first);
	const __m512i padding = _mm512_set1_epi8((char)(job->in->zero + LIFT));
	__m512i quads[(2 * SPAN + 3) * 2][2];

	for (int i = 0; i < (count - 1) * stride + side; i++) {
		bool inside = left + i >= 0 && left + i < width;

		for (int q = 0; q < depth; q++) {
			__m512i upper = inside ? load_pair(rows, left + i, 4 * q, side) : padding;
			__m512i lower =
				inside ? load_pair(rows, left + i, 4 * q + 2, side) : padding;

			quads[i * depth + q][0] = _mm512_unpacklo_epi16(upper, lower);
			quads[i * depth + q][1] = _mm512_unpackhi_epi16(upper, lower);
		}
	}
	for (int i = 0; i < count; i++) {
		__m512i(*window)[2] = quads + i * stride * depth;
		__m512i low = block[BIASES].halves[0], high = block[BIASES].halves[1];

		for (int q = 0; q < side * depth; q++) {
			low = _mm512_dpbusd_epi32(low, window[q][0], block[WEIGHTS + q].halves[0]);
			high = _mm512_dpbusd_epi32(high, window[q][1],
						   block[WEIGHTS + q].halves[1]);
		}
		requantize(dst + (start + i) * channels + first, &by, low, high);
	}
}

INLINE void convolve_depthwise(const struct job *job, int y, int side)
{
	const struct sc_activations *in = job->in;
	int8_t padding[BLOCK], *dst = sc_activations_row(job->out, y);
	struct window_rows rows;

	memset(padding, in->zero, sizeof(padding));
	for (int first = 0; first < in->channels; first += BLOCK) {
		for (int i = 0, row = y * job->vnni->stride - job->top; i < side; i++, row++) {
			bool inside = row >= 0 && row < in->height;

			rows.starts[i] =
				inside ? (int8_t *)sc_activations_row(in, row) + first : padding;
			rows.steps[i] = inside ? in->channels : 0;
		}
		for (int start = 0; start < job->out->width; start += SPAN)
			convolve_span(job, &rows, dst, start, first, side);
	}
}

static void convolve_depthwise_row(void *context, size_t y)
{
	const struct job *job = context;

	if (job->vnni->side == 3)
		convolve_depthwise(job, (int)y, 3);
	else
		convolve_depthwise(job, (int)y, 5);
}

/* As TensorFlow pads: an odd pixel goes after. */
static int padding_before(const struct vnni *vnni, int in, int out)
{
	return vnni->same_padding ? sc_max((out - 1) * vnni->stride + vnni->side - in, 0) / 2 : 0;
}

static bool run(struct sc_convolver *convolver, const struct sc_activations *in,
		const struct sc_activations *out, struct pthreadpool *pool)
{
	const struct vnni *vnni = SC_CONTAINER_OF(convolver, struct vnni, base);
	struct job job = { vnni, in, out, padding_before(vnni, in->height, out->height),
			   padding_before(vnni, in->width, out->width) };

	if (vnni->depthwise)
		sc_backend_for_each(pool, convolve_depthwise_row, &job, out->height);
	else
		sc_backend_for_each(pool, convolve_tile, &job,
				    (out->width * out->height + TILE - 1) / TILE);
	return true;
}

const struct sc_convolver_ops sc_convolver_vnni = { create, destroy, run };
