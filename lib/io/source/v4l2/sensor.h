/*
 * The sensor behind a video node, such as an OV7670, on boards whose drivers leave it to programs
 * to give the sensor, and each stage after it, the same format as the node.
 */
#pragma once

#include "base/geometry.h"
#include "io/source/v4l2/node.h"

#define SC_SENSOR_MAX_STAGES 6

/* Zeroed, there is none. */
struct sc_sensor {
	char name[64];
	int count;
	/* From the node up to the sensor, which is the last and has no input. */
	struct sc_sensor_stage {
		int fd;
		uint32_t input_pad, output_pad;
	} stages[SC_SENSOR_MAX_STAGES];
};

/* Follows the enabled links. Webcams have no such sensor, and that is no failure. */
void sc_sensor_open(struct sc_sensor *sensor, const struct sc_video_node *node);
void sc_sensor_close(struct sc_sensor *sensor);

/* The sub-device that has its controls, or -1. */
int sc_sensor_fd(const struct sc_sensor *sensor);

bool sc_sensor_is_ov7670(const struct sc_sensor *sensor);

/*
 * Sets every stage up for frames of this format, and changes *size to what they will give.
 * Returns false, with nothing touched, if the sensor cannot make that format.
 */
bool sc_sensor_configure(const struct sc_sensor *sensor, uint32_t fourcc, struct sc_size *size,
			 int rate_hz);
