#include "vision/motion_detect.h"

#include <stdlib.h>

#include "dsp/row_reader.h"

#define CHANGE_LEVELS 14
#define CHANGED_CELLS 2

bool sc_motion_detect_step(struct sc_motion_detect *detector, const struct sc_vision *vision,
			   const struct sc_image *image)
{
	int span = sc_max(image->width / SC_MOTION_GRID_COLUMNS, 1), changed = 0;
	uint8_t gray[SC_IMAGE_MAX_SIDE];
	struct sc_row_reader reader;

	sc_row_reader_init(&reader, vision->dsp, image, SC_SPACE_NATIVE);
	for (int row = 0; row < SC_MOTION_GRID_ROWS; row++) {
		sc_row_reader_gray(&reader,
				   (2 * row + 1) * image->height / (2 * SC_MOTION_GRID_ROWS), gray);
		for (int column = 0; column < sc_min(SC_MOTION_GRID_COLUMNS, image->width);
		     column++) {
			uint8_t *cell = &detector->cells[row][column];
			int sum = 0, step;

			for (int x = 0; x < span; x++)
				sum += gray[column * span + x];
			step = sum / span - *cell;
			/* A cell creeps after daylight, but not as fast as a slow person moves. */
			changed += abs(step) > CHANGE_LEVELS;
			*cell += abs(step) > CHANGE_LEVELS ? step : sc_clamp(step, -1, 1);
		}
	}
	return changed >= CHANGED_CELLS;
}
