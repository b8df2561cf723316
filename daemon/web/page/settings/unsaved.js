// Saving. It always goes by way of the list of what would be saved.

// An action, a kernel or a chain is one change, however many of its keys were set.
function listChanges() {
	const changes = new Map();
	for (const key of daemon.unsaved) {
		const [group, ...rest] = key.split(".");
		const setting = daemon.settings.get(key);
		if (rest.length > 1) {
			const name = rest.slice(0, -1).join(".");
			const section = `${group}.${name}`;
			const noun = group === "mode" ? "Chain" : plain(group);
			changes.set(section,
				{ key: section, label: name, where: key in daemon.values ? noun : `${noun}, removed` });
		} else {
			changes.set(key, {
				key,
				label: `${setting?.label ?? key}: ${withUnit(setting ?? {}, daemon.values[key])}`,
				where: `${title(group)} · default: ${withUnit(setting ?? {}, setting?.default)}`,
			});
		}
	}
	return [...changes.values()];
}

function makeChangeRow({ key, label, where }) {
	const undo = async () => {
		const { mode } = daemon.status;
		$("unsaved").focus();
		// Undoing a new filter removes it, which cannot be done while it is on show.
		if ([`kernel.${mode}`, `mode.${mode}`].includes(key))
			await order("revert pipeline.mode");
		order(`revert ${key}`);
	};
	return element("li", { "data-change": key },
		element("div", { class: "grow" }, label, hint(where)),
		button({ class: "small", "aria-label": `Undo ${label}`, onclick: undo }, "Undo"));
}

function showUnsaved(isOpen) {
	$("unsaved").hidden = !isOpen;
	$("review").setAttribute("aria-expanded", isOpen);
	if (isOpen)
		$("panel").scrollTop = 0;
	$(isOpen ? "unsaved" : "panel").focus({ preventScroll: true });
	render();
}

$("review").onclick = () => showUnsaved($("unsaved").hidden);
$("unsaved-close").onclick = () => showUnsaved(false);
on("section", () => $("unsaved").hidden || showUnsaved(false));

$("save").onclick = async () => {
	if (!await order("save"))
		return;
	if (refusals.size) {
		notify("What was refused is not saved; the rest is.", "warning");
		return;
	}
	showUnsaved(false);
	notify("Saved. These settings will survive a restart.");
};

$("revert").onclick = async () => {
	refusals.clear();
	if (await order("revert"))
		showUnsaved(false);
};

on("state", () => {
	const changes = listChanges();
	$("review").hidden = changes.length === 0;
	setText($("unsaved-count"), String(changes.length));
	$("review").setAttribute("aria-label", `Save ${count(changes.length, "change")}`);
	renderList($("unsaved-list"), changes, makeChangeRow);
	renderList($("refused-list"), [...refusals.values()],
		(message) => element("li", {}, `Refused: ${message}`));
});
