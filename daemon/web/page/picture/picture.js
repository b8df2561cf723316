// The picture, its buttons, and the tool that has its pointer and keys.

const PICTURE = { width: 640, height: 480 };
const KEY_STEP = 1 / 40; // Of the picture.

let isDecoding = false;

// A picture that comes while the last is being decoded is skipped.
on("picture", async (jpeg) => {
	if (isDecoding)
		return;
	isDecoding = true;
	const address = URL.createObjectURL(jpeg);
	$("picture").src = address;
	const isGood = await $("picture").decode().then(() => true, () => false);
	URL.revokeObjectURL(address);
	if (isGood && stream)
		showCurtain("");
	isDecoding = false;
});

// An old picture is never left up, where it would pass for a live one.
function showCurtain(text) {
	setText($("curtain"), text);
	$("picture").hidden = text !== "";
}

on("offline", (failure) => showCurtain(sentence(failure.message)));
on("hidden", () => showCurtain("Connecting…"));

// A tool has a name, a prompt, perhaps a view, and any of down(at, id), move(at, id), up(at, id),
// key(event) and end(). Places run from 0 to 1. The game's tool is there when no other is.
let chosenTool = null;
const activeTool = () => chosenTool ?? gameTool();

function chooseTool(tool) {
	chosenTool?.end?.();
	chosenTool = tool;
	pictureView = tool?.view ?? "picture";
	if (tool)
		$("frame").focus();
	render();
	refresh();
}

// Makes a button take a tool up and put it down.
function offerTool(node, tool) {
	node.onclick = () => chooseTool(chosenTool === tool ? null : Object.assign(tool, { node }));
	on("state", () => setPressed(node, chosenTool === tool));
}

function finishTool() {
	chosenTool?.node.focus({ preventScroll: true });
	chooseTool(null);
}

function passPointer(handler) {
	return (event) => {
		if (handler === "down" && activeTool())
			$("frame").setPointerCapture(event.pointerId);
		if ($("frame").hasPointerCapture(event.pointerId))
			activeTool()?.[handler]?.(fractionOf($("frame"), event), event.pointerId);
	};
}

$("frame").onpointerdown = passPointer("down");
$("frame").onpointermove = passPointer("move");
$("frame").onpointerup = passPointer("up");
$("frame").onpointercancel = passPointer("cancel");
$("frame").onkeydown = (event) => {
	if (chosenTool && (event.key in ARROWS || event.key === "Enter")) {
		event.preventDefault();
		event.stopPropagation();
		chosenTool.key(event);
	}
};
$("tool-cancel").onclick = finishTool;
on("section", () => chosenTool && chooseTool(null));

// Where the browser has no full screen for a page, as on an iPhone, the picture fills the window.
function fillScreen(isFilled) {
	$("app").classList.toggle("filled", isFilled);
	setPressed($("fill"), isFilled);
	if (isFilled)
		document.documentElement.requestFullscreen?.().catch(() => {});
	else if (document.fullscreenElement)
		document.exitFullscreen();
}

$("fill").onclick = () => fillScreen(!isPressed($("fill")));
document.addEventListener("fullscreenchange", () => document.fullscreenElement || fillScreen(false));
document.addEventListener("keydown", ({ key }) => {
	if (key === "Escape" && chosenTool)
		finishTool();
	else if (key === "Escape")
		fillScreen(false);
});

$("pause").onclick = () => order(isPressed($("pause")) ? "resume" : "pause");
$("step").onclick = () => order("step");

on("state", () => {
	setPressed($("pause"), daemon.status.paused);
	$("step").hidden = !daemon.status.paused;
	$("tool-cancel").hidden = !chosenTool;
	$("frame").toggleAttribute("data-tool", Boolean(activeTool()));
});
