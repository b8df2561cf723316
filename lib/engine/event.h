/* What the engine reports to the outside. Plain data. */
#pragma once

#include <stdint.h>

#include "gesture/event.h"

#define SC_EVENT_JSON_SIZE 16384

enum sc_event_type {
	SC_EVENT_FRAME,
	SC_EVENT_GESTURE,
	SC_EVENT_GESTURE_END,
	SC_EVENT_MODE,
	SC_EVENT_TARGET_FOUND,
	SC_EVENT_TARGET_LOST,
	SC_EVENT_REMATCH, /* These four follow enum sc_scene_event. */
	SC_EVENT_SERVE,
	SC_EVENT_SCORE,
	SC_EVENT_WIN,
	SC_EVENT_DEVICE,
	SC_EVENT_TEACH,
	SC_EVENT_AWAKE,
	SC_EVENT_ASLEEP,
	SC_EVENT_DIAL,
	SC_EVENT_POINTER,
	SC_EVENT_ACTION,
	SC_EVENT_FORGET,
	SC_EVENT_TYPE_COUNT,
};

/* Sets of types, a bit for each. These come every frame, so only those who name them get them. */
#define SC_EVENTS_ON_REQUEST (1u << SC_EVENT_FRAME | 1u << SC_EVENT_POINTER)
/* These need recognition to run. */
#define SC_EVENTS_OF_HANDS                                                            \
	(1u << SC_EVENT_GESTURE | 1u << SC_EVENT_GESTURE_END | 1u << SC_EVENT_AWAKE | \
	 1u << SC_EVENT_ASLEEP | 1u << SC_EVENT_DIAL | 1u << SC_EVENT_POINTER)

enum sc_device {
	SC_DEVICE_CAMERA,
	SC_DEVICE_SECOND_CAMERA,
	SC_DEVICE_OV7670,
	SC_DEVICE_DISPLAY,
	SC_DEVICE_SERVO,
	SC_DEVICE_PANEL,
	SC_DEVICE_KNOB,
	SC_DEVICE_INPUT,
	SC_DEVICE_HANDS,
	SC_DEVICE_WEB,
	SC_DEVICE_MQTT,
	SC_DEVICE_KEYS,
	SC_DEVICE_OUTPUT,
	SC_DEVICE_POINTER,
	SC_DEVICE_HISTORY,
	SC_DEVICE_COUNT,
};

enum sc_device_state {
	SC_DEVICE_OFF, /* Not wanted, or left alone on purpose. */
	SC_DEVICE_OK,
	SC_DEVICE_MISSING, /* Wanted but not working; it is being retried. */
};

struct sc_event {
	enum sc_event_type type;
	uint64_t frame;
	int64_t time_ns;
	char name[SC_NAME_SIZE]; /* Of the gesture, mode, device, lesson or action. */
	/* An end or a loss that Saccade caused, as by privacy or a change of mode: nobody left. */
	bool interrupted;
	struct sc_gesture_event gesture; /* SC_EVENTS_OF_HANDS only. */
	/* SC_EVENT_DEVICE only. */
	enum sc_device device;
	enum sc_device_state state;
	char detail[640];

	char json[SC_EVENT_JSON_SIZE]; /* One line, with no line end. */
};

/* As they are written in events: "gesture-end", "camera", "missing". */
const char *sc_event_type_name(enum sc_event_type type);
const char *sc_device_name(enum sc_device device);
const char *sc_device_state_name(enum sc_device_state state);
