#include "vision/hand/scheduler.h"

#include "base/util.h"

#define MS SC_NS_PER_MS
#define NEARBY_INPUT 96

static const struct {
	/* The time between readings of a hand that is... */
	int64_t moving_ns, moving_pair_ns; /* ...up and moving: alone, and as one of two. */
	int64_t settling_ns, resting_ns;   /* ...up, and has just stopped; or did so long ago. */
	int64_t stirring_ns;		   /* ...up, and trembling. */
	int64_t swinging_ns, hanging_ns;   /* ...down, and moving or not. */
	int64_t missed_ns;		   /* ...not where it was thought; for each miss. */
	int64_t moving_for_ns, settling_for_ns;
	int max_misses, max_still_misses;
	float nearby_palms;
	float clear_presence;  /* A hand that is read so surely can be followed coarsely. */
	float pose_crop_palms; /* The least side of a crop from which a pose is to be named. */
	/* In light readings: one of each quality, and a search with a small input. */
	float costs[SC_READING_FULL + 1], search_cost;
	int64_t max_full_ns; /* Where the full model would take longer, it is left alone. */
} parameters = {
	.moving_ns = 38 * MS,
	.moving_pair_ns = 60 * MS,
	.settling_ns = 130 * MS,
	.resting_ns = 500 * MS,
	.stirring_ns = 150 * MS,
	.swinging_ns = 160 * MS,
	.hanging_ns = 1200 * MS,
	.missed_ns = 16 * MS,
	.moving_for_ns = 130 * MS,
	.settling_for_ns = 500 * MS,
	.max_misses = 12,
	.max_still_misses = 3,
	.nearby_palms = 5.5f,
	.clear_presence = 0.8f,
	.pose_crop_palms = 3.1f,
	.costs = { [SC_READING_LIGHT] = 1, [SC_READING_COARSE] = 0.7f, [SC_READING_FULL] = 2.2f },
	.search_cost = 0.7f,
	.max_full_ns = 60 * MS,
};

struct job {
	int slot; /* Of a track; -1 for a search. */
	int64_t interval_ns, due_ns;
	enum sc_reading_quality quality;
};

static bool is_moving(const struct sc_track *track, int64_t now_ns)
{
	return now_ns - track->moved_ns <= parameters.moving_for_ns;
}

static bool is_up(const struct sc_track *track, const struct sc_schedule_options *options)
{
	return options->any_way_up || sc_track_now(track)->rise > SC_HANGING_RISE;
}

void sc_hand_scheduler_advance(struct sc_hand_scheduler *scheduler,
			       const struct sc_hand_tracker *tracker,
			       const struct sc_flow_field *field)
{
	struct sc_rotated_rect known[SC_MAX_TRACKS];
	int count = 0;

	for (int i = 0; i < SC_MAX_TRACKS; i++)
		if (tracker->tracks[i].state == SC_TRACK_CONFIRMED) {
			known[count] = tracker->tracks[i].crop;
			known[count++].size *= 1.2f;
		}
	sc_hand_search_advance(&scheduler->search, field, known, count);
	scheduler->interval_ns = field->time_ns - scheduler->time_ns;
	scheduler->time_ns = field->time_ns;
}

/* What the hands in view are doing. */
struct census {
	int busy; /* How many are up and moving. */
	enum sc_activity activity;
};

static struct census take_census(const struct sc_hand_tracker *tracker,
				 const struct sc_schedule_options *options, int64_t now_ns)
{
	int busy = 0, raised = 0;

	for (const struct sc_track *track = tracker->tracks;
	     track < tracker->tracks + SC_MAX_TRACKS; track++) {
		if (!sc_track_is_visible(track))
			continue;
		busy += is_up(track, options) && is_moving(track, now_ns);
		raised += sc_track_now(track)->rise > 0;
	}
	return (struct census){ busy, busy     ? SC_ACTIVITY_GESTURING
				      : raised ? SC_ACTIVITY_RAISED
					       : SC_ACTIVITY_NONE };
}

/* Returns the time between a track's readings, or -1 if it is to have no more. */
static int64_t choose_interval(const struct sc_track *track,
			       const struct sc_schedule_options *options, int busy, int64_t now_ns,
			       enum sc_reading_quality *quality)
{
	bool moving = is_moving(track, now_ns), up = is_up(track, options);
	bool settling = now_ns - track->moved_ns < parameters.settling_for_ns;

	*quality = SC_READING_LIGHT;
	if (track->state == SC_TRACK_FREE ||
	    track->misses > (moving && up ? parameters.max_misses : parameters.max_still_misses))
		return -1;
	if (track->state != SC_TRACK_CONFIRMED) {
		*quality = moving ? SC_READING_LIGHT : SC_READING_FULL;
		return track->misses * parameters.missed_ns * (up ? 1 : 4);
	}
	if (track->id == options->steering_id)
		return 0;
	if (track->reading.presence >= parameters.clear_presence)
		*quality = SC_READING_COARSE;
	if (!up)
		return moving ? parameters.swinging_ns : parameters.hanging_ns;
	if (options->teaching) {
		*quality = SC_READING_FULL;
		return parameters.moving_pair_ns;
	}
	if (moving)
		return busy > 1 ? parameters.moving_pair_ns : parameters.moving_ns;
	if (!settling && now_ns - track->stirred_ns <= parameters.moving_for_ns) {
		*quality = SC_READING_LIGHT;
		return parameters.stirring_ns;
	}
	*quality = SC_READING_FULL;
	return settling ? parameters.settling_ns : parameters.resting_ns;
}

/* A job that comes round seldom loses little by waiting. */
static float urgency(const struct job *job, int64_t now_ns)
{
	return (float)(now_ns - job->due_ns + 30 * MS) / (float)(job->interval_ns + 30 * MS);
}

/* Returns how many are due, the most urgent first. */
static int list_jobs(struct sc_hand_scheduler *scheduler, const struct sc_hand_tracker *tracker,
		     const struct sc_schedule_options *options, struct census census,
		     struct job *jobs)
{
	int64_t now_ns = scheduler->time_ns;
	int count = 0;

	for (int slot = -1; slot < SC_MAX_TRACKS; slot++) {
		struct job job = { slot, census.busy ? 300 * MS : 60 * MS };
		int at = count;

		if (slot < 0) {
			job.due_ns = sc_hand_search_due_ns(&scheduler->search, census.activity,
							   options->sweep_ns);
		} else {
			const struct sc_track *track = &tracker->tracks[slot];
			struct sc_track_schedule *schedule = &scheduler->tracks[slot];

			if (schedule->id != track->id)
				*schedule = (struct sc_track_schedule){ track->id, track->read_ns,
									INT64_MIN };
			job.interval_ns =
				choose_interval(track, options, census.busy, now_ns, &job.quality);
			job.due_ns = schedule->asked_ns + job.interval_ns;
			if (job.quality == SC_READING_FULL &&
			    (float)options->reading_ns * parameters.costs[SC_READING_FULL] >
				    (float)parameters.max_full_ns)
				job.quality = SC_READING_LIGHT;
		}
		if (job.interval_ns < 0 || job.due_ns > now_ns)
			continue;
		for (; at > 0 && urgency(&jobs[at - 1], now_ns) < urgency(&job, now_ns); at--)
			jobs[at] = jobs[at - 1];
		jobs[at] = job;
		count++;
	}
	return count;
}

static struct sc_track_request ask_about(const struct sc_track *track, const struct job *job,
					 struct sc_box content)
{
	const struct sc_trajectory_sample *now = sc_track_now(track);
	struct sc_track_request request = { track->id, track->crop, .quality = job->quality,
					    .gray = track->gray };
	bool unconfirmed = track->state == SC_TRACK_TENTATIVE && track->misses == 1 &&
			   track->reading.presence > 0;

	/* The palm model is cheaper, and needs no good crop; but a blur often defeats it. */
	if (track->crop.size == 0 || (!unconfirmed && track->misses && track->misses % 3 != 2 &&
				      is_moving(track, now->time_ns))) {
		request.crop.size = 0;
		request.nearby = (struct sc_search_window){
			sc_rotated_rect_within(content, now->center,
					       parameters.nearby_palms * now->palm_px),
			NEARBY_INPUT, NEARBY_INPUT, track->gray
		};
		request.nearby.region.flipped = track->misses % 2 == 0;
	}
	/* A second reading confirms a hand only if it is a second opinion. */
	request.crop.flipped = track->state == SC_TRACK_TENTATIVE;
	return request;
}

/*
 * A hand that has come to rest is checked once for a face that it leans on. Its crop is widened, as
 * one that cuts off a finger would stay too small; but by its palm of then, or the two would grow
 * together.
 */
static void prepare_for_pose(struct sc_track_schedule *schedule, const struct sc_track *track,
			     struct sc_track_request *request)
{
	request->check_face = schedule->rested_ns < track->moved_ns;
	if (request->check_face) {
		schedule->rested_ns = sc_track_now(track)->time_ns;
		schedule->pose_crop_px = parameters.pose_crop_palms * sc_track_now(track)->palm_px;
	}
	request->crop.size = fmaxf(request->crop.size, schedule->pose_crop_px);
}

static void list_known(const struct sc_hand_tracker *tracker, struct sc_hand_request *request)
{
	for (const struct sc_track *track = tracker->tracks;
	     track < tracker->tracks + SC_MAX_TRACKS; track++)
		if (track->state == SC_TRACK_CONFIRMED ||
		    (track->state == SC_TRACK_TENTATIVE && !track->misses && track->crop.size > 0))
			request->known[request->known_count++] =
				(struct sc_rotated_rect){ sc_track_now(track)->center,
							  1.5f * sc_track_now(track)->palm_px };
}

void sc_hand_scheduler_plan(struct sc_hand_scheduler *scheduler,
			    const struct sc_hand_tracker *tracker,
			    const struct sc_search_scene *scene,
			    const struct sc_schedule_options *options,
			    struct sc_hand_request *request)
{
	struct job jobs[SC_MAX_TRACKS + 1];
	int64_t now_ns = scheduler->time_ns;
	struct census census = take_census(tracker, options, now_ns);
	int count = list_jobs(scheduler, tracker, options, census, jobs);
	float spent = 0;

	*request = (struct sc_hand_request){ .any_way_up = options->any_way_up };
	list_known(tracker, request);
	for (const struct job *job = jobs; job < jobs + count; job++) {
		float cost =
			job->slot < 0 ? parameters.search_cost : parameters.costs[job->quality];

		if (spent > 0 &&
		    (spent + cost) * (float)options->reading_ns > (float)scheduler->interval_ns)
			continue;
		if (job->slot < 0) {
			request->search = sc_hand_search_next(&scheduler->search, scene,
							      census.activity, options->sweep_ns);
		} else if (request->track_count < SC_MAX_TRACK_REQUESTS) {
			const struct sc_track *track = &tracker->tracks[job->slot];
			struct sc_track_schedule *schedule = &scheduler->tracks[job->slot];
			struct sc_track_request *asked = &request->tracks[request->track_count++];

			*asked = ask_about(track, job, scene->frame->content);
			if (track->state == SC_TRACK_CONFIRMED && is_up(track, options) &&
			    !is_moving(track, now_ns) && track->id != options->steering_id)
				prepare_for_pose(schedule, track, asked);
			/* Its wait for a frame is credited, so that the rate holds. */
			schedule->asked_ns =
				now_ns - job->due_ns < job->interval_ns ? job->due_ns : now_ns;
		}
		spent += cost;
	}
}
