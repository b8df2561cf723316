/* Maps a raw 640x480 YUYV clip, as saccaded does, for the programs that it is measured against. */
#pragma once

#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>

enum {
	WIDTH = 640,
	HEIGHT = 480,
	FRAME_BYTES = 2 * WIDTH * HEIGHT
};

/* Returns NULL after saying why. */
static inline uint8_t *map_clip(const char *path, long *frames)
{
	int fd = open(path, O_RDONLY);
	void *bytes = MAP_FAILED;
	struct stat info;

	if (fd >= 0 && fstat(fd, &info) == 0 && info.st_size >= FRAME_BYTES)
		bytes = mmap(NULL, (size_t)info.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
	if (bytes == MAP_FAILED) {
		fprintf(stderr, "%s is not a 640x480 YUYV clip\n", path);
		return NULL;
	}
	*frames = (long)(info.st_size / FRAME_BYTES);
	return (uint8_t *)bytes;
}
