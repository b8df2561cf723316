/* Where frames come from: cameras, files and the demo scene. One thread at a time uses a source. */
#pragma once

#include "base/error.h"
#include "base/frame.h"

struct sc_camera_settings;

struct sc_source_request {
	const char *name;    /* As camera.source. */
	struct sc_size size; /* Asked of a camera; the size of a raw dump. */
	bool loop;	     /* A file starts again at its end. */
	bool stills;	     /* A folder's pictures are unrelated. */
	bool hurry;	     /* Frames are taken as fast as they come: spend memory on speed. */
	int eye;	     /* 0, or 1 for the second source: the demo scene has two views. */
	const struct sc_camera_settings *camera;
	/* Optional. Called from open or read, once for each file in a folder that is skipped. */
	void (*notice)(void *context, const char *message);
	void *context;
};

struct sc_source {
	const struct sc_source_ops *ops;
	/* Set by the back end. */
	char label[256];	 /* For people: a path, or a camera's name and node. */
	const char *format_name; /* As it arrives, before decoding. */
	int fd;			 /* Readable when read may have a frame; -1 if it always has one. */
	uint64_t bad_frames;	 /* Skipped because they were short, flagged or torn. */
};

enum sc_read_result {
	SC_READ_FRAME,
	SC_READ_AGAIN, /* No whole frame yet: wait for fd. */
	SC_READ_END,
};

struct sc_source_ops {
	const char *name;
	/* Whether the request is this back end's to open, or to refuse. Asked in table order. */
	bool (*claims)(const struct sc_source_request *request);
	int (*open)(struct sc_source **out, const struct sc_source_request *request,
		    struct sc_error *err);
	/* Never waits. Returns an sc_read_result or a failure. A frame lasts until the next. */
	int (*read)(struct sc_source *source, struct sc_frame *frame, struct sc_error *err);
	/* Optional: turns a virtual camera, in the degrees of the servo event. */
	void (*aim)(struct sc_source *source, double pan_deg, double tilt_deg);
	void (*close)(struct sc_source *source);
};

extern const struct sc_source_ops sc_source_demo, sc_source_pictures, sc_source_clip;

int sc_source_open(struct sc_source **out, const struct sc_source_request *request,
		   struct sc_error *err);
void sc_source_close(struct sc_source *source);
