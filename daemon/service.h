/*
 * A service joins the live engine to something outside: a camera, the screen, the socket. Its
 * functions run on the control thread and never block; work that does block gets a sc_thread.
 */
#pragma once

#include <jansson.h>
#include <systemd/sd-event.h>

#include "config/config.h"
#include "engine/engine.h"
#include "engine_settings.h"

#define SC_MAX_SERVICES 20

struct sc_command;
struct sc_run_options;
struct sc_watch;

/* It outlives every service. */
struct sc_host {
	sd_event *loop;
	struct sc_engine *engine;
	struct sc_config *config;
	const struct sc_run_options *options;
	struct sc_watch *watch;			      /* Every sc_thread's progress. */
	struct sc_service *services[SC_MAX_SERVICES]; /* By sc_services; NULL unless open. */
};

struct sc_service {
	const struct sc_service_ops *ops;
};

struct sc_service_ops {
	const char *name;
	/*
	 * A failure stops the daemon, so a missing device is not one: report it and keep trying.
	 * A service that is turned off opens too, since a reload may turn it on.
	 */
	int (*open)(struct sc_service **out, const struct sc_host *host, struct sc_error *err);
	/* Optional. After any change of settings, once the command that made it has returned. */
	void (*configure)(struct sc_service *service, const struct sc_settings *settings);
	/* Optional. Every event, in order; "frame" events too while anyone wants them. */
	void (*event)(struct sc_service *service, const struct sc_event *event);
	/* Optional: sc_want flags. Asked after each turn of the loop. */
	unsigned (*wants)(const struct sc_service *service);
	/* Optional. Adds to the reply to "status": members, or lines under its "warnings". */
	void (*status)(struct sc_service *service, json_t *status);
	/* Optional. Rows up to one with no name. Their requests carry this service. */
	const struct sc_command *commands;
	void (*close)(struct sc_service *service);
};

extern const struct sc_service_ops sc_service_socket, sc_service_capture, sc_service_ov7670,
	sc_service_screen, sc_service_webcam, sc_service_servos, sc_service_pins, sc_service_knob,
	sc_service_inputs, sc_service_web, sc_service_mqtt, sc_service_actions,
	sc_service_calibrate, sc_service_history, sc_service_pointer, sc_service_notify;

/* In the order of opening. */
extern const struct sc_service_ops *const sc_services[];
extern const int sc_service_count;

/* The open service of that kind, or NULL. */
struct sc_service *sc_host_service(const struct sc_host *host, const struct sc_service_ops *ops);
