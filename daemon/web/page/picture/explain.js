// The line under the picture: what is happening, and why a hand that is seen fires nothing.

const STEADY_MS = 300; // A hand's state flickers, so new words wait this long.
const HANDS_KEPT_MS = 1500;

const gestureOfHand = new Map(); // By the hand's id, while it lasts.

function howToWake() {
	const name = daemon.values["gesture.wake"];
	const verb = findGesture(name)?.kind === "movement" ? "Make" : "Hold up";
	return `Asleep. ${verb} “${gestureLabel(name)}” to wake Saccade.`;
}

// From the nearest to firing to the furthest: the first that any hand is in is the one explained.
const HAND_STATES = {
	active: ({ id, pose }) =>
		[`${gestureLabel(gestureOfHand.get(id) ?? pose ?? "A gesture")}: recognised.`, "good"],
	holding: ({ pose }) => [`${gestureLabel(pose ?? "A pose")}: keep holding it…`, "good"],
	asleep: () => [howToWake(), "warning"],
	ignored: ({ pose }) => [`${gestureLabel(pose ?? "That pose")} is switched off.`, "warning"],
	moving: () => ["The hand is moving. Hold it still for a pose.", "warning"],
	"no-pose": () => ["A hand, but no known pose.", "warning"],
	"outside-zone": () => ["The hand is outside the zone.", "warning"],
	"not-raised": () => ["The hand is not raised. Hold it up, facing the camera.", "warning"],
	picture: () => ["That hand has never moved, so it is taken for a picture.", "warning"],
};

const observed = { hands: [], atMs: 0, candidate: null, sinceMs: 0, words: null };

function explainHands() {
	const hands = performance.now() - observed.atMs < HANDS_KEPT_MS ? observed.hands : [];
	for (const [state, explain] of Object.entries(HAND_STATES)) {
		const hand = hands.find((each) => each.state === state);
		if (hand)
			return explain(hand);
	}
	if (daemon.status.awake === false)
		return [howToWake()];
	return [hands.length ? "A hand is in view." : "No hand in view."];
}

function explainHandsSteadily() {
	const words = explainHands();
	if (words[0] !== observed.candidate)
		Object.assign(observed, { candidate: words[0], sinceMs: performance.now() });
	if (!observed.words || words[1] === "good" || performance.now() - observed.sinceMs > STEADY_MS)
		observed.words = words;
	return observed.words;
}

function explain() {
	const { status, mode } = daemon;
	if (chosenTool)
		return [chosenTool.prompt, "good"];
	if (status.privacy)
		return ["Privacy is on, so the camera is stopped."];
	if (status.devices.camera.state === "missing" && !mode?.available)
		return ["There is no camera. System says why.", "alarm"];
	if (lessonPrompt())
		return [lessonPrompt(), "good"];
	if (status.recognizing && (mode?.group === "gesture" || isShown("gestures") || isShown("actions")))
		return explainHandsSteadily();
	return [mode ? `${mode.name}: ${mode.summary}` : status.mode];
}

const showExplanation = () => daemon.isOnline && setText($("explanation"), ...explain());

on("frame", (frame) => {
	observed.hands = (frame.hands ?? frame.targets ?? []).filter((target) => target.state);
	observed.atMs = performance.now();
	showExplanation();
});
on("event", ({ event, id, name }) => {
	if (event === "gesture")
		gestureOfHand.set(id, name);
	else if (event === "gesture-end")
		gestureOfHand.delete(id);
});
on("state", showExplanation);
on("offline", () => setText($("explanation"), ""));
