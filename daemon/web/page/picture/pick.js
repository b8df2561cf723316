// Picking a colour, or someone's skin, from the camera's own picture.

let beforePick = null; // The commands that undo the last pick.

class Picker {
	view = "camera";
	#at = [0.5, 0.5];

	constructor(what, noun, keys) {
		Object.assign(this, { what, noun, keys });
		this.prompt = `Point at the ${noun}, or use the arrow keys and Enter.`;
		offerTool($(`pick-${what}`), this);
	}

	key({ key }) {
		if (key === "Enter") {
			this.up(this.#at);
			return;
		}
		this.#at = this.#at.map((at, axis) => clamp(at + ARROWS[key][axis] * KEY_STEP, 0, 1));
		$("cursor").hidden = false;
		place($("cursor"), ...this.#at);
	}

	async up([x, y]) {
		const pixel = (fraction, size) => Math.min(Math.floor(fraction * size), size - 1);
		const undo = this.keys.map((key) => (daemon.unsaved.includes(key)
			? `set ${key} ${spell(daemon.values[key])}` : `revert ${key}`));
		finishTool();
		const reply = await order(
			`pick ${this.what} ${pixel(x, PICTURE.width)} ${pixel(y, PICTURE.height)}`);
		if (reply) {
			beforePick = undo;
			notify(`Picked ${reply.color} as the ${this.noun}.`);
			render();
		}
	}

	end() {
		$("cursor").hidden = true;
	}
}

const pickers = [
	new Picker("color", "colour to find", ["color.target"]),
	new Picker("skin", "skin", ["skin.tone", "skin.fitted"]),
];

$("pick-undo").onclick = async () => {
	const lines = beforePick;
	beforePick = null;
	all("button:not([hidden])", $("pickers"))[0].focus();
	for (const line of lines)
		await order(line);
};

on("state", () => {
	for (const { what, keys } of pickers)
		$(`pick-${what}`).hidden = !isWithin(keys[0], daemon.mode?.settings ?? []);
	$("pickers").hidden = $("pick-color").hidden && $("pick-skin").hidden;
	$("pick-undo").hidden = !beforePick;
});
