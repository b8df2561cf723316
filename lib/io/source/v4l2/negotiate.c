#include "io/source/v4l2/negotiate.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/source/v4l2/format.h"

#define MAX_LISTED 256	 /* Some drivers answer every index alike. */
#define NEAR_ENOUGH 0.98 /* 29.97 frames a second will do for 30. */

/* Too few pixels lose detail, while too many only cost time. */
static int size_distance(struct sc_size size, struct sc_size wanted)
{
	int across = size.width - wanted.width, down = size.height - wanted.height;

	return (across < 0 ? -8 * across : across) + (down < 0 ? -8 * down : down);
}

static int within(int wanted, uint32_t low, uint32_t high, uint32_t step)
{
	uint32_t side = (uint32_t)wanted < low ? low : (uint32_t)wanted;

	if (step > 1)
		side += (step - (side - low) % step) % step;
	return (int)(side < high ? side : high);
}

static struct sc_size nearest_size(int fd, uint32_t fourcc, struct sc_size wanted)
{
	struct sc_size best = wanted;
	int best_distance = INT_MAX;

	for (uint32_t i = 0; i < MAX_LISTED; i++) {
		struct v4l2_frmsizeenum item = { .index = i, .pixel_format = fourcc };
		const struct v4l2_frmsize_stepwise *range = &item.stepwise;
		struct sc_size size;

		if (sc_video_node_ioctl(fd, VIDIOC_ENUM_FRAMESIZES, &item) < 0)
			break;
		if (item.type != V4L2_FRMSIZE_TYPE_DISCRETE)
			return (struct sc_size){ within(wanted.width, range->min_width,
							range->max_width, range->step_width),
						 within(wanted.height, range->min_height,
							range->max_height, range->step_height) };
		size = (struct sc_size){ (int)item.discrete.width, (int)item.discrete.height };
		if (sc_image_check_size(size.width, size.height, NULL) == 0 &&
		    size_distance(size, wanted) < best_distance) {
			best = size;
			best_distance = size_distance(size, wanted);
		}
	}
	return best;
}

static double highest_rate(int fd, const struct sc_camera_format *candidate)
{
	double best_hz = 0;

	for (uint32_t i = 0; i < MAX_LISTED; i++) {
		struct v4l2_frmivalenum item = { .index = i,
						 .pixel_format = candidate->fourcc,
						 .width = (uint32_t)candidate->size.width,
						 .height = (uint32_t)candidate->size.height };
		struct v4l2_fract shortest;

		if (sc_video_node_ioctl(fd, VIDIOC_ENUM_FRAMEINTERVALS, &item) < 0)
			break;
		shortest =
			item.type == V4L2_FRMIVAL_TYPE_DISCRETE ? item.discrete : item.stepwise.min;
		if (shortest.numerator && shortest.denominator > best_hz * shortest.numerator)
			best_hz = (double)shortest.denominator / shortest.numerator;
	}
	return best_hz;
}

void sc_camera_formats_gather(struct sc_camera_formats *candidates,
			      const struct sc_video_node *node, struct sc_size size, int rate_hz)
{
	for (candidates->count = 0; candidates->count < SC_MAX_OFFERS; candidates->count++) {
		struct v4l2_fmtdesc item = { .index = (uint32_t)candidates->count,
					     .type = node->type };
		struct sc_camera_format *candidate = &candidates->list[candidates->count];

		if (sc_video_node_ioctl(node->fd, VIDIOC_ENUM_FMT, &item) < 0)
			break;
		candidate->fourcc = item.pixelformat;
		candidate->size = nearest_size(node->fd, candidate->fourcc, size);
		candidate->rate_hz = highest_rate(node->fd, candidate);
	}
	sc_camera_formats_rank(candidates, size, rate_hz);
}

static int missing_rate(const struct sc_camera_format *candidate, int rate_hz)
{
	if (candidate->rate_hz == 0 || candidate->rate_hz >= NEAR_ENOUGH * rate_hz)
		return 0;
	return 1 + (int)(rate_hz - candidate->rate_hz);
}

static bool is_better(const struct sc_camera_format *a, const struct sc_camera_format *b,
		      struct sc_size size, int rate_hz)
{
	int kind_a = (int)sc_fourcc_kind(a->fourcc), kind_b = (int)sc_fourcc_kind(b->fourcc);
	const int differences[] = {
		sc_max(kind_a, SC_FOURCC_JPEG) - sc_max(kind_b, SC_FOURCC_JPEG),
		missing_rate(a, rate_hz) - missing_rate(b, rate_hz),
		size_distance(a->size, size) - size_distance(b->size, size),
		sc_fourcc_cost(a->fourcc) - sc_fourcc_cost(b->fourcc),
	};

	for (size_t i = 0; i < SC_COUNT(differences); i++)
		if (differences[i])
			return differences[i] < 0;
	return false;
}

/* By insertion, because equals must keep the driver's order, which is its preference. */
void sc_camera_formats_rank(struct sc_camera_formats *candidates, struct sc_size size, int rate_hz)
{
	for (int i = 1; i < candidates->count; i++) {
		struct sc_camera_format candidate = candidates->list[i];
		int place = i;

		for (; place && is_better(&candidate, &candidates->list[place - 1], size, rate_hz);
		     place--)
			candidates->list[place] = candidates->list[place - 1];
		candidates->list[place] = candidate;
	}
}

void sc_camera_formats_describe(const struct sc_camera_formats *candidates, char *text, size_t size)
{
	static const char longest[] = ", XRGB8888 8192x8192@1000, ...";
	char name[SC_FOURCC_NAME_SIZE];

	text[0] = '\0';
	for (int i = 0; i < candidates->count; i++) {
		const struct sc_camera_format *candidate = &candidates->list[i];

		if (strlen(text) + sizeof(longest) > size) {
			sc_text_append(text, size, ", ...");
			break;
		}
		sc_text_append(text, size, "%s%s %dx%d", i ? ", " : "",
			       sc_fourcc_name(candidate->fourcc, name), candidate->size.width,
			       candidate->size.height);
		if (candidate->rate_hz > 0)
			sc_text_append(text, size, "@%.4g", candidate->rate_hz);
	}
}
