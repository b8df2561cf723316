#include "nn/flatbuffer.h"

static uint32_t damage(struct sc_flatbuffer *buffer)
{
	buffer->damaged = true;
	return 0;
}

static uint32_t load(struct sc_flatbuffer *buffer, int64_t at, int width)
{
	uint32_t value = 0;

	if (at < 0 || at + width > buffer->size)
		return damage(buffer);
	for (int i = 0; i < width; i++)
		value |= (uint32_t)buffer->bytes[at + i] << 8 * i;
	return value;
}

static uint32_t follow(struct sc_flatbuffer *buffer, int64_t at)
{
	int64_t target = at + load(buffer, at, 4);

	return target + 4 <= buffer->size ? (uint32_t)target : damage(buffer);
}

/* Where a field's value is, or 0. */
static int64_t locate(struct sc_flatbuffer *buffer, uint32_t table, int field)
{
	if (!table)
		return 0;

	int64_t vtable = (int64_t)table - (int32_t)load(buffer, table, 4);
	uint32_t slot = 4 + 2 * (uint32_t)field;
	uint32_t offset = slot < load(buffer, vtable, 2) ? load(buffer, vtable + slot, 2) : 0;

	return offset ? (int64_t)table + offset : 0;
}

uint32_t sc_flat_root(struct sc_flatbuffer *buffer)
{
	return follow(buffer, 0);
}

uint32_t sc_flat_scalar(struct sc_flatbuffer *buffer, uint32_t table, int field, int width,
			uint32_t fallback)
{
	int64_t at = locate(buffer, table, field);

	return at ? load(buffer, at, width) : fallback;
}

uint32_t sc_flat_table(struct sc_flatbuffer *buffer, uint32_t table, int field)
{
	int64_t at = locate(buffer, table, field);

	return at ? follow(buffer, at) : 0;
}

struct sc_flat_vector sc_flat_vector(struct sc_flatbuffer *buffer, uint32_t table, int field,
				     int width)
{
	uint32_t at = sc_flat_table(buffer, table, field);
	uint32_t count = at ? load(buffer, at, 4) : 0;

	if (at && (int64_t)at + 4 + (int64_t)count * width > buffer->size)
		count = damage(buffer);
	return (struct sc_flat_vector){ at + 4, count };
}

uint32_t sc_flat_table_at(struct sc_flatbuffer *buffer, struct sc_flat_vector vector,
			  uint32_t index)
{
	return index < vector.count ? follow(buffer, vector.start + INT64_C(4) * index)
				    : damage(buffer);
}

int32_t sc_flat_int_at(struct sc_flatbuffer *buffer, struct sc_flat_vector vector, uint32_t index)
{
	return (int32_t)(index < vector.count ? load(buffer, vector.start + INT64_C(4) * index, 4)
					      : damage(buffer));
}
