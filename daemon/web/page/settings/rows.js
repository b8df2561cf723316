// A setting's row, made from the daemon's own description of it: label, control, help, default,
// whether it is saved, and the refusal of the last value that was tried.

const refusals = new Map(); // By key. Each stays until a value for that key is taken.
const rowUpdaters = new WeakMap();
let rowCount = 0;

// A name that ends in a dot, or within a word, stands for every key that starts so.
const isWithin = (key, names) => names.some((name) => key.startsWith(name));
const describedKeys = () => Object.keys(daemon.values).filter((key) => daemon.settings.has(key));

function noteRefusal(key, message) {
	if (message)
		refusals.set(key, sentence(message));
	else
		refusals.delete(key);
}

function describeOrigin({ key, settable }) {
	const origin = daemon.replies.get.origins[key];
	if (daemon.unsaved.includes(key))
		return ["Unsaved", "warning"];
	if (origin === "saved")
		return ["Saved", "good"];
	if (origin)
		return [origin === "file" ? "From the file" : "From the command line"];
	return [settable ? "" : "Set in the file"];
}

// unset goes back to what the settings file says, which may not be the default.
async function resetSetting({ key, default: initial }) {
	const report = (message) => noteRefusal(key, message);
	report("");
	const reply = await order(`unset ${key}`, report);
	if (reply && reply.value !== initial && reply.origin !== "default")
		await order(`set ${key} ${spell(initial)}`, report);
}

function makeSettingRow(setting) {
	const { key } = setting;
	const id = `setting-${++rowCount}`;
	const queue = new CommandQueue((message) => noteRefusal(key, message));
	const control = makeControl(setting, (value) => queue.send(`set ${key} ${spell(value)}`));
	const origin = badge("");
	const error = element("p", { id: `${id}-error`, class: "error", role: "alert" });
	const reset = button({ class: "link", "aria-label": `Reset ${setting.label}` }, "Reset");
	const row = element("div", { class: "setting", "data-key": key },
		element("label", { for: id }, setting.label),
		element("div", { class: "value" }, control.beside),
		control.below,
		error,
		element("p", { id: `${id}-help`, class: "hint" }, setting.help,
			setting.applies === "restart" && " Needs a restart."),
		element("p", { class: "hint origin" }, `Default: ${withUnit(setting, setting.default)}`,
			origin, reset, element("code", {}, key)));

	fill(control.input, { id, "aria-describedby": `${id}-error ${id}-help` }, []);
	reset.onclick = () => {
		control.input.focus();
		resetSetting(setting);
	};
	rowUpdaters.set(row, () => {
		if (!queue.isBusy)
			control.show(daemon.values[key]);
		setText(origin, ...describeOrigin(setting));
		setText(error, refusals.get(key) ?? "");
		control.input.setAttribute("aria-invalid", refusals.has(key));
		reset.hidden = !setting.settable || daemon.values[key] === setting.default;
	});
	return row;
}

function renderSettings(parent, keys) {
	renderList(parent, keys, (key) => makeSettingRow(daemon.settings.get(key)));
	for (const row of parent.children)
		rowUpdaters.get(row)();
}

// Those that can be changed from here, in the order of the names.
function settableKeys(names) {
	const keys = describedKeys().filter((key) => {
		const { settable, type, words } = daemon.settings.get(key);
		return settable && (type !== "path" || words.length > 2);
	});
	return [...new Set(names.flatMap((name) => keys.filter((key) => key.startsWith(name))))];
}

// Within a section, a setting is shown only in the first list that names it.
on("state", () => {
	const shown = new Set(["gesture.zone", "gesture.only"]); // These have controls of their own.
	for (const list of all("[data-settings]", shownSection())) {
		const keys = settableKeys(list.dataset.settings.split(" ")).filter((key) => !shown.has(key));
		renderSettings(list, keys);
		keys.forEach((key) => shown.add(key));
	}
});
