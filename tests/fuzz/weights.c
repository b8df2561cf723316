/* A kernel's weights as text; what is accepted must read back, and run alike on every path. */
#include "pipeline/kernel_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/rng.h"

#define WIDTH 70
#define REACH (SC_CONVOLUTION_MAX_SIZE / 2)

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static bool paths_agree(struct sc_convolution *kernel, struct sc_rng *rng)
{
	uint8_t pixels[SC_CONVOLUTION_MAX_SIZE][WIDTH + 2 * REACH], plain[WIDTH], fast[WIDTH];
	const uint8_t *rows[SC_CONVOLUTION_MAX_SIZE];

	for (int y = 0; y < SC_CONVOLUTION_MAX_SIZE; y++) {
		rows[y] = pixels[y] + REACH;
		for (int x = 0; x < WIDTH + 2 * REACH; x++)
			pixels[y][x] = (uint8_t)sc_min(sc_rng_int(rng, 0, 400), 255);
	}
	kernel->divisor = sc_rng_int(rng, 1, 1 << sc_rng_int(rng, 0, 19));
	kernel->offset = sc_rng_int(rng, -300, 300);
	sc_dsp_reference.convolve(plain, rows, WIDTH, kernel);
	sc_dsp_select(sc_cpu_flags())->convolve(fast, rows, WIDTH, kernel);
	return memcmp(plain, fast, WIDTH) == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text = strndup((const char *)bytes, size), tidy[256];
	struct sc_convolution kernel, again;
	struct sc_error err;

	if (text && sc_weights_parse(&kernel, text, &err) == 0) {
		sc_weights_format(&kernel, tidy, sizeof(tidy));
		if (sc_weights_parse(&again, tidy, &err) < 0 || again.size != kernel.size ||
		    memcmp(again.weights, kernel.weights, sizeof(kernel.weights)) != 0 ||
		    !paths_agree(&kernel, &(struct sc_rng){ size }))
			abort();
	}
	free(text);
	return 0;
}
