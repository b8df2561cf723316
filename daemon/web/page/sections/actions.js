// The list of actions.

// What each kind is called in the form, and how an action of that kind is told.
const ACTION_KINDS = {
	command: { label: "Give Saccade a command", verb: "Command" },
	key: { label: "Press a key", verb: "Press" },
	topic: { label: "Send an MQTT message", verb: "Send to" },
	run: { label: "Run a program", verb: "Run" },
};

const actionList = () => daemon.replies["action list"];
const kindsOf = (action) => actionList().kinds.map(({ name }) => name).filter((kind) => action[kind]);

function describeConditions({ mode, hold, repeat }) {
	return [
		mode !== "any" && `only in ${mode}`,
		Number(hold) > 0 && `after ${hold} s`,
		Number(repeat) > 0 && `every ${repeat} s while held`,
	].filter(Boolean).map((text) => `, ${text}`).join("");
}

async function tryAction({ name }) {
	if (await order(`action test ${name}`))
		notify(`Ran “${name}”.`);
}

async function removeAction({ name, origin }) {
	if (!confirm(`Remove “${name}”?`))
		return;
	$("action-new").focus();
	if (await order(`action remove ${name}`) && origin === "saved")
		notify(`Removed “${name}”. Save, or it comes back at a restart.`, "warning");
}

function makeActionCard(action) {
	const { name, on: cause, origin, editable, testable, problem, warning } = action;
	const offer = (text, act) => button({
		class: "small",
		value: text.toLowerCase(),
		"data-focus": `${text} ${name}`,
		"aria-label": `${text} ${name}`,
		onclick: () => act(action),
	}, text);
	return element("li", { class: "card", "data-action": name },
		element("div", { class: "action" },
			drawGesture(cause, "actions"),
			element("div", { class: "grow" },
				element("strong", {}, name),
				cause && hint(causeLabel(cause) + describeConditions(action)),
				kindsOf(action).map((kind) => element("p", { class: "hint" },
					`${ACTION_KINDS[kind]?.verb ?? kind} `, element("code", {}, action[kind]))),
				[problem, warning].map((text) => text && element("p", { class: "error" }, sentence(text)))),
			origin === "live" && badge("Unsaved", "warning")),
		element("div", { class: "buttons" },
			origin === "file" && hint("From the settings file"),
			testable && offer("Try", tryAction),
			editable && offer("Edit", editAction),
			origin !== "file" && offer("Remove", removeAction)));
}

onSection("actions", () => renderList($("action-list"), actionList().actions, makeActionCard));
