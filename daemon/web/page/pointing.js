// The two things that are pointed at: the picture, to pick from it, and the pan/tilt pad.

const PICTURE = { width: 640, height: 480 };
const CURSOR_STEP = 1 / 64;
const PAD_STEP_DEG = 5;

class Picker {
	what = null;
	at = [0.5, 0.5];

	constructor() {
		for (const what of ["color", "skin"])
			$(`pick-${what}`).onclick = () => this.arm(this.what === what ? null : what);
		$("picture").onclick = (event) => this.pick(fractionOf($("picture"), event));
		$("picture").onkeydown = (event) => this.handleKey(event);
	}

	arm(what) {
		this.what = what;
		setPressed($("pick-color"), what === "color");
		setPressed($("pick-skin"), what === "skin");
		$("picture").classList.toggle("picking", what !== null);
		$("cursor").hidden = true;
		if (what) {
			$("picture").focus();
			notify("Click it in the picture, or use the arrow keys and Enter.");
		}
	}

	handleKey(event) {
		if (!this.what || !(event.key in ARROWS || ["Enter", "Escape"].includes(event.key)))
			return;
		event.preventDefault();
		if (event.key === "Enter") {
			this.pick(this.at);
		} else if (event.key === "Escape") {
			this.arm(null);
		} else {
			this.at = this.at.map((at, i) => clamp(at + ARROWS[event.key][i] * CURSOR_STEP, 0, 1));
			$("cursor").hidden = false;
			place($("cursor"), ...this.at);
		}
	}

	async pick([x, y]) {
		const { what } = this;
		if (!what)
			return;
		this.arm(null);
		const pixel = (fraction, size) => Math.min(Math.floor(fraction * size), size - 1);
		const reply = await order(`pick ${what} ${pixel(x, PICTURE.width)} ${pixel(y, PICTURE.height)}`);
		if (reply)
			notify(`Picked ${reply.color} as ${what === "skin" ? "skin" : "the colour to find"}.`);
	}
}

// The pad spans the mount's limits, and its right is the picture's right, mirrored or not.
class Pad {
	send = newestOnly();
	pan = 0;
	tilt = 0;

	constructor() {
		const pad = $("pad");
		pad.onpointerdown = (event) => {
			pad.setPointerCapture(event.pointerId);
			this.point(event);
		};
		pad.onpointermove = (event) => pad.hasPointerCapture(event.pointerId) && this.point(event);
		pad.onkeydown = (event) => this.handleKey(event);
		$("center").onclick = () => order("servo center");
		$("follow").onclick = () => order(
			isPressed($("follow")) ? `servo ${this.pan} ${this.tilt}` : "servo auto");
	}

	point(event) {
		const [x, y] = fractionOf($("pad"), event);
		const along = ([from, to], fraction) => from + (to - from) * fraction;
		this.aim(along(this.across, x), along(this.down, y));
	}

	handleKey(event) {
		if (!(event.key in ARROWS))
			return;
		event.preventDefault();
		const [x, y] = ARROWS[event.key];
		const rightward = Math.sign(this.across[1] - this.across[0]);
		this.aim(this.pan + x * rightward * PAD_STEP_DEG, this.tilt - y * PAD_STEP_DEG);
	}

	aim(pan, tilt) {
		const within = (angle, ends) => clamp(Math.round(angle), Math.min(...ends), Math.max(...ends));
		this.pan = within(pan, this.across);
		this.tilt = within(tilt, this.down);
		this.send(`servo ${this.pan} ${this.tilt}`);
	}

	show(servo, values) {
		const limits = (axis) => ["min", "max"].map((end) => Number(values[`servo.${axis}_${end}`]));
		const fraction = (angle, [from, to]) => (angle - from) / (to - from || 1);
		$("mount").hidden = values["servo.driver"] === "off";
		this.across = values["camera.mirror"] === "on" ? limits("pan").reverse() : limits("pan");
		this.down = limits("tilt").reverse();
		if (!servo.manual || document.activeElement !== $("pad"))
			Object.assign(this, { pan: servo.pan, tilt: servo.tilt });
		place($("aim"), fraction(servo.pan, this.across), fraction(servo.tilt, this.down));
		$("angles").value = `pan ${Math.round(servo.pan)}°, tilt ${Math.round(servo.tilt)}°`;
		setPressed($("follow"), !servo.manual);
	}
}
