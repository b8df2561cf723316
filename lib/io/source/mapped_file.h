/* Part of a file in memory, which outlives the file being cut short by another program. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Zeroed, it is closed. */
struct sc_mapping {
	const uint8_t *bytes;
	size_t size;
	struct sc_mapping_guard *guard;
};

/* offset is a multiple of the page size. When this fails, the file can still be read. */
bool sc_mapping_open(struct sc_mapping *mapping, int fd, int64_t offset, size_t size);

/* Whether the file's bytes have been lost, and read as zeros from then on. */
bool sc_mapping_is_lost(const struct sc_mapping *mapping);

void sc_mapping_close(struct sc_mapping *mapping);
