// A control for each type of setting. Each maker takes the setting's description and send(value),
// and returns the input, the nodes beside the label, perhaps one below it, and show(value).

const SLIDER_STEPS = 200;
const WIDEST_EVEN_RANGE = 1000; // A wider slider spends most of its travel on small values.
const DRAG_PX = 8;

// Settings that are text to the daemon, and one of a list to a person.
const gestureOptions = (gestures) => [["off", "Off"], ...gestures.map(({ name, label }) => [name, label])];
const LISTED_VALUES = {
	"gesture.wake": () => gestureOptions(daemon.gestures),
	"dial.pose": () => gestureOptions(daemon.gestures.filter(({ kind }) => kind !== "movement")),
	"pipeline.mode": () => daemon.modes.map(({ name }) => [name, name]),
};

// The switch moves only when show() moves it.
function makeSwitch(setting, send) {
	const input = element("input", { type: "checkbox", role: "switch" });
	input.onclick = (event) => {
		event.preventDefault();
		send(input.checked ? "on" : "off");
	};
	return { input, beside: [input], show: (value) => { input.checked = value === "on"; } };
}

function makeChoice(setting, send) {
	const input = element("select", { onchange: () => send(input.value) });
	const show = (value) => {
		const options = LISTED_VALUES[setting.key]?.() ?? setting.words.map((word) => [word, word]);
		const isListed = options.some(([each]) => each === value);
		setOptions(input, isListed ? options : [...options, [value, value || "none"]]);
		if (input.value !== value)
			input.value = value;
	};
	return { input, beside: [input], show };
}

// Sends what was typed on Enter or on leaving. show() never writes over unfinished typing.
function bindField(input, send) {
	let isTyping = false;
	const finish = () => {
		if (isTyping)
			send(input.value);
		isTyping = false;
	};
	input.oninput = () => { isTyping = true; };
	input.onchange = input.onblur = finish;
	return (value) => {
		if (!isTyping && input.value !== value)
			input.value = value;
	};
}

function makeField(setting, send) {
	const input = element("input", { title: setting.accepts, autocomplete: "off", autocapitalize: "none" });
	const unit = setting.unit && element("span", { class: "hint" }, setting.unit);
	return { input, beside: [input, unit], show: bindField(input, send) };
}

function makeColor(setting, send) {
	const field = makeField(setting, send);
	const swatch = element("input", { type: "color", "aria-label": `${setting.label}: choose` });
	const parser = element("canvas").getContext("2d");
	swatch.oninput = () => send(swatch.value);
	const show = (value) => {
		field.show(value);
		parser.fillStyle = value;
		swatch.value = parser.fillStyle;
	};
	return { ...field, beside: [swatch, field.input], show };
}

// A finger that lands on a slider may be starting a scroll, so it counts only once it has gone
// sideways. Otherwise onInput is not called, and the slider is put back by render().
function bindSlider(slider, onInput) {
	let landing = null;
	slider.addEventListener("pointerdown", (event) => {
		landing = event.pointerType === "touch" ? event : null;
	});
	slider.addEventListener("pointermove", ({ clientX, clientY }) => {
		if (landing && Math.abs(clientX - landing.clientX) > DRAG_PX + Math.abs(clientY - landing.clientY))
			landing = null;
	});
	for (const type of ["touchend", "touchcancel"])
		slider.addEventListener(type, () => setTimeout(() => { landing = null; }), { passive: true });
	slider.oninput = () => (landing ? render() : onInput());
}

// Maps a slider's steps to values and back.
function sliderScale({ min, max, type }) {
	const isWide = max - min > WIDEST_EVEN_RANGE;
	const power = isWide && min >= 0 ? 3 : 1;
	const last = type === "int" && !isWide ? max - min : SLIDER_STEPS;
	const round = (value) => {
		const near = Number(value.toPrecision(isWide ? 2 : 3));
		return clamp(type === "int" ? Math.round(near) : near, min, max);
	};
	return {
		last,
		value: (step) => (step >= last ? max : round(min + (max - min) * (step / last) ** power)),
		step: (value) => last * ((value - min) / (max - min)) ** (1 / power),
	};
}

function makeNumber(setting, send) {
	const field = makeField(setting, send);
	field.input.className = "number";
	if (setting.words.length || setting.min < -WIDEST_EVEN_RANGE)
		return field;
	if (setting.min >= 0)
		field.input.inputMode = "decimal";
	const scale = sliderScale(setting);
	const slider = element("input", { type: "range", max: scale.last, "aria-label": setting.label });
	const show = (value) => {
		field.show(String(value));
		if (scale.value(slider.valueAsNumber) !== Number(value))
			slider.value = scale.step(value);
		slider.setAttribute("aria-valuetext", withUnit(setting, value));
	};
	bindSlider(slider, () => {
		const value = scale.value(slider.valueAsNumber);
		show(value);
		send(value);
	});
	return { ...field, below: slider, show };
}

function makeReadOnly(setting) {
	const input = element("output", { "aria-live": "off" });
	return { input, beside: [input], show: (value) => setText(input, withUnit(setting, value)) };
}

function withUnit({ unit }, value) {
	if (value === "")
		return "empty";
	return unit && !Number.isNaN(Number(value)) ? `${value} ${unit}` : String(value);
}

function makeControl(setting, send) {
	const makers = {
		bool: makeSwitch,
		choice: makeChoice,
		path: makeChoice, // Only its words may be chosen from here.
		int: makeNumber,
		real: makeNumber,
		color: makeColor,
	};
	if (!setting.settable)
		return makeReadOnly(setting);
	return (setting.key in LISTED_VALUES ? makeChoice : makers[setting.type] ?? makeField)(setting, send);
}
