// Editors for the user's own kernels and chains. They edit what is on show, so each change is seen.

const NEW_WEIGHTS = "1 2 1 / 2 4 2 / 1 2 1";
const NEW_STAGES = "gaussian, sobel";
const TYPING_PAUSE_MS = 250;

const filters = () => daemon.replies.filters;
const parseWeights = (text) => text.split("/").map((row) => row.trim().split(/\s+/));
const formatWeights = (rows) => rows.map((row) => row.join(" ")).join(" / ");
const parseStages = (text) => text.split(",").map((name) => name.trim()).filter(Boolean);
const editorUpdaters = new WeakMap();

// Keeps the middle, and pads with zeros or crops.
function resizeWeights(rows, side) {
	const shift = (rows.length - side) / 2;
	const indices = [...Array(side).keys()];
	return indices.map((y) => indices.map((x) => rows[y + shift]?.[x + shift] ?? "0"));
}

// What is on show cannot be removed, so the mode is left first, and taken up again on a refusal.
async function removeFilter(section, name) {
	const { mode } = daemon.status;
	if (!confirm(`Remove “${name}”?`))
		return;
	$("filter-name").focus();
	await order("mode raw");
	if (!await order(`unset ${section}`))
		await order(`mode ${mode}`);
}

// Returns the card, and send(value) for the key that it edits. update() is called with each state.
function makeEditor({ group, name, removable }, noun, member, children, update) {
	const key = `${group}.${name}.${member}`;
	const queue = new CommandQueue((message) => noteRefusal(key, message));
	const error = element("p", { class: "error", role: "alert" });
	const settings = element("div", { class: "settings" });
	const card = element("div", { class: "card", "data-editor": `${group}.${name}` },
		element("h3", {}, `${noun} “${name}”`, removable && button({
			class: "small",
			value: "remove",
			"aria-label": `Remove ${name}`,
			onclick: () => removeFilter(`${group}.${name}`, name),
		}, "Remove")),
		children, error, settings);
	editorUpdaters.set(card, () => {
		if (!queue.isBusy && key in daemon.values)
			update(daemon.values[key]);
		setText(error, refusals.get(key) ?? "");
		renderSettings(settings, settableKeys([`${group}.${name}.`]).filter((each) => each !== key));
	});
	return { card, send: (value) => queue.send(`set ${key} ${spell(value)}`) };
}

function makeKernelEditor(kernel) {
	const grid = element("div", { class: "weights", role: "group", "aria-label": "Weights" });
	const size = element("select", { "aria-label": "Size" }, new Option("3 × 3", 3), new Option("5 × 5", 5));
	const cellUpdaters = new WeakMap();
	let rows, pause;

	function makeCell([y, x]) {
		const input = element("input", { "aria-label": `Row ${y + 1}, column ${x + 1}`, autocomplete: "off" });
		const send = (value) => {
			rows[y][x] = value.trim() || "0";
			editor.send(formatWeights(rows));
		};
		const show = bindField(input, send);
		input.onfocus = () => input.select();
		input.addEventListener("input", () => {
			clearTimeout(pause);
			pause = setTimeout(() => /^-?\d+$/.test(input.value) && send(input.value), TYPING_PAUSE_MS);
		});
		cellUpdaters.set(input, () => show(rows[y][x]));
		return input;
	}

	const editor = makeEditor(kernel, "Kernel", "weights", [size, grid], (weights) => {
		rows = parseWeights(weights);
		size.value = rows.length;
		grid.style.setProperty("--side", rows.length);
		renderList(grid, rows.flatMap((row, y) => row.map((_, x) => [y, x])), makeCell);
		for (const input of grid.children)
			cellUpdaters.get(input)();
	});
	size.onchange = () => editor.send(formatWeights(resizeWeights(rows, Number(size.value))));
	return editor.card;
}

function makeChainEditor(chain) {
	const list = element("ol", { class: "rows stages" });
	const choice = element("select", { "aria-label": "Stage to add" });
	const add = button({ value: "add", onclick: () => send([...stages, choice.value]) }, icon("add"), "Add");
	const send = (names) => editor.send(names.join(", "));
	let stages;

	function makeStage({ name, index, isLast }) {
		const without = () => stages.filter((_, at) => at !== index);
		const moveTo = (to) => [...without().slice(0, to), name, ...without().slice(to)];
		const offer = (iconName, label, isOff, result) => button({
			"data-icon": iconName,
			"data-focus": `${iconName} ${name}`,
			"aria-label": label,
			"aria-disabled": isOff,
			onclick: () => isOff || send(result()),
		}, icon(iconName));
		return element("li", {},
			element("div", { class: "grow" }, name,
				hint(filters().stages.find((stage) => stage.name === name)?.summary ?? "Your kernel.")),
			offer("up", `Move ${name} earlier`, index === 0, () => moveTo(index - 1)),
			offer("down", `Move ${name} later`, isLast, () => moveTo(index + 1)),
			offer("remove", `Take ${name} out`, index === 0 && isLast, without));
	}

	const adder = element("div", { class: "buttons" }, choice, add);
	const editor = makeEditor(chain, "Chain", "stages", [list, adder], (text) => {
		stages = parseStages(text);
		renderList(list, stages.map((name, index) => ({ name, index, isLast: index === stages.length - 1 })),
			makeStage);
		setOptions(choice, [...filters().stages, ...filters().kernels].map(({ name }) => [name, name]));
	});
	return editor.card;
}

// The chain on show, if one is, and then each kernel that is in use.
function editedFilters() {
	const { mode } = daemon.status;
	const chains = filters().chains.filter(({ name }) => name === mode);
	const stages = parseStages(chains[0]?.stages ?? mode);
	const identify = (group) => ({ name, removable }) => ({ group, name, removable });
	return [...chains.map(identify("mode")),
		...filters().kernels.filter(({ name }) => stages.includes(name)).map(identify("kernel"))];
}

$("filter-new").onsubmit = async (event) => {
	event.preventDefault();
	const name = oneWord($("filter-name").value);
	const refuse = (message) => setText($("filter-error"), sentence(message));
	setText($("filter-error"), "");
	if ([...filters().kernels, ...filters().chains].some((each) => each.name === name)) {
		refuse(`there is already a filter “${name}”; choose another name`);
		return;
	}
	const line = event.submitter === $("chain-new") ? `set mode.${name}.stages ${NEW_STAGES}`
		: `set kernel.${name}.weights ${NEW_WEIGHTS}`;
	if (await order(line, refuse) && await order(`mode ${name}`, refuse)) {
		$("filter-name").value = "";
		$("editors").querySelector("select")?.focus({ preventScroll: true });
		$("editors").scrollIntoView();
	}
};

onSection("filters", () => {
	const offer = (summary) => ({ name }) => ({ name, summary, available: true });
	renderModes($("own-filters"),
		[...filters().chains.map(offer("A chain.")), ...filters().kernels.map(offer("A kernel."))]);
	renderList($("editors"), editedFilters(),
		(each) => (each.group === "kernel" ? makeKernelEditor(each) : makeChainEditor(each)));
	for (const card of $("editors").children)
		editorUpdaters.get(card)();
});
