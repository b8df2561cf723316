#include "io/source/v4l2/enumerate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "io/source/settings.h"
#include "io/source/v4l2/format.h"
#include "io/source/v4l2/negotiate.h"

#define MAX_NODES 256 /* The kernel's limit. */

int sc_camera_found_none(struct sc_error *err)
{
	return sc_refuse(err, ENOENT, "connect one, or set camera.source to demo or to a file",
			 "no camera was found");
}

int sc_camera_no_format(const struct sc_video_node *node, struct sc_error *err)
{
	return sc_refuse(err, ENODATA, "if it is a virtual camera, start the program that feeds it",
			 "camera %s offers no format", node->path);
}

static enum sc_camera_kind classify(const struct sc_video_node *node,
				    const struct sc_camera_formats *candidates,
				    struct sc_error *problem)
{
	enum sc_fourcc_kind best;

	if (!candidates->count) {
		sc_camera_no_format(node, problem);
		return SC_CAMERA_UNUSABLE;
	}
	best = sc_fourcc_kind(candidates->list[0].fourcc);
	/* Without the media controller, and with finished pictures, it is an HDMI bridge. */
	if (sc_video_node_is_pi_receiver(node) &&
	    (node->caps & V4L2_CAP_IO_MC || best != SC_FOURCC_NATIVE)) {
		sc_video_node_needs_libcamera(node, problem);
		return SC_CAMERA_RAW;
	}
	if (best == SC_FOURCC_MONO) {
		sc_refuse(problem, ENOENT,
			  "connect a colour one, or name this one in camera.source",
			  "camera %s gives no colour", node->path);
		return SC_CAMERA_MONO;
	}
	return strstr(node->driver, "loopback") ? SC_CAMERA_VIRTUAL : SC_CAMERA_COLOR;
}

/* Returns false when there is no node of that number. */
static bool describe(struct sc_camera_info *info, int number)
{
	struct sc_camera_formats candidates;
	struct sc_video_node node;
	int ret;

	*info = (struct sc_camera_info){ 0 };
	snprintf(info->node, sizeof(info->node), "/dev/video%d", number);
	ret = sc_video_node_open(&node, info->node, &info->problem);
	sc_text_copy(info->name, sizeof(info->name), node.name);
	sc_text_copy(info->driver, sizeof(info->driver), node.driver);
	sc_text_copy(info->bus, sizeof(info->bus), node.bus);
	if (ret < 0) {
		info->kind = ret == -ENOTTY ? SC_CAMERA_OTHER : SC_CAMERA_UNUSABLE;
		return ret != -ENOENT;
	}
	sc_camera_formats_gather(&candidates, &node,
				 (struct sc_size){ SC_PICTURE_WIDTH, SC_PICTURE_HEIGHT }, 30);
	sc_camera_formats_describe(&candidates, info->formats, sizeof(info->formats));
	info->kind = classify(&node, &candidates, &info->problem);
	sc_video_node_close(&node);
	return true;
}

int sc_camera_list(struct sc_camera_info *cameras, int max)
{
	int count = 0;

	for (int number = 0; number < MAX_NODES && count < max; number++)
		count += describe(&cameras[count], number);
	return count;
}

static bool is_same_file(const char *a, const char *b)
{
	struct stat info_a, info_b;

	return strcmp(a, b) == 0 || (stat(a, &info_a) == 0 && stat(b, &info_b) == 0 &&
				     S_ISCHR(info_a.st_mode) && info_a.st_rdev == info_b.st_rdev);
}

struct choice {
	struct sc_camera_info best; /* Its kind is SC_CAMERA_OTHER if there is none. */
	bool has_pi_port;
};

/* Passes over the node at the path taken, and the one that Saccade itself writes to. */
static struct choice find_best(const char *taken, const char *own_output)
{
	struct choice choice = { .best.kind = SC_CAMERA_OTHER };
	struct sc_camera_info other = choice.best, info;

	for (int number = 0; number < MAX_NODES && choice.best.kind != SC_CAMERA_COLOR; number++) {
		if (!describe(&info, number) || (own_output && is_same_file(info.node, own_output)))
			continue;
		choice.has_pi_port |= info.kind == SC_CAMERA_RAW;
		if (is_same_file(info.node, taken))
			other = info;
		/* libcamerify shows one camera at several nodes. */
		else if (other.node[0] && strcmp(info.driver, "libcamera") == 0 &&
			 strcmp(info.bus, other.bus) == 0)
			continue;
		else if (info.kind < choice.best.kind)
			choice.best = info;
	}
	return choice;
}

static struct choice choose(const struct sc_source_request *request)
{
	const char *other = sc_camera_source(request->camera, !request->eye);
	struct choice choice = find_best(other, request->own_output);

	if (request->eye && strcmp(other, "auto") == 0 && choice.best.kind != SC_CAMERA_RAW)
		return find_best(choice.best.node, request->own_output);
	return choice;
}

bool sc_camera_leaves_it_to_picam(const struct sc_source_request *request)
{
	struct choice choice = choose(request);

	return choice.best.kind != SC_CAMERA_COLOR &&
	       (choice.has_pi_port || choice.best.kind > SC_CAMERA_UNUSABLE);
}

bool sc_camera_needs_libcamerify(void)
{
	struct sc_camera_info info;
	bool raw = false;

	for (int number = 0; number < MAX_NODES; number++) {
		if (!describe(&info, number))
			continue;
		if (info.kind == SC_CAMERA_COLOR)
			return false;
		raw |= info.kind == SC_CAMERA_RAW;
	}
	return raw;
}

int sc_camera_choose(struct sc_video_node *node, const struct sc_source_request *request,
		     struct sc_error *err)
{
	struct sc_camera_info best = choose(request).best;

	if (best.kind == SC_CAMERA_OTHER)
		return sc_camera_found_none(err);
	if (best.problem.code)
		return sc_refuse(err, -best.problem.code, NULL, "%s", best.problem.message);
	return sc_video_node_open(node, best.node, err);
}
