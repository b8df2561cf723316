// Teaching a pose.

const COUNTDOWN_S = 3; // Time for the hand that pressed the button to rise.

let countdown = null; // Its name and the seconds left, while one runs.
let lessonRemark = null; // A refusal or a cancellation, which outranks the daemon's last lesson.

const isLearning = () => daemon.status.lesson?.state === "running";

// What the person should do now, or "".
function lessonPrompt() {
	if (countdown)
		return `Hold up “${countdown.name}” in ${countdown.leftS}…`;
	return isLearning() ? `Learning “${daemon.status.lesson.name}”: keep it up, and turn it a little.` : "";
}

function describeLesson() {
	const { name, state, detail } = daemon.status.lesson ?? {};
	if (lessonPrompt())
		return [lessonPrompt()];
	if (lessonRemark)
		return lessonRemark;
	if (state === "learned")
		return [`Learned “${name}”. ${detail && sentence(detail)}`.trim(), "good"];
	if (state === "failed")
		return [`Could not learn “${name}”: ${detail}`, "alarm"];
	return ["Name it, then hold it up and turn it a little."];
}

async function teach(name) {
	const refuse = (message) => { lessonRemark = [sentence(message), "alarm"]; };
	lessonRemark = null;
	if (!await order(`lesson check ${name}`, refuse))
		return;
	const own = countdown = { name, leftS: COUNTDOWN_S };
	await order("mode gesture", refuse);
	for (; own.leftS > 0 && countdown === own; own.leftS--) {
		render();
		await sleep(1000);
	}
	if (countdown !== own)
		return;
	own.leftS = 1;
	await order(`teach ${name}`, refuse);
	countdown = null;
	render();
}

$("teach").onsubmit = (event) => {
	event.preventDefault();
	if (!lessonPrompt())
		teach($("pose").value.trim());
};

$("teach-cancel").onclick = async () => {
	countdown = null;
	$("pose").focus();
	await refresh();
	if (isLearning())
		await order("lesson cancel");
	lessonRemark = ["Cancelled."];
	render();
};

on("event", ({ event, state }) => {
	if (event === "teach" && state === "running")
		lessonRemark = null;
});

onSection("gestures", () => {
	const isBusy = lessonPrompt() !== "";
	const hadFocus = document.activeElement === $("teach-start");
	$("teach-cancel").hidden = !isBusy;
	$("teach-start").hidden = isBusy;
	if (isBusy && hadFocus)
		$("teach-cancel").focus();
	$("progress").hidden = !isLearning();
	$("progress").value = daemon.status.lesson?.progress ?? 0;
	setText($("lesson"), ...describeLesson());
});
