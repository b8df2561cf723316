// The buttons that choose a mode, and the card of the present mode's settings.

// One that is not available can still be pressed, to hear why.
function makeModeButton({ name, summary, available, reason }) {
	return button({
		class: "tile",
		value: name,
		title: summary,
		"data-focus": name,
		"aria-disabled": !available,
		onclick: () => (available ? order(`mode ${name}`) : notify(sentence(reason), "warning")),
	}, element("span", { class: "name" }, name),
	element("span", { class: "hint" }, available ? summary : sentence(reason)));
}

function renderModes(parent, modes) {
	renderList(parent, modes, makeModeButton);
	for (const node of parent.children)
		setPressed(node, node.value === daemon.status.mode);
}

// There is one card, which goes to the section that lists the mode.
function renderModeCard() {
	const { mode } = daemon;
	const slot = all("[data-mode-card]", shownSection())
		.find(({ dataset }) => dataset.modeCard === mode?.group);
	// A kernel's or a chain's own keys have their editors.
	const keys = settableKeys(mode?.settings ?? []).filter((key) => key.split(".").length === 2);
	$("mode-card").hidden = !slot || keys.length === 0;
	if ($("mode-card").hidden) {
		$("panel").append($("mode-card"));
		return;
	}
	if ($("mode-card").parentNode !== slot)
		slot.append($("mode-card"));
	setText($("mode-title"), `Settings for ${mode.name}`);
	renderSettings($("mode-settings"), keys);
}

on("state", () => {
	for (const list of all("[data-modes]", shownSection()))
		renderModes(list, daemon.modes.filter(({ group }) => group === list.dataset.modes));
	renderModeCard();
});
