/* Usage: limit CLIP FRAMES. The least that a mode can do: read each frame and write a picture. */
#include <stdlib.h>
#include <string.h>

#include "clip.h"

int main(int argc, char **argv)
{
	static _Alignas(64) uint8_t picture[HEIGHT][2][2 * WIDTH];
	long length = 0;
	const uint8_t *clip = argc == 3 ? map_clip(argv[1], &length) : NULL;

	for (long i = 0; clip && i < strtol(argv[2], NULL, 10); i++) {
		const uint8_t *row = clip + i % length * FRAME_BYTES;

		for (int y = 0; y < HEIGHT; y++, row += sizeof(picture[y][0])) {
			memcpy(picture[y][0], row, sizeof(picture[y][0]));
			memcpy(picture[y][1], row, sizeof(picture[y][1]));
		}
		__asm__ volatile("" : : "r"(picture) : "memory");
	}
	return !clip;
}
