// Teaching a pose, and the list of those taught.

const COUNTDOWN_S = 3;

class Lessons {
	isCounting = false;
	listed = null;

	constructor() {
		$("teach").onsubmit = (event) => {
			event.preventDefault();
			if (!this.isCounting)
				this.begin($("pose").value.trim());
		};
	}

	// The countdown gives the hand that pressed the button time to rise.
	async begin(name) {
		this.isCounting = true;
		await order("mode gesture");
		for (let left = COUNTDOWN_S; left > 0; left--) {
			setText($("lesson"), `Hold up “${name}” in ${left}…`);
			await new Promise((resume) => { setTimeout(resume, 1000); });
		}
		setText($("lesson"), "");
		await order(`teach ${name}`);
		this.isCounting = false;
	}

	show(lesson, taught) {
		$("progress").hidden = lesson?.state !== "running";
		if (lesson && !this.isCounting) {
			$("progress").value = lesson.progress;
			setText($("lesson"), {
				running: `Learning “${lesson.name}”: keep it up, and turn it a little.`,
				learned: `Learned “${lesson.name}”.`,
				failed: `Could not learn “${lesson.name}”: ${lesson.detail}`,
			}[lesson.state]);
		}
		if (JSON.stringify(taught) === this.listed)
			return;
		this.listed = JSON.stringify(taught);
		$("taught").replaceChildren(...taught.map((name) => element("li", {}, element("button",
			{ onclick: () => confirm(`Forget “${name}”?`) && order(`forget ${name}`) },
			`Forget ${name}`))));
	}
}
