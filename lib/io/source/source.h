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
	bool hurry;	     /* Every frame is taken, as fast as it comes: spend memory on speed. */
	int eye;	     /* 0, or 1 for the second source: the demo scene has two views. */
	const struct sc_camera_settings *camera; /* It outlives the source. */
	const char *own_output; /* Optional: a virtual camera that "auto" must pass over. */
	/* When it is opened again: how long it last took to start, and the failures since. */
	int64_t last_start_ns;
	int failures;
	/* Optional. Called from open or read, for a skipped file or a setting not taken. */
	void (*notice)(void *context, const char *message);
	void *context;
};

struct sc_source {
	const struct sc_source_ops *ops;
	/* Set by the back end, in open or read. */
	char label[256];	 /* For people: a path, or a camera's name and node. No secrets. */
	const char *format_name; /* As it arrives, before decoding. */
	int fd;			 /* Readable when read may have a frame; or -1. */
	int64_t due_ns;		 /* When read may have one though fd is silent; or 0. */
	int64_t start_ns;	 /* How long the first frame may take; 0 for a few seconds. */
	int64_t retry_ns;	 /* After a failure, how long to leave it closed, at least. */
	bool has_progress;   /* With SC_READ_AGAIN: video has come, but no frame can be made of it
				yet. */
	uint64_t bad_frames; /* Skipped because they were short, flagged or torn. */
};

enum sc_read_result {
	SC_READ_FRAME,
	SC_READ_AGAIN, /* No whole frame yet: wait for fd, or until due_ns. */
	SC_READ_END,
};

enum sc_source_trait {
	/* It keeps its own time, and read gives its newest frame. */
	SC_SOURCE_LIVE = 1 << 0,
	/* It may come and go: its absence is a state, and reopening it is the cure for a stall. */
	SC_SOURCE_RECONNECTS = 1 << 1,
	/* It has frames on demand, and whoever plays it holds it to their times. */
	SC_SOURCE_PACED = 1 << 2,
	/*
	 * Its writer blocks unless it is read, and it cannot be joined in mid-stream. It is the
	 * only kind that stays open when it is not wanted, with its frames thrown away.
	 */
	SC_SOURCE_BLOCKS = 1 << 3,
};

struct sc_source_ops {
	const char *name;
	unsigned traits;
	const char *stall_remedy; /* For when no frames come. */
	/* Whether the request is this back end's to open, or to refuse. Asked in table order. */
	bool (*claims)(const struct sc_source_request *request);
	int (*open)(struct sc_source **out, const struct sc_source_request *request,
		    struct sc_error *err);
	/*
	 * Never waits. Returns an sc_read_result or a failure. A frame lasts until the next call.
	 * After the failure -EAGAIN the source is reconnecting by itself, and may be read on.
	 */
	int (*read)(struct sc_source *source, struct sc_frame *frame, struct sc_error *err);
	/* With SC_SOURCE_BLOCKS: throws away every frame that has arrived. */
	void (*flush)(struct sc_source *source);
	/* Optional: turns a virtual camera, in the degrees of the servo event. */
	void (*aim)(struct sc_source *source, double pan_deg, double tilt_deg);
	void (*close)(struct sc_source *source);
};

extern const struct sc_source_ops sc_source_demo, sc_source_picam, sc_source_network,
	sc_source_pictures, sc_source_video_file, sc_source_pipe, sc_source_clip, sc_source_camera;

/* The back end that would open it. */
const struct sc_source_ops *sc_source_find(const struct sc_source_request *request);

int sc_source_open(struct sc_source **out, const struct sc_source_request *request,
		   struct sc_error *err);
void sc_source_close(struct sc_source *source);

/*
 * After SC_READ_AGAIN: sleeps until it is worth reading again, or a signal comes. Fails when a
 * source has been silent for too long. A pipe may be silent for as long as it likes.
 */
int sc_source_wait(const struct sc_source *source, struct sc_error *err);

/* How long after opening it a first frame must have come. */
int64_t sc_source_start_ns(const struct sc_source *source);

bool sc_is_standard_input(const char *name);

/* Whether a folder's file of this name is read as a picture. */
bool sc_is_picture_name(const char *name);
