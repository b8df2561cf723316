#include "engine/event.h"

const char *sc_event_type_name(enum sc_event_type type)
{
	static const char *const names[SC_EVENT_TYPE_COUNT] = {
		[SC_EVENT_FRAME] = "frame",
		[SC_EVENT_GESTURE] = "gesture",
		[SC_EVENT_GESTURE_END] = "gesture-end",
		[SC_EVENT_MODE] = "mode",
		[SC_EVENT_TARGET_FOUND] = "target-found",
		[SC_EVENT_TARGET_LOST] = "target-lost",
		[SC_EVENT_REMATCH] = "rematch",
		[SC_EVENT_SERVE] = "serve",
		[SC_EVENT_SCORE] = "score",
		[SC_EVENT_WIN] = "win",
		[SC_EVENT_DEVICE] = "device",
		[SC_EVENT_TEACH] = "teach",
		[SC_EVENT_AWAKE] = "awake",
		[SC_EVENT_ASLEEP] = "asleep",
		[SC_EVENT_DIAL] = "dial",
		[SC_EVENT_POINTER] = "pointer",
		[SC_EVENT_ACTION] = "action",
		[SC_EVENT_FORGET] = "forget",
	};

	return names[type];
}

const char *sc_device_name(enum sc_device device)
{
	static const char *const names[SC_DEVICE_COUNT] = {
		[SC_DEVICE_CAMERA] = "camera",	 [SC_DEVICE_SECOND_CAMERA] = "second-camera",
		[SC_DEVICE_OV7670] = "ov7670",	 [SC_DEVICE_DISPLAY] = "display",
		[SC_DEVICE_SERVO] = "servo",	 [SC_DEVICE_PANEL] = "panel",
		[SC_DEVICE_KNOB] = "knob",	 [SC_DEVICE_INPUT] = "input",
		[SC_DEVICE_HANDS] = "hands",	 [SC_DEVICE_WEB] = "web",
		[SC_DEVICE_MQTT] = "mqtt",	 [SC_DEVICE_KEYS] = "keys",
		[SC_DEVICE_OUTPUT] = "output",	 [SC_DEVICE_POINTER] = "pointer",
		[SC_DEVICE_HISTORY] = "history",
	};

	return names[device];
}

const char *sc_device_state_name(enum sc_device_state state)
{
	static const char *const names[] = { "off", "ok", "missing" };

	return names[state];
}
