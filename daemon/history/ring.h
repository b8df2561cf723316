/* The history in memory: a ring of events, and a budget for their pictures. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SC_HISTORY_LENGTH 1000

struct sc_history_entry {
	char *line;
	int64_t picture;     /* Its id, which grows along the ring; or 0. */
	size_t picture_size; /* 0 while it is only expected. */
	uint8_t *jpeg;	     /* Until it is written. */
};

/* Zeroed, it is empty. It owns each line and jpeg. */
struct sc_history_ring {
	struct sc_history_entry entries[SC_HISTORY_LENGTH];
	int first, count;
	int unwritten; /* That many of the newest entries. */
	int64_t last_picture;
	size_t picture_bytes, picture_limit; /* In whole blocks of the disk. */
	bool needs_pruning;		     /* A picture was dropped. */
};

/* Index 0 is the oldest. */
struct sc_history_entry *sc_history_ring_at(struct sc_history_ring *ring, int index);

/* Drops the oldest when full. An entry with no line is ignored. */
void sc_history_ring_push(struct sc_history_ring *ring, struct sc_history_entry entry);
void sc_history_ring_drop_oldest(struct sc_history_ring *ring);

/* The newest lines after the heading, for the caller to free; NULL when out of memory. */
char *sc_history_ring_join(struct sc_history_ring *ring, const char *heading, int count);

/* The oldest entry whose picture has at least that id, and if so asked is unwritten; or NULL. */
struct sc_history_entry *sc_history_ring_find_picture(struct sc_history_ring *ring,
						      int64_t least_id, bool unwritten);

/* For an entry that expects it. */
void sc_history_ring_fill_picture(struct sc_history_ring *ring, struct sc_history_entry *entry,
				  uint8_t *jpeg, size_t size);
void sc_history_ring_drop_picture(struct sc_history_ring *ring, struct sc_history_entry *entry);

/* Drops the oldest pictures until the rest are within the limit. */
void sc_history_ring_fit_pictures(struct sc_history_ring *ring);
