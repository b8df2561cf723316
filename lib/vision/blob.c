#include "vision/blob.h"

#include <limits.h>

#define MAX_RUNS (SC_IMAGE_MAX_SIDE / 2)

static const struct sc_blob nothing = { .box = { INT_MAX, INT_MAX, INT_MIN, INT_MIN } };

/* Run i covers edges[2 * i] up to, but not including, edges[2 * i + 1]. */
struct runs {
	int count;
	uint16_t edges[2 * MAX_RUNS + 2];
	uint16_t labels[MAX_RUNS];
};

/* Only two rows of runs are alive at once, so labels are few and are used again. */
struct labels {
	struct label {
		struct sc_blob blob;
		int last_row;
		uint16_t parent;
	} all[2 * MAX_RUNS];
	int used;
	uint16_t spare[2 * MAX_RUNS], merged[2 * MAX_RUNS];
	int spare_count, merged_count;
};

static void find_runs(struct runs *runs, const uint64_t *row, int x0, int x1)
{
	uint16_t *edge = runs->edges;
	uint64_t carry = 0;

	for (int i = x0 / 64; i <= x1 / 64; i++) {
		uint64_t word = row[i];

		if (i == x0 / 64)
			word &= UINT64_MAX << x0 % 64;
		if (i == x1 / 64)
			word &= UINT64_MAX >> (63 - x1 % 64);
		for (uint64_t changes = word ^ (word << 1 | carry); changes; changes &= changes - 1)
			*edge++ = (uint16_t)(i * 64 + __builtin_ctzll(changes));
		carry = word >> 63;
	}
	*edge = (uint16_t)(x1 + 1);
	runs->count = (int)(edge - runs->edges + 1) / 2;
}

static void add_run(struct sc_blob *blob, int start, int end, int y)
{
	int length = end - start;

	blob->area += length;
	blob->sum_x += (start + end - 1) * length / 2;
	blob->sum_y += y * length;
	blob->box = sc_box_union(blob->box, (struct sc_box){ start, y, end - 1, y });
}

struct sc_blob sc_blob_measure(const struct sc_mask *mask, struct sc_box within)
{
	struct sc_blob blob = nothing;
	struct runs runs;

	within = sc_box_intersect(within, sc_mask_bounds(mask));
	for (int y = within.y0; y <= within.y1 && within.x0 <= within.x1; y++) {
		find_runs(&runs, sc_mask_row(mask, y), within.x0, within.x1);
		for (int i = 0; i < runs.count; i++)
			add_run(&blob, runs.edges[2 * i], runs.edges[2 * i + 1], y);
	}
	return blob;
}

static int new_label(struct labels *labels)
{
	int label = labels->spare_count ? labels->spare[--labels->spare_count] : labels->used++;

	labels->all[label] = (struct label){ .blob = nothing, .parent = (uint16_t)label };
	return label;
}

static int find_root(struct labels *labels, int label)
{
	struct label *all = labels->all;

	while (all[label].parent != label)
		label = all[label].parent = all[all[label].parent].parent;
	return label;
}

static void merge(struct labels *labels, int into, int from)
{
	struct sc_blob *blob = &labels->all[into].blob, *other = &labels->all[from].blob;

	blob->area += other->area;
	blob->sum_x += other->sum_x;
	blob->sum_y += other->sum_y;
	blob->box = sc_box_union(blob->box, other->box);
	labels->all[from].parent = (uint16_t)into;
	labels->merged[labels->merged_count++] = (uint16_t)from;
}

static void label_row(struct labels *labels, struct runs *row, const struct runs *above, int y)
{
	for (int i = 0, first = 0; i < row->count; i++) {
		int start = row->edges[2 * i], end = row->edges[2 * i + 1], label = -1;

		while (first < above->count && above->edges[2 * first + 1] < start)
			first++;
		for (int j = first; j < above->count && above->edges[2 * j] <= end; j++) {
			int root = find_root(labels, above->labels[j]);

			if (label < 0)
				label = root;
			else if (root != label)
				merge(labels, label, root);
		}
		if (label < 0)
			label = new_label(labels);
		add_run(&labels->all[label].blob, start, end, y);
		labels->all[label].last_row = y;
		row->labels[i] = (uint16_t)label;
	}
	for (int i = 0; labels->merged_count && i < row->count; i++)
		row->labels[i] = (uint16_t)find_root(labels, row->labels[i]);
}

void sc_blob_search(const struct sc_mask *mask, struct sc_box within, int min_area,
		    void (*found)(void *context, const struct sc_blob *blob), void *context)
{
	struct labels labels;
	struct runs rows[2];

	within = sc_box_intersect(within, sc_mask_bounds(mask));
	if (sc_box_is_empty(within))
		return;
	labels.used = labels.spare_count = labels.merged_count = 0;
	rows[0].count = rows[1].count = 0;
	/* An empty row after the last one ends every component. */
	for (int y = within.y0; y <= within.y1 + 1; y++) {
		struct runs *row = &rows[y & 1], *above = &rows[!(y & 1)];

		row->count = 0;
		if (y <= within.y1)
			find_runs(row, sc_mask_row(mask, y), within.x0, within.x1);
		label_row(&labels, row, above, y);
		for (int i = 0; i < above->count; i++) {
			/* NOLINTNEXTLINE(clang-analyzer-core.*): label_row labels every run. */
			struct label *label = &labels.all[above->labels[i]];

			if (label->last_row == y || label->parent != above->labels[i])
				continue;
			if (label->blob.area >= min_area)
				found(context, &label->blob);
			label->last_row = y;
			labels.spare[labels.spare_count++] = above->labels[i];
		}
		while (labels.merged_count)
			labels.spare[labels.spare_count++] = labels.merged[--labels.merged_count];
	}
}

struct sc_target sc_blob_target(const struct sc_blob *blob, int id)
{
	return (struct sc_target){
		.id = id,
		.center = { (float)((double)blob->sum_x / blob->area),
			    (float)((double)blob->sum_y / blob->area) },
		.area = blob->area,
		.box = blob->box,
	};
}
