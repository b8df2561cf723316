// The current mode's settings, as controls made from the daemon's own description of them.

const SLIDER_STEPS = 200;

// Each maker returns the nodes of a control, and a function that shows a value in them.
function makeSwitch(setting, send) {
	const input = element("input", { type: "checkbox" });
	input.setAttribute("role", "switch");
	input.onchange = () => send(input.checked ? "on" : "off");
	return { input, nodes: [input], show: (value) => { input.checked = value === "on"; } };
}

function makeChoice(setting, send) {
	const input = element("select", {}, ...setting.words.map((word) => new Option(word)));
	input.onchange = () => send(input.value);
	return { input, nodes: [input], show: (value) => { input.value = value; } };
}

function makeSlider(setting, send) {
	const { min, max, unit = "" } = setting;
	const step = setting.type === "int" ? 1 : 10 ** Math.floor(Math.log10((max - min) / SLIDER_STEPS));
	const input = element("input", { type: "range", min, max, step });
	const output = element("output", {});
	const show = (value) => {
		input.value = value;
		output.value = `${value} ${unit}`.trim();
	};
	input.oninput = () => {
		show(input.value);
		send(input.value);
	};
	return { input, nodes: [output, input], show };
}

function makeField(setting, send) {
	const input = element("input", { title: setting.accepts, autocomplete: "off" });
	let shown;
	input.onchange = () => send(input.value || '""');
	const show = (value) => {
		const isTyping = document.activeElement === input && input.value !== shown;
		if (!isTyping)
			input.value = shown = value;
	};
	return { input, nodes: [input], show };
}

function chooseMaker(setting) {
	if (setting.type === "bool")
		return makeSwitch;
	if (setting.type === "choice")
		return makeChoice;
	const isNumber = ["int", "real"].includes(setting.type) && !setting.words.length;
	return isNumber ? makeSlider : makeField;
}

class SettingsPanel {
	controls = new Map();

	// A name that ends in a dot stands for its whole section.
	build(described, names) {
		const belongs = (key, name) => key.startsWith(name);
		const chosen = names.flatMap((name) => described.filter(
			(setting) => setting.settable && setting.type !== "path" && belongs(setting.key, name)));
		this.controls.clear();
		$("settings").replaceChildren(...[...new Set(chosen)].map((each) => this.makeRow(each)));
	}

	makeRow(setting) {
		const send = newestOnly();
		const control = chooseMaker(setting)(setting, (value) => send(`set ${setting.key} ${value}`));
		const help = element("p", { className: "hint", id: `${setting.key}-help` }, setting.help);
		control.input.id = setting.key;
		control.input.setAttribute("aria-describedby", help.id);
		this.controls.set(setting.key, { ...control, send });
		return element("div", { className: "setting" },
			element("label", { htmlFor: setting.key }, setting.key), ...control.nodes, help);
	}

	show(values) {
		for (const [key, control] of this.controls) {
			if (!control.send.busy && !control.input.matches(":active"))
				control.show(values[key]);
		}
	}
}

$("save").onclick = async () => {
	if (await order("save"))
		notify("Saved. These settings will survive a restart.");
};
