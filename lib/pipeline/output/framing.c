#include "pipeline/output/framing.h"

#include <math.h>

#include "base/util.h"

#define FACES_HIGH 3.0	 /* The window's height, in faces. */
#define FACE_LEVEL 0.4	 /* Where the faces sit, from the top. */
#define ELBOW_ROOM 0.7	 /* Around a group, in faces. */
#define SMOOTHING_S 0.15 /* The time constant that takes out the detector's jitter. */
#define SPRING_RAD_S 3.2 /* Critically damped: a move is nine tenths done in 1.2 s. */

/* The dead zone, as shares of the window's size. */
#define SLACK_ACROSS 0.11
#define SLACK_DOWN 0.11
#define SLACK_ZOOM 0.25
#define ARRIVED 0.25 /* Of the dead zone: following ends. */
#define LEAVING 2.0  /* Of the dead zone: following starts without patience. */

#define BEHIND 0.1 /* Of the window's width: the spring stiffens, up to twice. */
#define STIFFENING_S 0.8

#define CONFIRM_NS (400 * SC_NS_PER_MS)	 /* Sooner, a new face may be the detector's mistake. */
#define PATIENCE_NS (700 * SC_NS_PER_MS) /* A lean or a glance is over by then. */
#define GONE_NS (2 * SC_NS_PER_S)	 /* A face that has turned away is waited for. */
#define LONGEST_GAP_NS (5 * SC_NS_PER_S)

static double aspect(struct sc_size size)
{
	return (double)size.width / size.height;
}

static struct sc_framing_pose whole_pose(struct sc_size frame, struct sc_size output)
{
	return (struct sc_framing_pose){ frame.width / 2.0, frame.height / 2.0,
					 fmax(frame.height, frame.width / aspect(output)) };
}

static struct sc_window to_window(struct sc_framing_pose pose, struct sc_size output)
{
	double width = pose.height * aspect(output);

	return (struct sc_window){ pose.x - width / 2, pose.y - pose.height / 2, width,
				   pose.height };
}

struct sc_window sc_framing_whole(struct sc_size frame, struct sc_size output)
{
	return to_window(whole_pose(frame, output), output);
}

static double keep_within(double center, double length, double room)
{
	return length >= room ? room / 2 : sc_clamp_real(center, length / 2, room - length / 2);
}

static struct sc_framing_pose confine(const struct sc_framing *framing, struct sc_framing_pose pose)
{
	pose.x = keep_within(pose.x, pose.height * aspect(framing->output), framing->frame.width);
	pose.y = keep_within(pose.y, pose.height, framing->frame.height);
	return pose;
}

static struct sc_framing_pose compose(const struct sc_framing *framing,
				      const struct sc_framing_input *input)
{
	struct sc_framing_pose whole = whole_pose(input->frame, input->output);
	/* The tallest window with no black bars. */
	double filled = fmin(input->frame.height, input->frame.width / aspect(input->output));
	double left = INFINITY, right = -INFINITY, top = INFINITY, bottom = -INFINITY, size = 0,
	       height, y;

	if (!input->face_count)
		return whole;
	for (const struct sc_window *face = input->faces; face < input->faces + input->face_count;
	     face++) {
		left = fmin(left, face->x);
		right = fmax(right, face->x + face->width);
		top = fmin(top, face->y);
		bottom = fmax(bottom, face->y + face->height);
		size = fmax(size, face->height);
	}
	height = fmax(fmin(FACES_HIGH * size, filled), whole.height / SC_FRAMING_MAX_ZOOM);
	if (input->face_count > 1) {
		double needed = fmax((right - left) / aspect(input->output), bottom - top);
		double roomy = fmax((right - left + 2 * ELBOW_ROOM * size) / aspect(input->output),
				    (bottom - top + 2 * ELBOW_ROOM * size) / (2 * FACE_LEVEL));

		height = fmin(fmax(fmax(height, fmin(roomy, filled)), needed), whole.height);
	}
	/* A tall group has no room to sit high. */
	y = fmin((top + bottom) / 2 + (0.5 - FACE_LEVEL) * height,
		 fmax((top + bottom) / 2, top - ELBOW_ROOM * size + height / 2));
	return confine(framing, (struct sc_framing_pose){ (left + right) / 2, y, height });
}

/* How far b is from a, in dead zones. */
static double distance(const struct sc_framing *framing, struct sc_framing_pose a,
		       struct sc_framing_pose b)
{
	double across = fabs(b.x - a.x) / (SLACK_ACROSS * a.height * aspect(framing->output));
	double down = fabs(b.y - a.y) / (SLACK_DOWN * a.height);

	return fmax(fmax(across, down), fabs(log(b.height / a.height)) / SLACK_ZOOM);
}

/* Believes a change in the number of faces only once it has lasted, and then reframes. */
static void watch_faces(struct sc_framing *framing, const struct sc_framing_input *input)
{
	int change = (input->face_count > framing->face_count) -
		     (input->face_count < framing->face_count);

	if (change != framing->change)
		framing->changed_ns = input->time_ns;
	framing->change = change;
	if (change && input->time_ns - framing->changed_ns < (change > 0 ? CONFIRM_NS : GONE_NS))
		return;
	framing->wanted = compose(framing, input);
	framing->face_count = input->face_count;
	if (change) {
		framing->goal = framing->smoothed = framing->wanted;
		framing->following = true;
		framing->change = 0;
	}
}

static void approach(struct sc_framing_pose *pose, struct sc_framing_pose target, double share)
{
	pose->x += share * (target.x - pose->x);
	pose->y += share * (target.y - pose->y);
	pose->height += share * (target.height - pose->height);
}

static void choose_goal(struct sc_framing *framing, double elapsed_s)
{
	double share = 1 - exp(-elapsed_s / SMOOTHING_S), off;
	struct sc_framing_pose *smoothed = &framing->smoothed;

	approach(smoothed, framing->wanted, share);
	off = distance(framing, framing->goal, *smoothed);
	if (off < 1)
		framing->composed_ns = framing->time_ns;
	if (off > LEAVING || framing->time_ns - framing->composed_ns > PATIENCE_NS)
		framing->following = true;
	else if (distance(framing, framing->pose, *smoothed) < ARRIVED)
		framing->following = false;
	if (framing->following)
		approach(&framing->goal, *smoothed, share);
}

/* Somebody who keeps walking is followed more briskly, but never with a jerk. */
static double spring_rate(struct sc_framing *framing, double elapsed_s)
{
	double behind = fabs(framing->goal.x - framing->pose.x) /
			(framing->pose.height * aspect(framing->output));

	framing->stiffening += (sc_clamp_real(behind / BEHIND - 1, 0, 1) - framing->stiffening) *
			       (1 - exp(-elapsed_s / STIFFENING_S));
	return SPRING_RAD_S * (1 + framing->stiffening);
}

/* The exact motion of a critically damped spring, so the frame rate does not matter. */
static void spring(double *place, double *speed, double goal, double rate, double elapsed_s)
{
	double offset = *place - goal, pull = *speed + rate * offset;
	double decay = exp(-rate * elapsed_s);

	*place = goal + (offset + pull * elapsed_s) * decay;
	*speed = (*speed - rate * pull * elapsed_s) * decay;
	/* A creep too slow to see as motion would still show as shimmer. */
	if (fabs(*place - goal) < 0.05 && fabs(*speed) < 0.5) {
		*place = goal;
		*speed = 0;
	}
}

static bool is_same_size(struct sc_size a, struct sc_size b)
{
	return a.width == b.width && a.height == b.height;
}

struct sc_window sc_framing_step(struct sc_framing *framing, const struct sc_framing_input *input)
{
	int64_t elapsed_ns = input->time_ns - framing->time_ns;
	double elapsed_s, rate;

	if (input->still || elapsed_ns > LONGEST_GAP_NS ||
	    !is_same_size(framing->frame, input->frame) ||
	    !is_same_size(framing->output, input->output)) {
		*framing = (struct sc_framing){ input->frame, input->output,
						.composed_ns = input->time_ns };
		framing->pose = input->still ? compose(framing, input)
					     : whole_pose(input->frame, input->output);
		framing->wanted = framing->smoothed = framing->goal = framing->pose;
		elapsed_ns = 0;
	}
	framing->time_ns = input->time_ns;
	watch_faces(framing, input);
	elapsed_s = fmax(sc_seconds(elapsed_ns), 0);
	choose_goal(framing, elapsed_s);
	rate = spring_rate(framing, elapsed_s);
	spring(&framing->pose.x, &framing->speed.x, framing->goal.x, rate, elapsed_s);
	spring(&framing->pose.y, &framing->speed.y, framing->goal.y, rate, elapsed_s);
	spring(&framing->pose.height, &framing->speed.height, framing->goal.height, rate,
	       elapsed_s);
	return to_window(confine(framing, framing->pose), input->output);
}
