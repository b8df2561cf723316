#include <assert.h>
#include <stdlib.h>

#include "base/text.h"
#include "scenes/robot/kinematics.h"

static void drive(const struct sc_map *map)
{
	struct sc_robot robot = { map->start };
	struct sc_follower follower = { 0 };

	assert(sc_map_has(map, map->start, SC_CELL_LINE));
	for (int i = 0; i < 500; i++)
		if (!sc_robot_move(&robot, map,
				   sc_follower_decide(&follower, sc_robot_sense(&robot, map))))
			abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct sc_error err;
	struct sc_map map;
	char *text;

	if (sc_text_decode(&text, bytes, size, &err) < 0)
		return 0;
	if (sc_map_parse(&map, text, &err) == 0)
		drive(&map);
	free(text);
	return 0;
}
