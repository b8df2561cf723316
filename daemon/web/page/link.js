// Talking to the daemon, and small helpers for the other scripts. Text from the daemon only ever
// reaches the page as text nodes.
"use strict";

const NOTICE_MS = 5000;
const REPLY_MS = 5000;
const token = new URLSearchParams(location.search).get("token") ?? "";

const $ = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const address = (path, query = {}) => `${path}?${new URLSearchParams({ ...query, token })}`;
const setPressed = (button, pressed) => button.setAttribute("aria-pressed", pressed);
const isPressed = (button) => button.getAttribute("aria-pressed") === "true";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function element(tag, properties, ...children) {
	const made = Object.assign(document.createElement(tag), properties);
	made.append(...children);
	return made;
}

// Screen readers speak a live region again whenever it is written, changed or not.
function setText(node, text) {
	if (node.textContent !== text)
		node.textContent = text;
}

// Where a pointer event is within a node, from 0 to 1 each way.
function fractionOf(node, event) {
	const box = node.getBoundingClientRect();
	return [clamp((event.clientX - box.left) / box.width, 0, 1),
		clamp((event.clientY - box.top) / box.height, 0, 1)];
}

function place(marker, x, y) {
	marker.style.left = `${100 * x}%`;
	marker.style.top = `${100 * y}%`;
}

let noticeTimer;

function notify(text, isRefusal = false) {
	Object.assign($("notice"), { textContent: text, hidden: false });
	$("notice").classList.toggle("refusal", isRefusal);
	clearTimeout(noticeTimer);
	noticeTimer = setTimeout(() => { $("notice").hidden = true; }, NOTICE_MS);
}

// Returns the reply to one command. Throws if there is none, or if it is a refusal.
async function ask(line) {
	let reply;
	try {
		const response = await fetch(address("command"),
			{ method: "POST", body: line, signal: AbortSignal.timeout(REPLY_MS) });
		reply = await response.json();
	} catch {
		throw new Error("Saccade does not answer. Trying again…");
	}
	if (!reply.ok)
		throw new Error(reply.error);
	return reply;
}

// Carries out what the user asked for. Returns the reply, or shows the refusal and returns null.
async function order(line) {
	try {
		return await ask(line);
	} catch (error) {
		notify(error.message, true);
		return null;
	} finally {
		dispatchEvent(new Event("ordered"));
	}
}

// For a control that is dragged: one command is in flight, and only the newest waits behind it.
function newestOnly() {
	let waiting = null;
	const send = async (line) => {
		waiting = line;
		if (send.busy)
			return;
		send.busy = true;
		while (waiting !== null) {
			const next = waiting;
			waiting = null;
			await order(next);
		}
		send.busy = false;
	};
	return send;
}
