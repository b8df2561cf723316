// The pan and tilt mount. Its pad spans the limits, and the pad's right is the picture's right.

const PAD_STEP_DEG = 5;

const padQueue = new CommandQueue();
let padAim = [0, 0]; // Pan and tilt as last asked for, from which the arrow keys step.

// The angles at the pad's left and right, and at its top and bottom.
function padEnds() {
	const limits = (axis) => ["min", "max"].map((end) => Number(daemon.values[`servo.${axis}_${end}`]));
	const isMirrored = daemon.values["camera.mirror"] === "on";
	return [isMirrored ? limits("pan").reverse() : limits("pan"), limits("tilt").reverse()];
}

function aimMount(angles) {
	padAim = padEnds().map((ends, axis) =>
		clamp(Math.round(angles[axis]), Math.min(...ends), Math.max(...ends)));
	padQueue.send(`servo ${padAim.join(" ")}`);
}

function aimAtPointer(event) {
	const at = fractionOf($("pad"), event);
	aimMount(padEnds().map(([from, to], axis) => from + (to - from) * at[axis]));
}

$("pad").onpointerdown = (event) => {
	$("pad").setPointerCapture(event.pointerId);
	aimAtPointer(event);
};
$("pad").onpointermove = (event) => $("pad").hasPointerCapture(event.pointerId) && aimAtPointer(event);
$("pad").onkeydown = (event) => {
	if (!(event.key in ARROWS))
		return;
	event.preventDefault();
	aimMount(padEnds().map(([from, to], axis) =>
		padAim[axis] + ARROWS[event.key][axis] * Math.sign(to - from) * PAD_STEP_DEG));
};

// Returns why the mount is not following, or "".
function whyNotFollowing() {
	const { servo, devices, mode, privacy } = daemon.status;
	if (devices.servo.state === "off")
		return "No mount is set up. Choose its driver in the settings below.";
	if (devices.servo.state === "missing")
		return sentence(devices.servo.detail);
	if (!daemon.mode?.steers) {
		const names = daemon.modes.filter(({ steers }) => steers).map(({ name }) => name);
		return `Mode ${mode} does not steer the mount. Choose ${names.join(" or ")}.`;
	}
	if (privacy)
		return "Privacy is on, so there is nothing to follow.";
	return servo.manual ? "Aimed by hand. Follow hands it back." : "";
}

$("servo-auto").onclick = async () => {
	const { pan, tilt } = daemon.status.servo;
	const wasFollowing = isPressed($("servo-auto"));
	if (await order(wasFollowing ? `servo ${pan} ${tilt}` : "servo auto") && !wasFollowing && whyNotFollowing())
		notify(whyNotFollowing(), "warning");
};

function describeCalibration({ running, error, fov, delay, reversed, advice }) {
	if (running)
		return "Calibrating. Keep the scene still…";
	if (error)
		return `Could not calibrate: ${error}.`;
	return [`the camera sees ${Math.round(fov)}°, and its picture is ${delay} ms late`,
		...reversed.map((axis) => `${axis} is reversed`), ...advice.slice(0, reversed.length)]
		.map(sentence).join(" ");
}

onSection("follow", () => {
	const { servo, devices, calibration } = daemon.status;
	const angles = [servo.pan, servo.tilt];
	const hasMount = devices.servo.state !== "off";
	$("mount").hidden = !hasMount;
	if (!servo.manual || document.activeElement !== $("pad"))
		padAim = angles;
	place($("aim"), ...padEnds().map(([from, to], axis) => (angles[axis] - from) / (to - from || 1)));
	setText($("angles"), hasMount ? `pan ${Math.round(servo.pan)}°, tilt ${Math.round(servo.tilt)}°` : "");
	setText($("calibration"), calibration ? describeCalibration(calibration) : "");
	setPressed($("servo-auto"), !whyNotFollowing());
	setText($("mount-text"), whyNotFollowing() || "Following. Drag on the pad to aim by hand.");
});
