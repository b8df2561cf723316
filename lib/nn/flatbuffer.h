/* Reads FlatBuffers that may be damaged. Any read out of bounds gives zero and sets damaged. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct sc_flatbuffer {
	const uint8_t *bytes;
	uint32_t size;
	bool damaged;
};

/* Tables are offsets into the buffer. An absent one is 0, and all of its fields are absent. */
struct sc_flat_vector {
	uint32_t start, count;
};

uint32_t sc_flat_root(struct sc_flatbuffer *buffer);

/* An unsigned field of 1 or 4 bytes. */
uint32_t sc_flat_scalar(struct sc_flatbuffer *buffer, uint32_t table, int field, int width,
			uint32_t fallback);

uint32_t sc_flat_table(struct sc_flatbuffer *buffer, uint32_t table, int field);

/* Every element, of width bytes each, lies inside the buffer. */
struct sc_flat_vector sc_flat_vector(struct sc_flatbuffer *buffer, uint32_t table, int field,
				     int width);

uint32_t sc_flat_table_at(struct sc_flatbuffer *buffer, struct sc_flat_vector vector,
			  uint32_t index);
int32_t sc_flat_int_at(struct sc_flatbuffer *buffer, struct sc_flat_vector vector, uint32_t index);
