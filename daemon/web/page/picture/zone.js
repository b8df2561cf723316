// gesture.zone: drawn on the picture, and set by dragging or with the keys.

const LEAST_ZONE = 0.05; // Of the picture, each way: less is a tap, not a drag.
const ZONE_SCALE = [PICTURE.width - 1, PICTURE.height - 1, PICTURE.width - 1, PICTURE.height - 1];

// Left, top, right and bottom from 0 to 1, or null for the whole picture.
function currentZone() {
	const edges = daemon.values["gesture.zone"].match(/\d+/g);
	return edges?.length === 4 ? edges.map((edge, index) => edge / ZONE_SCALE[index]) : null;
}

const zoneTool = {
	prompt: "Drag over the picture. Or arrows move, Shift and arrows resize, Enter sets.",
	draft: null,
	corner: null,

	down(at) {
		this.corner = at;
	},

	move([x, y]) {
		const [fromX, fromY] = this.corner;
		this.draft = [Math.min(x, fromX), Math.min(y, fromY), Math.max(x, fromX), Math.max(y, fromY)];
		drawZone();
	},

	up(at) {
		this.move(at);
		const [left, top, right, bottom] = this.draft;
		if (Math.min(right - left, bottom - top) >= LEAST_ZONE)
			this.apply();
		else
			this.cancel();
	},

	cancel() {
		this.draft = null;
		drawZone();
	},

	key({ key, shiftKey }) {
		this.draft ??= currentZone() ?? [0.25, 0.25, 0.75, 0.75];
		if (key === "Enter") {
			this.apply();
			return;
		}
		ARROWS[key].forEach((direction, axis) => {
			const [near, far] = [this.draft[axis], this.draft[axis + 2]];
			const step = clamp(direction * KEY_STEP, shiftKey ? near + LEAST_ZONE - far : -near, 1 - far);
			this.draft[axis] += shiftKey ? 0 : step;
			this.draft[axis + 2] += step;
		});
		drawZone();
	},

	async apply() {
		const edges = this.draft.map((edge, index) => Math.round(edge * ZONE_SCALE[index]));
		await order(`set gesture.zone ${edges.join(",")}`);
		finishTool();
	},

	end() {
		this.draft = null;
	},
};

function drawZone() {
	const zone = zoneTool.draft ?? currentZone();
	$("zone").hidden = !zone || !isShown("gestures");
	if (!zone)
		return;
	const [left, top, right, bottom] = zone;
	$("zone").style.inset = [top, 1 - right, 1 - bottom, left].map((gap) => `${100 * gap}%`).join(" ");
}

offerTool($("zone-draw"), zoneTool);
$("zone-clear").onclick = () => {
	$("zone-draw").focus();
	order("set gesture.zone off");
};

on("state", () => {
	drawZone();
	$("zone-clear").hidden = !currentZone();
	setText($("zone-text"), currentZone() ? "Gestures count only inside the dashed box."
		: "Gestures count anywhere in the picture. A zone can leave out a television or a doorway.");
});
