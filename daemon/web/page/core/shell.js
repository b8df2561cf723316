// What surrounds the sections: the navigation, the header and notices.

const NOTICE_MS = 6000;
const sections = all("[data-section]");

let noticeTimer;

function notify(text, tone = "good") {
	setText($("notice"), text, tone);
	clearTimeout(noticeTimer);
	noticeTimer = setTimeout(() => setText($("notice"), ""), NOTICE_MS);
}

function notifyFailure(message) {
	if (message)
		notify(sentence(message), "alarm");
}

const shownSection = () =>
	sections.find(({ dataset }) => `#${dataset.section}` === location.hash) ?? sections[0];
const isShown = (name) => shownSection().dataset.section === name;

// The commands that are polled only for this section.
const sectionNeeds = () => shownSection().dataset.needs?.split(",") ?? [];

// Draws a section from the daemon's state, while it is shown.
function onSection(name, draw) {
	on("state", () => {
		if (isShown(name) && sectionNeeds().every((line) => daemon.replies[line]))
			draw();
	});
}

function showSection() {
	for (const section of sections) {
		section.hidden = section !== shownSection();
		$(`to-${section.dataset.section}`).setAttribute("aria-current", !section.hidden && "page");
	}
	document.title = `${shownSection().dataset.title} · Saccade`;
	$("panel").scrollTop = 0;
	emit("section");
	render();
	refresh();
}

function describeCondition({ privacy, paused, devices }) {
	if (privacy)
		return ["Private", "warning"];
	if (devices.camera.state === "missing")
		return ["No camera", "alarm"];
	return paused ? ["Paused", "warning"] : ["Live", "good"];
}

document.querySelector("nav").append(...sections.map(({ dataset }) => element("a",
	{ id: `to-${dataset.section}`, href: `#${dataset.section}` }, icon(dataset.section), dataset.title)));

addEventListener("hashchange", () => {
	showSection();
	$("panel").focus();
});

// The switch moves only when the daemon says so: it must never claim a privacy that is not there.
$("privacy").onclick = (event) => {
	event.preventDefault();
	order(`privacy ${$("privacy").checked ? "on" : "off"}`);
};

for (const node of all("[data-command]"))
	node.onclick = () => order(node.dataset.command);

on("state", () => {
	const { status } = daemon;
	$("panel").inert = false;
	$("privacy").checked = status.privacy;
	setText($("condition"), ...describeCondition(status));
	setText($("figures"), `${status.mode} · ${Math.round(status.fps)} fps`);
	$("to-system").classList.toggle("attention", status.warnings.length > 0
		|| Object.values(status.devices).some(({ state }) => state === "missing"));
});

on("offline", () => {
	$("panel").inert = true;
	setText($("condition"), "Offline", "alarm");
	setText($("figures"), "");
});
