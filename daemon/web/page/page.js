// Keeps the page in step with the daemon, and finds it again after either has been away.

const POLL_MS = 1000;
const BUSY_POLL_MS = 150;
const EVENTS_KEPT = 50;

const settingsPanel = new SettingsPanel();
const pad = new Pad();
const lessons = new Lessons();
new Picker();

let session = null;
let wake = () => {};

function listEvent(event) {
	const { name, mode, device, state, score } = event;
	const words = [event.event, name, mode, device, state, score?.join?.(":")];
	$("events").prepend(element("li", {},
		element("time", {}, new Date(event.wall * 1000).toLocaleTimeString()),
		words.filter(Boolean).join(" ")));
	$("events").children[EVENTS_KEPT]?.remove();
	wake();
}

async function connect() {
	const [{ modes }, { settings }] = await Promise.all([ask("modes"), ask("describe")]);
	$("modes").replaceChildren(...modes.map((mode) => element("button", {
		value: mode.name,
		title: mode.summary,
		disabled: !mode.available,
		onclick: () => order(`mode ${mode.name}`),
	}, mode.name)));

	// Passive: looking at the list must not turn gesture recognition on in every mode.
	const events = new EventSource(address("events", { passive: 1 }));
	events.onmessage = (message) => listEvent(JSON.parse(message.data));
	events.onerror = disconnect;
	$("picture").onerror = disconnect;
	$("picture").src = address("stream.mjpeg", { at: Date.now() });
	session = { modes, settings, events, mode: null };
}

function disconnect() {
	session?.events.close();
	session = null;
	$("picture").onerror = null;
	$("picture").src = "data:,";
}

function showMode(name) {
	const mode = session.modes.find((each) => each.name === name);
	session.mode = name;
	for (const button of $("modes").children)
		setPressed(button, button.value === name);
	$("mode").textContent = name;
	$("summary").textContent = mode.summary;
	$("rematch").hidden = name !== "pong";
	settingsPanel.build(session.settings, mode.settings);
}

function showProblems(devices) {
	const lines = Object.entries(devices).filter(([, { state }]) => state === "missing")
		.map(([name, { detail }]) => `${name}: ${detail}`);
	if (lines.join("") !== $("problems").textContent)
		$("problems").replaceChildren(...lines.map((line) => element("li", {}, line)));
}

// Returns whether something is moving that deserves a quicker look.
async function refresh() {
	if (!session)
		await connect();
	const [status, stats, { settings: values }] = await Promise.all(["status", "stats", "get"].map(ask));
	if (!session)
		return false;
	if (status.mode !== session.mode)
		showMode(status.mode);
	settingsPanel.show(values);
	pad.show(status.servo, values);
	lessons.show(status.lesson, status.hands.taught);
	showProblems(status.devices);
	setPressed($("pause"), status.paused);
	$("step").hidden = !status.paused;
	$("privacy").checked = status.privacy;
	$("figures").textContent = `${Math.round(status.fps)} fps · ${stats.lag_ms.median.toFixed(1)} ms lag`;
	$("curtain").hidden = true;
	return status.lesson?.state === "running" || (!$("mount").hidden && !status.servo.resting);
}

async function poll() {
	for (;;) {
		let isBusy = false;
		const woken = new Promise((resume) => { wake = resume; });
		try {
			// A hidden tab lets go of the stream, so that nothing is encoded for it.
			if (document.hidden)
				disconnect();
			else
				isBusy = await refresh();
		} catch (error) {
			disconnect();
			setText($("curtain"), error.message);
			$("curtain").hidden = false;
			$("figures").textContent = "";
		}
		await Promise.race([woken,
			new Promise((resume) => { setTimeout(resume, isBusy ? BUSY_POLL_MS : POLL_MS); })]);
	}
}

$("pause").onclick = () => order(isPressed($("pause")) ? "resume" : "pause");
$("step").onclick = () => order("step");
$("rematch").onclick = () => order("rematch");
$("privacy").onchange = () => order(`privacy ${$("privacy").checked ? "on" : "off"}`);
addEventListener("ordered", () => wake());
document.addEventListener("visibilitychange", () => wake());
poll();
