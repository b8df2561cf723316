// Steering Pong and the robot, with buttons, keys and fingers on the picture.

const STICK_REPEAT_MS = 300; // The daemon lets go of a stick that it has not heard of for a second.
const PADDLE_REACH_PX = 60; // A paddle this far from a finger moves at full speed.
const ROBOT_REACH = 4; // A finger a quarter of the picture from its middle is a full push.

// By the key's place, whatever the layout: the side, and the push across and down.
const GAME_KEYS = {
	KeyW: ["left", 0, -1],
	KeyS: ["left", 0, 1],
	KeyA: ["left", -1, 0],
	KeyD: ["left", 1, 0],
	...Object.fromEntries(Object.entries(ARROWS).map(([code, push]) => [code, ["right", ...push]])),
};

// The sum of whatever pushes on one side's stick. Each change is sent, in order, since a tap that
// is merged with its release would be lost.
class Stick {
	#pushes = new Map();
	#sent = "0 0";
	#sending = Promise.resolve();
	#repeat;
	backlog = 0;

	constructor(side) {
		this.side = side;
	}

	push(source, x, y) {
		this.#pushes.set(source, [x, y]);
		this.#update();
	}

	release(source) {
		this.#pushes.delete(source);
		this.#update();
	}

	releaseAll() {
		this.#pushes.clear();
		this.#update();
	}

	#update() {
		const total = [0, 1].map((axis) => [...this.#pushes.values()].reduce((sum, push) => sum + push[axis], 0));
		const position = total.map((value) => Math.round(10 * clamp(value, -1, 1)) / 10).join(" ");
		if (position !== this.#sent)
			this.#send(position);
	}

	#send(position) {
		this.#sent = position;
		this.backlog++;
		clearTimeout(this.#repeat);
		this.#sending = this.#sending.then(async () => {
			await ask(`stick ${this.side} ${position}`).catch(() => this.releaseAll());
			if (--this.backlog === 0 && position !== "0 0")
				this.#repeat = setTimeout(() => this.#send(position), STICK_REPEAT_MS);
		});
	}
}

const sticks = { left: new Stick("left"), right: new Stick("right") };
const fingers = new Map(); // In Pong, by pointer: the side that it landed on, and its height.

function releaseSource(source) {
	fingers.delete(source);
	for (const stick of Object.values(sticks))
		stick.release(source);
}

function releaseSticks() {
	fingers.clear();
	for (const stick of Object.values(sticks))
		stick.releaseAll();
}

const letGo = (at, id) => releaseSource(id);
const driveRobot = (at, id) =>
	sticks.left.push(id, ...at.map((value) => Math.round(clamp((value - 0.5) * ROBOT_REACH, -1, 1))));

const GAME_TOOLS = new Map(Object.entries({
	pong: {
		down: ([x, y], id) => fingers.set(id, { side: x < 0.5 ? "left" : "right", y }),
		move: ([, y], id) => Object.assign(fingers.get(id) ?? {}, { y }),
		up: letGo,
		cancel: letGo,
	},
	robot: { down: driveRobot, move: driveRobot, up: letGo, cancel: letGo },
}));

const gameTool = () => (daemon.isOnline ? GAME_TOOLS.get(daemon.status.mode) : undefined);

on("frame", ({ pong }) => {
	if (!pong)
		return;
	setText($("score"), pong.score.join(" : "));
	for (const [id, { side, y }] of fingers) {
		const gap = y * PICTURE.height - pong.paddles[side === "left" ? 0 : 1];
		if (sticks[side].backlog === 0)
			sticks[side].push(id, 0, gap / PADDLE_REACH_PX);
	}
});

for (const node of all("[data-push]")) {
	const push = () => sticks[node.dataset.side].push(node, 0, Number(node.dataset.push));
	node.onpointerdown = push;
	node.onkeydown = ({ key }) => { [" ", "Enter"].includes(key) && push(); };
	node.onpointerup = node.onpointerleave = node.onkeyup = node.onblur = () => releaseSource(node);
	node.oncontextmenu = () => false;
}

document.addEventListener("keydown", (event) => {
	const isPlaying = gameTool() && (isShown("play") || isPressed($("fill")));
	if (!isPlaying || !(event.code in GAME_KEYS) || event.target.matches("input, select")
		|| event.ctrlKey || event.metaKey || event.altKey)
		return;
	const [side, x, y] = GAME_KEYS[event.code];
	event.preventDefault();
	sticks[side].push(event.code, x, y);
});
document.addEventListener("keyup", ({ code }) => releaseSource(code));
addEventListener("blur", releaseSticks);

onSection("play", () => {
	for (const card of all("[data-game]")) {
		const wasHidden = card.hidden;
		card.hidden = card.dataset.game !== daemon.status.mode;
		if (wasHidden && !card.hidden)
			card.scrollIntoView({ block: "nearest" });
	}
});
