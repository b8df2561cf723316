// Devices with their remedies, speed, and every setting with a search.

const MOST_RESULTS = 40;

function renderDevices() {
	const devices = Object.entries(daemon.status.devices);
	const inState = (wanted) => devices.filter(([, { state }]) => state === wanted);
	renderList($("warnings"), daemon.status.warnings,
		(text) => element("li", { class: "callout warning" }, sentence(text)));
	renderList($("devices"), [...inState("missing"), ...inState("ok")], ([name, { state, detail }]) =>
		element("li", { "data-device": name },
			element("div", { class: "grow" }, title(name), hint(detail)),
			state === "ok" ? badge("Working", "good") : badge("Problem", "alarm")));
	setText($("devices-off"), inState("off").length
		? `Not in use: ${inState("off").map(([name]) => title(name)).join(", ")}.` : "");
}

function renderSpeed() {
	const { fps, frames, lag_ms: lag, inference } = daemon.replies.stats;
	renderList($("speed"), [
		["Camera", `${Math.round(fps.camera)} fps`],
		["Analysis", `${Math.round(fps.pipeline)} fps`],
		["Screen", daemon.status.devices.display.state === "ok" ? `${Math.round(fps.display)} fps` : "Off"],
		["Lag", `${lag.median.toFixed(1)} ms`],
		["Hand models", daemon.status.recognizing ? `${Math.round(inference.lag_ms)} ms` : "Resting"],
		["Frames dropped", frames.dropped.toLocaleString()],
	], ([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value)));
}

const groupOf = (key) => key.slice(0, key.lastIndexOf("."));

function makeSettingGroup(group) {
	return element("details", { "data-group": group, ontoggle: render },
		element("summary", {}, group.includes(".") ? group : title(group)),
		element("div", { class: "settings" }));
}

function searchSettings(keys, words) {
	return keys.filter((key) => {
		const { label, help } = daemon.settings.get(key);
		const text = `${key} ${title(groupOf(key))} ${label} ${help}`.toLowerCase();
		return words.every((word) => text.includes(word));
	});
}

function renderEverySetting() {
	const keys = describedKeys();
	const words = $("search").value.toLowerCase().split(/\s+/).filter(Boolean);
	const found = words.length ? searchSettings(keys, words) : [];
	const more = found.length > MOST_RESULTS ? `; these are the first ${MOST_RESULTS}` : "";
	setText($("search-count"), words.length ? `${count(found.length, "setting")} found${more}.` : "");
	renderSettings($("search-results"), found.slice(0, MOST_RESULTS));
	$("setting-groups").hidden = words.length > 0;
	renderList($("setting-groups"), [...new Set(keys.map(groupOf))], makeSettingGroup);
	for (const { open, dataset, lastChild } of $("setting-groups").children)
		renderSettings(lastChild, open ? keys.filter((key) => groupOf(key) === dataset.group) : []);
}

function describeUptime(seconds) {
	const [size, unit] = [[86400, "day"], [3600, "hour"], [60, "minute"]]
		.find(([each]) => seconds >= each) ?? [1, "second"];
	return count(Math.floor(seconds / size), unit);
}

$("search").oninput = render;
$("reload").onclick = async () => {
	const reply = await order("reload");
	if (reply)
		notify(`Read the settings file: ${count(reply.changed.length, "setting")} changed.`);
};

onSection("system", () => {
	renderDevices();
	renderSpeed();
	renderEverySetting();
	setText($("about"), `Saccade ${daemon.status.version}, running for ${describeUptime(daemon.status.uptime)}.`);
});
