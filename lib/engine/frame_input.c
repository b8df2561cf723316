/* Which frame a live engine analyses, and when: the newest, paired, or held by a pause. */
#include <stdlib.h>

#include "engine/state.h"

#define TICK_NS (SC_NS_PER_S / SC_SCENE_RATE_HZ)
/* A paused frame is analysed again at this pace, so that ripples end and hands are found. */
#define REPEAT_NS (SC_NS_PER_S / 30)

static bool wants_second_source(const struct sc_engine *engine)
{
	return engine->settings.has_second_source &&
	       engine->flags & (SC_MODE_SECOND_EYE | SC_MODE_BOTH_EYES);
}

enum sc_capture_need sc_engine_capture_need(struct sc_engine *engine, int eye)
{
	enum sc_capture_need need = SC_CAPTURE_RUN;

	pthread_mutex_lock(&engine->lock);
	if (engine->settings.pipeline.privacy || (eye == 1 && !wants_second_source(engine)))
		need = SC_CAPTURE_STOP;
	else if (engine->paused && sc_mailbox_has_unread(&engine->mailboxes[eye]))
		need = SC_CAPTURE_HOLD;
	pthread_mutex_unlock(&engine->lock);
	return need;
}

int sc_engine_submit(struct sc_engine *engine, int eye, const struct sc_frame *frame,
		     struct sc_error *err)
{
	int replaced = sc_mailbox_put(&engine->mailboxes[eye], frame, err);

	if (replaced < 0)
		return replaced;
	if (eye == 0) {
		pthread_mutex_lock(&engine->lock);
		sc_samples_add(&engine->stats.captured, frame->time_ns);
		engine->stats.dropped_frames += replaced && !engine->paused;
		pthread_mutex_unlock(&engine->lock);
	}
	sc_engine_wake(engine, SC_WAKE_ANALYSE);
	return 0;
}

void sc_engine_count_bad_frames(struct sc_engine *engine, uint64_t count)
{
	pthread_mutex_lock(&engine->lock);
	engine->stats.bad_frames += count;
	pthread_mutex_unlock(&engine->lock);
}

/* What the live step goes by, read under the lock all at once. */
struct orders {
	bool privacy, holding, blank, stale, pairing, second_is_up;
};

static struct orders read_orders(struct sc_engine *engine)
{
	struct orders orders;

	pthread_mutex_lock(&engine->lock);
	orders = (struct orders){
		.privacy = engine->settings.pipeline.privacy,
		.holding = engine->paused && !engine->steps_owed && engine->shown.mode,
		.blank = !engine->shown.mode,
		.stale = engine->analysed.serial != engine->settings.serial,
		.pairing = wants_second_source(engine),
		.second_is_up = engine->devices[SC_DEVICE_SECOND_CAMERA].state != SC_DEVICE_MISSING,
	};
	pthread_mutex_unlock(&engine->lock);
	return orders;
}

static void repeat(struct sc_engine *engine, const struct orders *orders, int64_t now_ns)
{
	const struct sc_frame *frame = sc_mailbox_held(&engine->mailboxes[0]);

	if (orders->pairing && !sc_mailbox_held(&engine->mailboxes[1]))
		sc_mailbox_take(&engine->mailboxes[1]);
	if (frame && !orders->blank)
		sc_engine_run(engine, frame,
			      orders->pairing ? sc_mailbox_held(&engine->mailboxes[1]) : NULL,
			      now_ns, true);
	engine->repeated_ns = now_ns;
}

static int64_t patience_ns(const struct sc_frame *frame)
{
	return frame->interval_ns * 3 / 4;
}

/* Goes by arrival where one camera is so much the slower that no wait would bring a true pair. */
static int64_t lead_ns(const struct sc_frame *frame, const struct sc_frame *second)
{
	int64_t taken_ns = sc_frame_skew_ns(second, frame);
	int64_t arrived_ns = frame->time_ns - second->time_ns;

	return llabs(taken_ns - arrived_ns) < patience_ns(frame) ? taken_ns : arrived_ns;
}

/*
 * A frame goes with the second camera's nearest. It waits for one while a nearer may yet come, and
 * is never paired more than an interval apart. Returns false to wait until *deadline_ns.
 */
static bool find_partner(struct sc_engine *engine, const struct sc_frame *frame,
			 const struct sc_frame **partner, int64_t now_ns, int64_t *deadline_ns)
{
	const struct sc_frame *second;
	int64_t interval_ns = frame->interval_ns, apart_ns = INT64_MAX;

	sc_mailbox_take(&engine->mailboxes[1]);
	second = sc_mailbox_held(&engine->mailboxes[1]);
	if (second) {
		interval_ns = second->interval_ns > interval_ns ? second->interval_ns : interval_ns;
		apart_ns = lead_ns(frame, second);
	}
	if (apart_ns > interval_ns / 2 && now_ns < frame->time_ns + patience_ns(frame)) {
		*deadline_ns = frame->time_ns + patience_ns(frame);
		return false;
	}
	*partner = llabs(apart_ns) <= interval_ns ? second : NULL;
	return true;
}

/* Returns the interval of the frame that it ended, or 0. Needs the analysis lock. */
static int64_t take_newest(struct sc_engine *engine, const struct orders *orders, int64_t now_ns,
			   int64_t *deadline_ns)
{
	const struct sc_frame *frame, *second = NULL;
	bool paused, unmatched;

	if (!engine->unpaired && !sc_mailbox_take(&engine->mailboxes[0]))
		return 0;
	/* The last fitted borrowed from the slot that has just gone back to the writer. */
	sc_pipeline_drop_fitted(engine->analyser);
	frame = sc_mailbox_held(&engine->mailboxes[0]);
	engine->unpaired = orders->pairing && orders->second_is_up &&
			   !find_partner(engine, frame, &second, now_ns, deadline_ns);
	if (engine->unpaired)
		return 0;

	pthread_mutex_lock(&engine->lock);
	paused = engine->paused;
	unmatched = orders->pairing && orders->second_is_up && !second && !paused;
	engine->stats.dropped_frames += unmatched;
	if (engine->steps_owed) {
		engine->steps_owed--;
		sc_engine_move_scene(engine, TICK_NS, false);
	}
	pthread_mutex_unlock(&engine->lock);
	if (unmatched)
		return 0;
	if (paused && orders->pairing)
		second = sc_mailbox_held(&engine->mailboxes[1]);
	/* A frame that waited out a pause is as good as new. */
	return sc_engine_run(engine, frame, second, paused ? now_ns : frame->time_ns, false)
		       ? frame->interval_ns
		       : 0;
}

/* Keeps scenes moving with no screen to pace them. Returns whether that ended a frame. */
static bool keep_time(struct sc_engine *engine, int64_t now_ns, int64_t *deadline_ns)
{
	bool ticks;

	pthread_mutex_lock(&engine->lock);
	ticks = !sc_mode_follows_camera(engine->flags) && !engine->paused;
	if (ticks && now_ns >= engine->next_tick_ns) {
		engine->next_tick_ns += TICK_NS;
		if (engine->next_tick_ns <= now_ns)
			engine->next_tick_ns = now_ns + TICK_NS;
		*deadline_ns = engine->next_tick_ns;
	} else if (ticks) {
		*deadline_ns = engine->next_tick_ns;
		ticks = false;
	}
	pthread_mutex_unlock(&engine->lock);
	if (ticks)
		sc_engine_tick(engine, now_ns);
	return ticks;
}

int64_t sc_engine_work(struct sc_engine *engine, int64_t now_ns, int64_t *deadline_ns)
{
	int64_t interval_ns = 0;
	struct orders orders;

	*deadline_ns = INT64_MAX;
	sc_fair_lock_take(&engine->analysis_lock);
	orders = read_orders(engine);
	if (orders.blank)
		sc_pipeline_reset(engine->analyser);
	if (!orders.pairing || orders.privacy)
		sc_mailbox_clear(&engine->mailboxes[1]);
	if (orders.privacy) {
		sc_mailbox_clear(&engine->mailboxes[0]);
		engine->unpaired = false;
	} else if (!orders.holding) {
		interval_ns = take_newest(engine, &orders, now_ns, deadline_ns);
	} else {
		if (orders.stale || now_ns >= engine->repeated_ns + REPEAT_NS)
			repeat(engine, &orders, now_ns);
		*deadline_ns = engine->repeated_ns + REPEAT_NS;
	}
	sc_fair_lock_release(&engine->analysis_lock);
	return keep_time(engine, now_ns, deadline_ns) ? TICK_NS : interval_ns;
}

void sc_engine_refresh(struct sc_engine *engine)
{
	struct orders orders;

	sc_fair_lock_take(&engine->analysis_lock);
	orders = read_orders(engine);
	if (orders.stale)
		repeat(engine, &orders, sc_engine_now(engine));
	sc_fair_lock_release(&engine->analysis_lock);
}

void sc_engine_step(struct sc_engine *engine)
{
	int64_t deadline_ns;
	struct orders orders;

	sc_fair_lock_take(&engine->analysis_lock);
	pthread_mutex_lock(&engine->lock);
	engine->paused = true;
	if (sc_mode_follows_camera(engine->flags)) {
		engine->steps_owed++;
	} else {
		engine->now_ns = sc_engine_now(engine);
		sc_engine_move_scene(engine, TICK_NS, false);
		sc_engine_end_frame(engine, NULL, NULL);
	}
	pthread_mutex_unlock(&engine->lock);
	orders = read_orders(engine);
	if (!orders.holding && !orders.privacy)
		take_newest(engine, &orders, sc_engine_now(engine), &deadline_ns);
	sc_fair_lock_release(&engine->analysis_lock);
	sc_engine_wake(engine, SC_WAKE_ANALYSE);
}
