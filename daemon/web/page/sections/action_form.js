// Making an action, or changing one.

const ACTION_TIMING = { mode: "any", hold: "0", cooldown: "auto", repeat: "0" };

const actionForm = $("action-form");
const actionField = (key) => actionForm.elements.namedItem(key);
const kindKeys = (kind) => kind.keys.filter(actionField);

let editedAction = null; // As it was before; null for a new one.

function renderActionOptions() {
	setOptions($("action-on"), [...new Set([...actionList().causes, editedAction?.on].filter(Boolean))]
		.map((cause) => [cause, causeLabel(cause)]));
	setOptions($("action-kind"),
		actionList().kinds.map(({ name }) => [name, ACTION_KINDS[name]?.label ?? name]));
	setOptions(actionField("mode"), [["any", "Any"], ...daemon.modes.map(({ name }) => [name, name])]);
	renderList($("commands"), ["next", "prev", ...daemon.modes.map(({ name }) => name)]
		.map((name) => `mode ${name}`).concat("privacy on", "override", "pause", "resume"),
	(line) => new Option(line));
}

const chosenKind = () => actionList().kinds.find(({ name }) => name === $("action-kind").value);

function renderActionKind() {
	const chosen = chosenKind();
	for (const kind of actionList().kinds) {
		for (const field of kindKeys(kind).map(actionField))
			field.disabled = field.parentNode.hidden = kind !== chosen || !kind.editable;
	}
	$("action-locked").hidden = chosen.editable;
	$("action-submit").disabled = !chosen.editable;
	setText($("action-locked-text"), chosen.allow
		? "The owner must allow this first. Put this in the settings file, then read it again under System:"
		: "A program can be named only in the settings file, like this:");
	setText($("action-locked-line"), chosen.allow ? `[actions]\n${chosen.allow}`
		: `[action.${oneWord($("action-name").value) || "lamp"}]\n`
			+ `on = ${$("action-on").value}\n${chosen.name} = /path/to/program`);
}

// Takes an action of the list, or as much of a new one as is known.
function editAction(action) {
	editedAction = action.name ? action : null;
	if (!isShown("actions")) {
		history.pushState(null, "", "#actions");
		showSection();
	}
	actionForm.reset();
	renderActionOptions();
	for (const [key, value] of Object.entries({ ...ACTION_TIMING, ...action })) {
		if (actionField(key))
			actionField(key).value = value;
	}
	$("action-kind").value = kindsOf(action)[0]
		?? (actionList().kinds.find(({ editable }) => editable) ?? actionList().kinds[0]).name;
	$("action-name").value = action.name ?? "";
	$("action-name").disabled = Boolean(editedAction);
	setText($("action-title"), editedAction ? `Edit “${action.name}”` : "New action");
	setText($("action-submit"), editedAction ? "Apply" : "Make it");
	setText($("action-error"), "");
	renderActionKind();
	actionForm.hidden = false;
	$(editedAction ? "action-on" : "action-name").focus();
}

function closeActionForm() {
	actionForm.hidden = true;
	$("action-new").focus();
}

// Pairs of key and value. Another kind's keys are cleared first, and the cause comes last, so that
// a new action cannot fire while it is half made.
function actionChanges(before) {
	const otherKeys = actionList().kinds.filter((kind) => kind !== chosenKind()).flatMap(kindKeys);
	const read = (key) => [key, actionField(key).value.trim() || (ACTION_TIMING[key] ?? "")];
	return [
		...otherKeys.map((key) => [key, ""]),
		...[...kindKeys(chosenKind()), ...Object.keys(ACTION_TIMING), "on"].map(read),
	].filter(([key, value]) => value !== String(before[key] ?? ""));
}

// All of the changes are made, or none.
async function applyAction(name) {
	const before = editedAction ?? ACTION_TIMING;
	const set = (key, value) => ask(`action set ${name} ${key} ${spell(value)}`);
	const done = [];
	if (!editedAction && (await ask("action list")).actions.some((each) => each.name === name))
		throw new Refusal(`there is already an action “${name}”; choose another name`);
	try {
		for (const [key, value] of actionChanges(before)) {
			await set(key, value);
			done.unshift(key);
		}
	} catch (refusal) {
		if (!editedAction && done.length)
			await ask(`action remove ${name}`);
		for (const key of editedAction ? done : [])
			await set(key, before[key]);
		throw refusal;
	}
}

actionForm.onsubmit = async (event) => {
	event.preventDefault();
	const name = editedAction?.name ?? oneWord($("action-name").value);
	try {
		await applyAction(name);
		closeActionForm();
		notify(`“${name}” works now. Save keeps it after a restart.`);
	} catch (error) {
		setText($("action-error"), sentence(error.message));
		$("action-error").scrollIntoView({ block: "nearest" });
	}
	refresh();
};

actionForm.oninput = renderActionKind;
$("action-new").onclick = () => actionList() && editAction({});
$("action-cancel").onclick = closeActionForm;

onSection("actions", () => {
	if (actionForm.hidden)
		return;
	renderActionOptions();
	renderActionKind();
});
