// The catalogue of gestures, the waking state and the dial.

const FLASH_MS = 1500;

let openGesture = null; // The name of the one whose details show.
let lastGesture = { name: null, atMs: 0 };

function describeUses(name) {
	const uses = daemon.replies["action list"].actions.filter((action) => action.on === name)
		.map((action) => action.name);
	if (daemon.values["dial.pose"] === name)
		uses.unshift("Dial");
	if (daemon.values["gesture.wake"] === name)
		uses.unshift("Wakes");
	return uses.join(", ");
}

function makeGestureTile({ name, label, enabled, uses }) {
	const toggle = () => {
		openGesture = openGesture === name ? null : name;
		render();
		$("catalog").querySelector(".card")?.scrollIntoView({ block: "nearest" });
	};
	return button({ class: `tile ${enabled ? "" : "off"}`, value: name, "data-focus": name, onclick: toggle },
		drawGesture(name), label, element("span", { class: "hint" }, enabled ? uses : "Off"));
}

function switchGesture(name, isOn) {
	const names = daemon.gestures.filter((each) => (each.name === name ? isOn : each.enabled))
		.map((each) => each.name);
	if (names.length === 0)
		notify("At least one gesture must count. Privacy stops them all.", "warning");
	else
		order(`set gesture.only ${names.length === daemon.gestures.length ? "all" : names.join(", ")}`);
}

function makeGestureDetails({ name, label, kind, description, enabled, uses }) {
	const counts = makeSwitch({}, (value) => switchGesture(name, value === "on"));
	const forget = () => confirm(`Forget “${name}”?`) && order(`forget ${name}`);
	counts.show(enabled ? "on" : "off");
	counts.input.dataset.focus = " counts";
	return element("div", { class: "card" },
		element("h3", {}, label, element("label", { class: "inline" }, "Counts", counts.input)),
		element("p", {}, description),
		hint(uses ? `Used for: ${uses}.` : "It does nothing yet."),
		element("div", { class: "buttons" },
			button({ id: "gesture-bind", onclick: () => editAction({ on: name }) }, icon("add"), "Add an action"),
			kind === "taught" && button({ id: "gesture-forget", onclick: forget }, "Forget")));
}

function renderCatalog() {
	const items = daemon.gestures.flatMap((gesture) => {
		const tile = { ...gesture, uses: describeUses(gesture.name) };
		return gesture.name === openGesture ? [tile, { ...tile, isDetails: true }] : [tile];
	});
	const isRecent = performance.now() - lastGesture.atMs < FLASH_MS;
	renderList($("catalog"), items,
		(item) => (item.isDetails ? makeGestureDetails(item) : makeGestureTile(item)));
	for (const tile of all(".tile", $("catalog"))) {
		tile.setAttribute("aria-expanded", tile.value === openGesture);
		tile.classList.toggle("active",
			tile.value === daemon.status.gesture || (isRecent && tile.value === lastGesture.name));
	}
}

const dialQueue = new CommandQueue();

function showDial(value) {
	setText($("dial-value"), String(value));
	if (!dialQueue.isBusy)
		$("dial").value = value;
}

bindSlider($("dial"), () => dialQueue.send(`dial ${$("dial").value}`));
$("recognize").onclick = () => {
	$("panel").focus();
	order("mode gesture");
};

on("event", (event) => {
	if (event.event === "gesture")
		lastGesture = { name: event.name, atMs: performance.now() };
	if (event.event === "dial")
		showDial(event.value);
});

onSection("gestures", () => {
	const { mode, recognizing, awake, dial } = daemon.status;
	$("recognition").hidden = mode === "gesture";
	setText($("recognition-text"), recognizing ? `Gestures count, but mode ${mode} does not mark hands.`
		: `Saccade is not looking for gestures in mode ${mode}.`);
	renderCatalog();
	setText($("waking"), { true: "Awake", false: "Asleep" }[awake] ?? "Always awake",
		awake === false ? "warning" : "good");
	showDial(dial);
});
