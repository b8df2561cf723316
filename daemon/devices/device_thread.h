/*
 * Keeps one device whose calls block working, on a thread of its own: opens it, steps it, and after
 * a failure or a change of settings closes it and starts again. It reports the device's state.
 */
#pragma once

#include "service.h"
#include "thread.h"

struct sc_device_thread;

struct sc_device_thread_ops {
	const char *name; /* The thread's. */
	const struct sc_service_ops *service;
	size_t size; /* Of the service's struct, which starts zeroed. */
	enum sc_device device;

	/* On the control thread. attach is optional: it adds source to the loop. */
	int (*attach)(struct sc_device_thread *device, struct sc_error *err);
	bool (*is_wanted)(const struct sc_settings *settings);
	bool (*differs)(const struct sc_settings *a, const struct sc_settings *b);

	/* On the device's thread. open fills in detail, to be reported once a step works. */
	int (*open)(struct sc_device_thread *device, const struct sc_settings *settings,
		    struct sc_error *err);
	/* It is run at due_ns, which it moves on, and sometimes sooner. */
	int (*step)(struct sc_device_thread *device, int64_t now_ns, struct sc_error *err);
	/* Follows every open, even one that failed. */
	void (*close)(struct sc_device_thread *device);
};

/* The first member of a service's struct. */
struct sc_device_thread {
	struct sc_service service;
	const struct sc_device_thread_ops *ops;
	const struct sc_host *host;
	sd_event_source *source; /* It outlives the thread. */
	struct sc_thread thread; /* Started when the device is first wanted. */

	pthread_mutex_t lock; /* For these two. */
	struct sc_settings next;
	bool changed;

	/* The device's thread alone. */
	struct sc_settings settings;
	bool is_open, is_working;
	int64_t due_ns;
	char detail[512];
};

/* These make up the service's ops. */
int sc_device_thread_open(struct sc_service **out, const struct sc_device_thread_ops *ops,
			  const struct sc_host *host, struct sc_error *err);
void sc_device_thread_configure(struct sc_service *service, const struct sc_settings *settings);
void sc_device_thread_close(struct sc_service *service);
