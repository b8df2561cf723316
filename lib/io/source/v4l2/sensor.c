#include "io/source/v4l2/sensor.h"

#include <fcntl.h>
#include <linux/media.h>
#include <linux/v4l2-subdev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/text.h"

#define MAX_MEDIA_DEVICES 32
#define MAX_CODES 64

/* What a sensor may send for each format of a node. */
static const struct {
	uint32_t fourcc, code;
} bus_formats[] = {
	{ V4L2_PIX_FMT_YUYV, MEDIA_BUS_FMT_YUYV8_2X8 },
	{ V4L2_PIX_FMT_YUYV, MEDIA_BUS_FMT_YUYV8_1X16 },
	{ V4L2_PIX_FMT_UYVY, MEDIA_BUS_FMT_UYVY8_2X8 },
	{ V4L2_PIX_FMT_UYVY, MEDIA_BUS_FMT_UYVY8_1X16 },
	{ V4L2_PIX_FMT_NV12, MEDIA_BUS_FMT_YUYV8_2X8 },
	{ V4L2_PIX_FMT_YUV420, MEDIA_BUS_FMT_YUYV8_2X8 },
	{ V4L2_PIX_FMT_YUV420M, MEDIA_BUS_FMT_YUYV8_2X8 },
	{ V4L2_PIX_FMT_RGB24, MEDIA_BUS_FMT_RGB888_1X24 },
	{ V4L2_PIX_FMT_RGB565, MEDIA_BUS_FMT_RGB565_2X8_LE },
	{ V4L2_PIX_FMT_RGB565, MEDIA_BUS_FMT_RGB565_1X16 },
	{ V4L2_PIX_FMT_RGB444, MEDIA_BUS_FMT_RGB444_2X8_PADHI_LE },
	{ V4L2_PIX_FMT_XRGB444, MEDIA_BUS_FMT_RGB444_2X8_PADHI_LE },
	{ V4L2_PIX_FMT_GREY, MEDIA_BUS_FMT_Y8_1X8 },
	{ V4L2_PIX_FMT_SBGGR8, MEDIA_BUS_FMT_SBGGR8_1X8 },
};

struct graph {
	struct media_v2_topology counts;
	struct media_v2_entity entities[128];
	struct media_v2_interface interfaces[128];
	struct media_v2_pad pads[512];
	struct media_v2_link links[512];
};

static bool read_graph(struct graph *graph, int number)
{
	char path[32];
	int fd, ret;

	snprintf(path, sizeof(path), "/dev/media%d", number);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	graph->counts = (struct media_v2_topology){
		.num_entities = SC_COUNT(graph->entities),
		.ptr_entities = (uintptr_t)graph->entities,
		.num_interfaces = SC_COUNT(graph->interfaces),
		.ptr_interfaces = (uintptr_t)graph->interfaces,
		.num_pads = SC_COUNT(graph->pads),
		.ptr_pads = (uintptr_t)graph->pads,
		.num_links = SC_COUNT(graph->links),
		.ptr_links = (uintptr_t)graph->links,
	};
	ret = sc_video_node_ioctl(fd, MEDIA_IOC_G_TOPOLOGY, &graph->counts);
	close(fd);
	return ret == 0;
}

/* Ids are unique across all kinds of object, so a link's ends tell what kind of link it is. */
static dev_t device_of(const struct graph *graph, uint32_t entity)
{
	for (uint32_t i = 0; i < graph->counts.num_links; i++) {
		if (graph->links[i].sink_id != entity)
			continue;
		for (uint32_t j = 0; j < graph->counts.num_interfaces; j++)
			if (graph->interfaces[j].id == graph->links[i].source_id)
				return makedev(graph->interfaces[j].devnode.major,
					       graph->interfaces[j].devnode.minor);
	}
	return 0;
}

static const struct media_v2_pad *find_pad(const struct graph *graph, uint32_t id)
{
	for (uint32_t i = 0; i < graph->counts.num_pads; i++)
		if (graph->pads[i].id == id)
			return &graph->pads[i];
	return NULL;
}

/* The pad that feeds entity, or NULL. *input_pad is where it arrives. */
static const struct media_v2_pad *find_feeder(const struct graph *graph, uint32_t entity,
					      uint32_t *input_pad)
{
	for (uint32_t i = 0; i < graph->counts.num_links; i++) {
		const struct media_v2_pad *input = find_pad(graph, graph->links[i].sink_id);

		if (input && input->entity_id == entity &&
		    graph->links[i].flags & MEDIA_LNK_FL_ENABLED) {
			*input_pad = input->index;
			return find_pad(graph, graph->links[i].source_id);
		}
	}
	return NULL;
}

static int open_subdevice(dev_t device)
{
	char path[SC_PATH_SIZE], target[SC_PATH_SIZE] = "";

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u", major(device), minor(device));
	if (readlink(path, target, sizeof(target) - 1) < 0)
		return -1;
	snprintf(path, sizeof(path), "/dev/%s", basename(target));
	return open(path, O_RDWR | O_CLOEXEC);
}

/* Returns whether the links lead from entity to a sensor, through stages that all open. */
static bool climb(struct sc_sensor *sensor, const struct graph *graph, uint32_t entity)
{
	uint32_t node_pad, *input_pad = &node_pad;
	const struct media_v2_pad *output;

	while (sensor->count < SC_SENSOR_MAX_STAGES &&
	       (output = find_feeder(graph, entity, input_pad))) {
		struct sc_sensor_stage *stage = &sensor->stages[sensor->count];

		entity = output->entity_id;
		*stage = (struct sc_sensor_stage){ open_subdevice(device_of(graph, entity)),
						   .output_pad = output->index };
		if (stage->fd < 0)
			return false;
		sensor->count++;
		input_pad = &stage->input_pad;
	}
	for (uint32_t i = 0; i < graph->counts.num_entities; i++) {
		if (graph->entities[i].id == entity) {
			sc_text_copy(sensor->name, sizeof(sensor->name), graph->entities[i].name);
			return graph->entities[i].function == MEDIA_ENT_F_CAM_SENSOR;
		}
	}
	return false;
}

void sc_sensor_open(struct sc_sensor *sensor, const struct sc_video_node *node)
{
	struct graph *graph = calloc(1, sizeof(*graph));
	struct stat info;
	bool has_device = graph && fstat(node->fd, &info) == 0 && S_ISCHR(info.st_mode);

	*sensor = (struct sc_sensor){ 0 };
	for (int number = 0; has_device && !sensor->count && number < MAX_MEDIA_DEVICES; number++) {
		if (!read_graph(graph, number))
			continue;
		for (uint32_t i = 0; i < graph->counts.num_entities; i++)
			if (device_of(graph, graph->entities[i].id) == info.st_rdev &&
			    !climb(sensor, graph, graph->entities[i].id))
				sc_sensor_close(sensor);
	}
	free(graph);
}

void sc_sensor_close(struct sc_sensor *sensor)
{
	for (int i = 0; i < sensor->count; i++)
		close(sensor->stages[i].fd);
	*sensor = (struct sc_sensor){ 0 };
}

int sc_sensor_fd(const struct sc_sensor *sensor)
{
	return sensor->count ? sensor->stages[sensor->count - 1].fd : -1;
}

bool sc_sensor_is_ov7670(const struct sc_sensor *sensor)
{
	return strncmp(sensor->name, "ov767", 5) == 0; /* One driver serves the OV7675 too. */
}

static uint32_t find_code(const struct sc_sensor_stage *chip, uint32_t fourcc)
{
	for (uint32_t index = 0; index < MAX_CODES; index++) {
		struct v4l2_subdev_mbus_code_enum item = { chip->output_pad, index,
							   .which = V4L2_SUBDEV_FORMAT_ACTIVE };

		if (sc_video_node_ioctl(chip->fd, VIDIOC_SUBDEV_ENUM_MBUS_CODE, &item) < 0)
			break;
		for (size_t i = 0; i < SC_COUNT(bus_formats); i++)
			if (bus_formats[i].fourcc == fourcc && bus_formats[i].code == item.code)
				return item.code;
	}
	return 0;
}

/* A stage that refuses is left as it is: starting the stream then says whether that matters. */
static void set_pad(int fd, uint32_t pad, struct v4l2_mbus_framefmt *format)
{
	struct v4l2_subdev_format request = { V4L2_SUBDEV_FORMAT_ACTIVE, pad, *format };

	if (sc_video_node_ioctl(fd, VIDIOC_SUBDEV_S_FMT, &request) == 0)
		*format = request.format;
}

bool sc_sensor_configure(const struct sc_sensor *sensor, uint32_t fourcc, struct sc_size *size,
			 int rate_hz)
{
	const struct sc_sensor_stage *chip = &sensor->stages[sc_max(sensor->count - 1, 0)];
	struct v4l2_subdev_frame_interval interval = { chip->output_pad, { 1, (uint32_t)rate_hz } };
	struct v4l2_mbus_framefmt format = { (uint32_t)size->width, (uint32_t)size->height,
					     .field = V4L2_FIELD_NONE };

	format.code = sensor->count ? find_code(chip, fourcc) : 0;
	if (!format.code)
		return false;
	set_pad(chip->fd, chip->output_pad, &format);
	sc_video_node_ioctl(chip->fd, VIDIOC_SUBDEV_S_FRAME_INTERVAL, &interval);
	for (int i = sensor->count - 2; i >= 0; i--) {
		set_pad(sensor->stages[i].fd, sensor->stages[i].input_pad, &format);
		set_pad(sensor->stages[i].fd, sensor->stages[i].output_pad, &format);
	}
	*size = (struct sc_size){ (int)format.width, (int)format.height };
	return true;
}
