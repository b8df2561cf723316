// Keeps a copy of the daemon's state, and finds the daemon again after either has been away.
// Controls never show what was asked for: they send a command, and are drawn again from this copy.

const POLL_MS = 1000;
const BUSY_POLL_MS = 150;
const LEAST_GAP_MS = 60;
const LATEST = "history 8";
const ALWAYS_ASKED = ["status", "stats", "get", "modes", "gestures", LATEST];

const daemon = {
	replies: {}, // The last reply to each command that is polled.
	settings: new Map(), // What describe says of each key.
	isOnline: false,
	get status() { return this.replies.status; },
	get values() { return this.replies.get.settings; },
	get modes() { return this.replies.modes.modes; },
	get mode() { return this.modes.find(({ name }) => name === this.status.mode); },
	get gestures() { return this.replies.gestures.gestures; },
	get unsaved() { return this.replies.get.unsaved; },
};

// "state", "offline" with the failure, "picture" with a JPEG, "frame" and "event" with the event.
const bus = new EventTarget();
const on = (name, listener) => bus.addEventListener(name, ({ detail }) => listener(detail));
const emit = (name, detail) => bus.dispatchEvent(new CustomEvent(name, { detail }));
const render = () => daemon.isOnline && emit("state");

let stream = null;
let pictureView = "picture";
let wakePoll = () => {};
const awaitingPoll = [];

// Resolves once the page shows a state that was read after this call.
function refresh() {
	wakePoll();
	return new Promise((resume) => { awaitingPoll.push(resume); });
}

function takePart(type, bytes) {
	if (type === "image/jpeg") {
		emit("picture", new Blob([bytes], { type }));
		return;
	}
	const event = JSON.parse(new TextDecoder().decode(bytes));
	emit(event.event === "frame" ? "frame" : "event", event);
	if (!["frame", "dial"].includes(event.event))
		wakePoll();
}

function closeStream() {
	stream?.close();
	stream = null;
}

function goOffline(failure) {
	closeStream();
	daemon.isOnline = false;
	daemon.settings.clear();
	emit("offline", failure);
}

async function readState() {
	const lines = [...ALWAYS_ASKED, ...sectionNeeds()];
	const replies = Object.fromEntries(await Promise.all(
		lines.map(async (line) => [line, await ask(line)])));
	if (Object.keys(replies.get.settings).some((key) => !daemon.settings.has(key)))
		daemon.settings = new Map((await ask("describe")).settings.map((row) => [row.key, row]));
	Object.assign(daemon.replies, replies);
	if (stream?.view !== pictureView) {
		closeStream();
		stream = new LiveStream(pictureView, takePart, goOffline);
	}
	daemon.isOnline = true;
	render();
}

function isAnythingMoving() {
	const { lesson, servo } = daemon.status;
	return lesson?.state === "running" || (isShown("follow") && !servo.resting);
}

async function poll() {
	for (;;) {
		const waiting = awaitingPoll.splice(0);
		const woken = new Promise((resume) => { wakePoll = resume; });
		// A hidden tab lets go of the stream, so that nothing is encoded for it.
		if (document.hidden)
			closeStream();
		else if (token)
			await readState().catch(goOffline);
		for (const resume of waiting)
			resume();
		await sleep(LEAST_GAP_MS);
		await Promise.race([woken,
			sleep(daemon.isOnline && isAnythingMoving() ? BUSY_POLL_MS : POLL_MS)]);
	}
}

document.addEventListener("visibilitychange", () => {
	if (document.hidden)
		emit("hidden");
	refresh();
});
