// Helpers for the document. Text from the daemon only ever reaches the page as text nodes.
"use strict";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const $ = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const sleep = (ms) => new Promise((resume) => { setTimeout(resume, ms); });

// A function among the attributes is a handler. Children that are not nodes or text are left out.
function fill(node, attributes, children) {
	for (const [name, value] of Object.entries(attributes)) {
		if (typeof value === "function")
			node[name] = value;
		else if (value !== false && value !== undefined)
			node.setAttribute(name, value);
	}
	node.append(...children.flat().filter(Boolean));
	return node;
}

const element = (tag, attributes = {}, ...children) =>
	fill(document.createElement(tag), attributes, children);
const shape = (tag, attributes = {}, ...children) =>
	fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const icon = (name) =>
	shape("svg", { class: "icon", "aria-hidden": true }, shape("use", { href: `#icon-${name}` }));
const button = (attributes, ...children) =>
	element("button", { type: "button", ...attributes }, ...children);
const hint = (text) => element("p", { class: "hint" }, text);
const badge = (text, tone = "") => element("span", { class: `badge ${tone}` }, text);

// Screen readers speak a live region again whenever it is written, changed or not.
function setText(node, text, tone = "") {
	if (node.textContent !== text)
		node.textContent = text;
	if (tone)
		node.dataset.tone = tone;
	else
		delete node.dataset.tone;
}

const setPressed = (node, isPressed) => node.setAttribute("aria-pressed", Boolean(isPressed));
const isPressed = (node) => node.getAttribute("aria-pressed") === "true";

const renderedFrom = new WeakMap();

// Makes a child of each item. A child whose item has not changed is left alone, so that it keeps
// its focus and what was typed; otherwise the focus passes to the node with the same data-focus.
function renderList(parent, items, make) {
	const old = new Map([...parent.children].map((child) => [renderedFrom.get(child), child]));
	const focus = parent.contains(document.activeElement) && document.activeElement.dataset.focus;
	const children = items.map((item) => {
		const source = JSON.stringify(item);
		const child = old.get(source) ?? make(item);
		old.delete(source);
		renderedFrom.set(child, source);
		return child;
	});
	for (const child of old.values())
		child.remove();
	children.forEach((child, index) => {
		if (parent.children[index] !== child)
			parent.insertBefore(child, parent.children[index] ?? null);
	});
	if (focus && !parent.contains(document.activeElement))
		all("[data-focus]", parent).find((node) => node.dataset.focus === focus)?.focus();
}

// Options are pairs of a value and its text.
function setOptions(select, options) {
	renderList(select, options, ([value, text]) => new Option(text, value));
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

for (const node of all("[data-icon]")) {
	node.prepend(icon(node.dataset.icon));
	node.title = node.getAttribute("aria-label") ?? "";
}
