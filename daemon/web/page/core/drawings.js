// Draws a gesture from the 21 joints that the catalogue gives for it.

const PALM_JOINTS = [0, 1, 5, 9, 13, 17];
const FINGERS = [[17, 18, 19, 20], [13, 14, 15, 16], [9, 10, 11, 12], [5, 6, 7, 8], [1, 2, 3, 4]];
const FINGER_WIDTH = 0.27; // Of the palm's length.
const OUTLINE = 5; // The drawing is 100 wide.

const MOTION_PATHS = {
	left: "M72 92H28m7-6-7 6 7 6",
	right: "M28 92h44m-7-6 7 6-7 6",
	wave: "M12 22Q3 40 10 58M88 22q9 18 2 36",
};

function fitPoints(points, size, middleY) {
	const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
	const extent = (values) => Math.max(...values) - Math.min(...values);
	const middle = (values) => (Math.max(...values) + Math.min(...values)) / 2;
	const palm = Math.hypot(xs[9] - xs[0], ys[9] - ys[0]);
	// A fist is drawn no larger than the same hand would be with its fingers out.
	const scale = size / Math.max(extent(xs), extent(ys), 1.6 * palm);
	return {
		joints: points.map(([x, y]) =>
			[50 + (x - middle(xs)) * scale, middleY + (y - middle(ys)) * scale]),
		width: Math.max(FINGER_WIDTH * palm * scale, 8),
	};
}

function drawHand({ points, motion }) {
	const isSwipe = motion && motion !== "wave";
	const { joints, width } = fitPoints(points, motion ? 64 : 78, isSwipe ? 41 : 50);
	const part = (tag, indices, kind) => shape(tag, {
		class: kind,
		points: indices.map((index) => joints[index]).join(" "),
		"stroke-width": kind === "outline" ? width + OUTLINE / 2 : width - OUTLINE / 2,
	});
	// The outer part of each finger is outlined again, so that it shows when curled over the palm.
	return shape("svg", { class: "drawing", viewBox: "0 0 100 100", "aria-hidden": true },
		part("polygon", PALM_JOINTS, "outline"),
		FINGERS.map((finger) => part("polyline", finger, "outline")),
		part("polygon", PALM_JOINTS, "skin"),
		FINGERS.flatMap((finger) =>
			[part("polyline", finger.slice(1), "outline"), part("polyline", finger, "skin")]),
		motion && shape("path", { class: "motion", d: MOTION_PATHS[motion] }));
}

// The gesture's drawing, or the icon if it has none or is no gesture.
function drawGesture(name, iconName = "gestures") {
	const gesture = findGesture(name);
	return gesture?.points?.length ? drawHand(gesture)
		: element("span", { class: "symbol" }, icon(iconName));
}
