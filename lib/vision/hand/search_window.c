#include "vision/hand/search_window.h"

#include "base/util.h"
#include "nn/model_store.h"
#include "vision/hand/flow_field.h"

struct sc_search_window sc_window_square(struct sc_rotated_rect region, int input)
{
	return (struct sc_search_window){ region, input, input };
}

struct sc_search_window sc_window_cover(struct sc_box box, int longest, float scale)
{
	struct sc_search_window window = { sc_rotated_rect_around(box) };

	scale = fmaxf(scale, window.region.size / (float)longest);
	window.width = sc_round_up(sc_max((int)((float)sc_box_width(box) / scale), 64),
				   SC_MODEL_SIDE_STEP);
	window.height = sc_round_up(sc_max((int)((float)sc_box_height(box) / scale), 64),
				    SC_MODEL_SIDE_STEP);
	window.region.size = (float)window.width * scale;
	return window;
}

int sc_tiles_lay(struct sc_box content, struct sc_rotated_rect tiles[SC_MAX_TILES])
{
	const int side = SC_TILE_PX, stride = SC_TILE_STRIDE_PX;
	int spare_x = sc_max(sc_box_width(content) - side, 0);
	int spare_y = sc_max(sc_box_height(content) - side, 0);
	int gaps_x = (spare_x + stride - 1) / stride, gaps_y = (spare_y + stride - 1) / stride;
	int count = 0;

	do {
		int column = count % (gaps_x + 1), row = count / (gaps_x + 1);
		int x = content.x0 + side / 2 + spare_x * column / sc_max(gaps_x, 1);
		int y = content.y0 + side / 2 + spare_y * row / sc_max(gaps_y, 1);

		tiles[count] = sc_rotated_rect_within(
			content, (struct sc_point){ (float)x, (float)y }, (float)side);
	} while (++count < (gaps_x + 1) * (gaps_y + 1));
	return count;
}

struct sc_box sc_tile_cells(const struct sc_rotated_rect *tile, struct sc_box content)
{
	struct sc_box cells = sc_flow_cells_near(tile->center, (float)SC_TILE_STRIDE_PX / 2);
	struct sc_box outer = sc_flow_cells_near(tile->center, tile->size / 2);

	return (struct sc_box){
		outer.x0 <= content.x0 / SC_FLOW_CELL ? 0 : cells.x0,
		outer.y0 <= content.y0 / SC_FLOW_CELL ? 0 : cells.y0,
		outer.x1 >= content.x1 / SC_FLOW_CELL ? SC_FLOW_COLUMNS - 1 : cells.x1,
		outer.y1 >= content.y1 / SC_FLOW_CELL ? SC_FLOW_ROWS - 1 : cells.y1
	};
}
