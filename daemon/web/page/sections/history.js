// History, newest first: all of it in its section, and the latest beside the picture.

const HISTORY_PAGE = 50;
const EVENT_ICONS = { action: "actions", device: "device", awake: "awake", asleep: "asleep" };

let historyEvents = [];
let historyReadAt = null; // The latest events when the whole was last read.
let historyShown = HISTORY_PAGE;

// A picture is fetched only once its row comes into view.
const thumbnailLoader = new IntersectionObserver((entries) => {
	for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
		thumbnailLoader.unobserve(target);
		ask(`history picture ${target.value}`).then(
			({ jpeg }) => { target.firstChild.src = `data:image/jpeg;base64,${jpeg}`; },
			() => target.remove());
	}
});

function makeThumbnail(picture, text) {
	const node = button({
		class: "thumbnail",
		value: picture,
		"aria-label": `The picture of ${text}`,
		"aria-expanded": "false",
		onclick: () => node.setAttribute("aria-expanded", node.getAttribute("aria-expanded") !== "true"),
	}, element("img", { alt: "" }));
	thumbnailLoader.observe(node);
	return node;
}

function makeEventRow({ day, event, hasPicture }) {
	if (day)
		return element("li", { class: "day" }, day);
	const [text, remark] = describeEvent(event);
	const date = new Date(event.wall * 1000);
	return element("li", {},
		drawGesture(event.event === "gesture" && event.name, EVENT_ICONS[event.event]),
		element("div", { class: "grow" }, text, hint(remark)),
		hasPicture && makeThumbnail(event.picture, text),
		element("time", { datetime: date.toISOString() }, date.toLocaleTimeString()));
}

function nameDay({ wall }) {
	const date = new Date(wall * 1000);
	return date.toDateString() === new Date().toDateString() ? "Today"
		: date.toLocaleDateString(undefined, { weekday: "long", day: "numeric", month: "long" });
}

function renderHistory() {
	const kind = $("history-filter").value;
	const events = historyEvents.filter(({ event }) => !kind || event === kind).reverse();
	const keepsPictures = daemon.values["history.pictures"] === "on";
	const rows = events.slice(0, historyShown).flatMap((event, index) => [
		...(index === 0 || nameDay(event) !== nameDay(events[index - 1]) ? [{ day: nameDay(event) }] : []),
		{ event, hasPicture: "picture" in event && keepsPictures && !daemon.status.privacy },
	]);
	renderList($("events"), rows, makeEventRow);
	$("history-more").hidden = events.length <= historyShown;
}

async function readHistory() {
	const latest = JSON.stringify(daemon.replies[LATEST].events);
	if (latest === historyReadAt)
		return;
	historyReadAt = latest;
	try {
		historyEvents = (await ask("history")).events;
		renderHistory();
	} catch {
		historyReadAt = null;
	}
}

$("history-filter").onchange = render;
$("history-more").onclick = () => {
	historyShown += HISTORY_PAGE;
	render();
};
$("history-clear").onclick = () => confirm("Remove all history, and its pictures?") && order("history clear");

onSection("history", () => {
	readHistory();
	renderHistory();
});

on("state", () => renderList($("latest-events"),
	daemon.replies[LATEST].events.map((event) => ({ event })).reverse(), makeEventRow));
