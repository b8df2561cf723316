/* int8 convolutions, by XNNPACK and by whatever this processor is given, against plain loops. */
#include <math.h>
#include <stdlib.h>

#include "base/rng.h"
#include "build_config.h"
#include "nn/backend.h"
#include "unit.h"

#define SLACK 128
#define UNTOUCHED 0x55

struct trial {
	struct sc_activations in, out;
	struct sc_convolution_spec spec;
	int8_t *weights;
	int32_t biases[100];
	float scales[100];
};

static int8_t *random_bytes(struct sc_rng *rng, int count)
{
	int8_t *bytes = malloc((size_t)count + SLACK);

	assert_non_null(bytes);
	sc_rng_fill(rng, bytes, (size_t)count + SLACK);
	return bytes;
}

static int size_of(const struct sc_activations *values)
{
	return sc_activations_row_count(values) * values->height;
}

static void choose_trial(struct trial *trial, struct sc_rng *rng)
{
	bool depthwise = sc_rng_int(rng, 0, 1), same = sc_rng_int(rng, 0, 3);
	int side = depthwise ? 3 + 2 * sc_rng_int(rng, 0, 1) : sc_rng_int(rng, 1, 5);
	int stride = sc_rng_int(rng, 1, 2), lost = same ? 1 : side;
	struct sc_activations *in = &trial->in, *out = &trial->out;

	*in = (struct sc_activations){ .precision = SC_PRECISION_INT8 };
	in->width = sc_rng_int(rng, lost, 75);
	in->height = sc_rng_int(rng, lost, 7);
	in->channels = sc_rng_int(rng, 2, depthwise || side == 1 ? 80 : 6);
	in->zero = sc_rng_int(rng, INT8_MIN, INT8_MAX);
	in->data = random_bytes(rng, size_of(in));
	*out = *in;
	out->width = (in->width - lost) / stride + 1;
	out->height = (in->height - lost) / stride + 1;
	out->channels = depthwise ? in->channels : sc_rng_int(rng, 1, 70);
	out->zero = sc_rng_int(rng, INT8_MIN, 100);
	out->data = random_bytes(rng, size_of(out));

	int taps = side * side * (depthwise ? 1 : in->channels);

	trial->weights = random_bytes(rng, taps * out->channels);
	for (int i = 0; i < taps * out->channels; i++)
		trial->weights[i] = (int8_t)sc_max(trial->weights[i], -INT8_MAX);
	for (int c = 0; c < (int)SC_COUNT(trial->biases); c++) {
		trial->biases[c] = sc_rng_int(rng, -20000, 20000);
		trial->scales[c] = (float)(sc_rng_real(rng, 0.001, 0.02) / sqrt(taps));
	}
	trial->spec = (struct sc_convolution_spec){
		depthwise,
		same,
		{ side, side },
		{ stride, stride },
		(float)sc_rng_int(rng, -1, 0),
		INFINITY,
		in,
		out,
		trial->weights,
		trial->biases,
		trial->scales,
	};
}

static int expected(const struct trial *trial, int x, int y, int channel)
{
	const struct sc_activations *in = &trial->in, *out = &trial->out;
	int side = trial->spec.kernel[0], stride = trial->spec.stride[0];
	int left = x * stride - sc_max((out->width - 1) * stride + side - in->width, 0) / 2;
	int top = y * stride - sc_max((out->height - 1) * stride + side - in->height, 0) / 2;
	int sum = trial->biases[channel];

	for (int tap = 0; tap < side * side; tap++) {
		int column = left + tap % side, row = top + tap / side;

		if (column < 0 || column >= in->width || row < 0 || row >= in->height)
			continue;

		const int8_t *pixel = (int8_t *)sc_activations_row(in, row) + column * in->channels;

		if (trial->spec.depthwise)
			sum += (pixel[channel] - in->zero) *
			       trial->weights[tap * in->channels + channel];
		else
			for (int c = 0; c < in->channels; c++)
				sum += (pixel[c] - in->zero) *
				       trial->weights[(channel * side * side + tap) * in->channels +
						      c];
	}
	return sc_clamp((int)lrintf((float)sum * trial->scales[channel]) + out->zero,
			trial->spec.low < 0 ? INT8_MIN : out->zero, INT8_MAX);
}

static void check(const struct trial *trial, struct sc_convolver *convolver,
		  struct pthreadpool *pool, int seed)
{
	const struct sc_activations *out = &trial->out;
	int8_t *got = out->data;

	memset(got, UNTOUCHED, (size_t)size_of(out) + SLACK);
	assert_true(convolver->ops->run(convolver, &trial->in, out, pool));
	sc_backend_park_threads(pool);
	for (int i = 0; i < size_of(out) + SLACK; i++) {
		int pixel = i / out->channels;
		int want = i < size_of(out) ? expected(trial, pixel % out->width,
						       pixel / out->width, i % out->channels)
					    : UNTOUCHED;

		if (got[i] != want)
			fail_msg("seed %d, byte %d: %d, not %d", seed, i, got[i], want);
	}
	sc_convolver_destroy(convolver);
}

static void test_every_convolver_gives_the_bytes_of_plain_loops(void **state)
{
	struct pthreadpool *pool = sc_backend_start_threads(2);

	for (int seed = 1; seed <= 200; seed++) {
		struct sc_rng rng = { (uint64_t)seed };
		struct trial trial;

		choose_trial(&trial, &rng);
		for (int chosen = 0; chosen < 2; chosen++) {
			struct sc_convolver *convolver = NULL;
			int ret = (chosen ? sc_convolver_create : sc_convolver_xnnpack.create)(
				&convolver, &trial.spec, NULL);

			assert_int_equal(ret, SC_HAVE_INFERENCE ? 0 : -ENOTSUP);
			if (convolver)
				check(&trial, convolver, seed % 10 ? NULL : pool, seed);
		}
		free(trial.in.data);
		free(trial.out.data);
		free(trial.weights);
	}
	sc_backend_stop_threads(pool);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_convolver_gives_the_bytes_of_plain_loops),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
