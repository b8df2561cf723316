#include "history/ring.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"

#define BLOCK_SIZE 4096

struct sc_history_entry *sc_history_ring_at(struct sc_history_ring *ring, int index)
{
	return &ring->entries[(ring->first + index) % SC_HISTORY_LENGTH];
}

static size_t disk_bytes(size_t size)
{
	return (size + BLOCK_SIZE - 1) / BLOCK_SIZE * BLOCK_SIZE;
}

void sc_history_ring_drop_picture(struct sc_history_ring *ring, struct sc_history_entry *entry)
{
	ring->needs_pruning |= entry->picture != 0;
	ring->picture_bytes -= disk_bytes(entry->picture_size);
	free(entry->jpeg);
	*entry = (struct sc_history_entry){ .line = entry->line };
}

void sc_history_ring_drop_oldest(struct sc_history_ring *ring)
{
	struct sc_history_entry *entry = sc_history_ring_at(ring, 0);

	sc_history_ring_drop_picture(ring, entry);
	free(entry->line);
	ring->first = (ring->first + 1) % SC_HISTORY_LENGTH;
	ring->count--;
	ring->unwritten = sc_min(ring->unwritten, ring->count);
}

void sc_history_ring_fit_pictures(struct sc_history_ring *ring)
{
	for (int i = 0; i < ring->count && ring->picture_bytes > ring->picture_limit; i++)
		sc_history_ring_drop_picture(ring, sc_history_ring_at(ring, i));
}

void sc_history_ring_push(struct sc_history_ring *ring, struct sc_history_entry entry)
{
	if (!entry.line)
		return;
	if (ring->count == SC_HISTORY_LENGTH)
		sc_history_ring_drop_oldest(ring);
	*sc_history_ring_at(ring, ring->count++) = entry;
	ring->unwritten++;
	ring->picture_bytes += disk_bytes(entry.picture_size);
	if (entry.picture)
		ring->last_picture = entry.picture;
}

struct sc_history_entry *sc_history_ring_find_picture(struct sc_history_ring *ring,
						      int64_t least_id, bool unwritten)
{
	for (int i = 0; i < ring->count; i++) {
		struct sc_history_entry *entry = sc_history_ring_at(ring, i);

		if (entry->picture >= least_id && (entry->jpeg || !unwritten))
			return entry;
	}
	return NULL;
}

char *sc_history_ring_join(struct sc_history_ring *ring, const char *heading, int count)
{
	size_t size = strlen(heading) + 1;
	char *text, *end;

	for (int i = ring->count - count; i < ring->count; i++)
		size += strlen(sc_history_ring_at(ring, i)->line) + 1;
	text = malloc(size);
	end = text ? stpcpy(text, heading) : NULL;
	for (int i = ring->count - count; end && i < ring->count; i++)
		end = stpcpy(stpcpy(end, sc_history_ring_at(ring, i)->line), "\n");
	return text;
}

void sc_history_ring_fill_picture(struct sc_history_ring *ring, struct sc_history_entry *entry,
				  uint8_t *jpeg, size_t size)
{
	entry->jpeg = jpeg;
	entry->picture_size = size;
	ring->picture_bytes += disk_bytes(size);
	sc_history_ring_fit_pictures(ring);
}
