// The daemon's names and events, in plain words.

const capitalize = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const sentence = (text) => capitalize(text).replace(/(?<![.?!…])$/, ".");
const plain = (name) => capitalize(name.replaceAll(/[-_]/g, " "));
const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

// A name as one word of a command.
const oneWord = (text) => text.trim().toLowerCase().replaceAll(/\s+/g, "-");

// Those that plain() would get wrong.
const TITLES = new Map(Object.entries({
	mqtt: "MQTT",
	ov7670: "OV7670 sensor",
	web: "Web page",
	hands: "Hand tracking",
	servo: "Mount",
	color: "Colour",
}));

const CAUSES = new Map(Object.entries({
	"target-found": "Someone appears",
	"target-lost": "Everyone has left",
	"camera-lost": "The camera is lost",
	"camera-back": "The camera is back",
	awake: "Saccade wakes",
	asleep: "Saccade falls asleep",
	dial: "The dial turns",
	"dial-up": "The dial goes up",
	"dial-down": "The dial goes down",
	"any-gesture": "Any gesture",
}));

const title = (name) => TITLES.get(name) ?? plain(name);
const findGesture = (name) => daemon.gestures.find((gesture) => gesture.name === name);
const gestureLabel = (name) => findGesture(name)?.label ?? name;
const causeLabel = (name) => findGesture(name)?.label ?? CAUSES.get(name) ?? name;

// Returns what happened, and a remark or "".
function describeEvent(event) {
	switch (event.event) {
	case "gesture":
		return [gestureLabel(event.name), event.hand ? `${capitalize(event.hand)} hand` : ""];
	case "action":
		if (event.error)
			return [`“${event.name}” failed`, sentence(event.error)];
		return [`Ran “${event.name}”`, event.cause === "test" ? "Tried by hand" : `Cause: ${causeLabel(event.cause)}`];
	case "device":
		return [`${title(event.device)} ${
			{ ok: "is working", missing: "has a problem", off: "is off" }[event.state]}`,
		event.state === "missing" ? sentence(event.detail) : ""];
	default:
		return [{ awake: "Woke up", asleep: "Fell asleep" }[event.event] ?? plain(event.event), ""];
	}
}
