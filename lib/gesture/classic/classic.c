#include "gesture/classic/classic.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

/* What makes each feature 255. tools/hands/fit_classic.py scales them alike. */
#define FULL_SPEED_PX_PER_S 960.0
#define FULL_AREA_PX 76800.0
#define FULL_ASPECT 2.0
#define REVERSAL_PX 12.0f
#define REVERSAL_MEMORY_NS (1200 * SC_NS_PER_MS)

static uint8_t scale(double share)
{
	return (uint8_t)sc_clamp_real(share * 255 + 0.5, 0, 255);
}

static void count_reversals(struct sc_classic *classic, float x, int64_t now_ns)
{
	float moved = x - classic->turn_x;

	if (moved * (float)classic->direction > 0) {
		classic->turn_x = x;
	} else if (fabsf(moved) >= REVERSAL_PX) {
		if (classic->direction) {
			memmove(classic->reversals_ns + 1, classic->reversals_ns,
				sizeof(classic->reversals_ns) - sizeof(int64_t));
			classic->reversals_ns[0] = now_ns;
			classic->reversal_count =
				sc_min(classic->reversal_count + 1, SC_CLASSIC_MAX_REVERSALS);
		}
		classic->direction = moved > 0 ? 1 : -1;
		classic->turn_x = x;
	}
	while (classic->reversal_count &&
	       now_ns - classic->reversals_ns[classic->reversal_count - 1] > REVERSAL_MEMORY_NS)
		classic->reversal_count--;
}

static void measure(struct sc_classic *classic, const struct sc_target *blob, int64_t now_ns)
{
	double width = sc_box_width(blob->box), height = sc_box_height(blob->box), speed = 0;
	uint8_t *features = classic->features;

	if (blob->id != classic->followed_id) {
		classic->followed_id = blob->id;
		classic->turn_x = blob->center.x;
		classic->direction = classic->reversal_count = 0;
	} else if (now_ns > classic->seen_ns) {
		speed = fabsf(blob->center.x - classic->last_x) /
			sc_seconds(now_ns - classic->seen_ns);
	}
	classic->last_x = blob->center.x;
	classic->seen_ns = now_ns;
	count_reversals(classic, blob->center.x, now_ns);

	features[SC_FEATURE_COMPACTNESS] = scale(blob->area / (width * height));
	features[SC_FEATURE_SPEED] = scale(speed / FULL_SPEED_PX_PER_S);
	features[SC_FEATURE_AREA] = scale(blob->area / FULL_AREA_PX);
	features[SC_FEATURE_ASPECT] = scale(width / height / FULL_ASPECT);
	features[SC_FEATURE_REVERSALS] =
		scale((double)classic->reversal_count / SC_CLASSIC_MAX_REVERSALS);
}

const char *sc_classic_step(struct sc_classic *classic, const struct sc_recognizer_input *input,
			    const struct sc_perceptrons *perceptrons, struct sc_mask *mask,
			    struct sc_targets *hands)
{
	const struct sc_classic_settings *settings = &input->settings->classic;
	const struct sc_target *blob = &classic->tracker.target;
	enum sc_classic_gesture judged = SC_CLASSIC_NONE;

	sc_mask_match(input->vision, mask, &input->fitted->picture, input->skin);
	sc_mask_clean(input->vision, mask, SC_MORPH_DILATE);
	classic->has_blob = sc_blob_tracker_step(&classic->tracker, mask,
						 &input->vision_settings->track, SC_WINDOW_PICKS);
	if (classic->has_blob) {
		struct sc_target *hand = &hands->items[hands->count++];

		measure(classic, blob, input->fitted->time_ns);
		judged = sc_perceptrons_judge(perceptrons, classic->features, settings->threshold);
		*hand = *blob;
		hand->is_hand = hand->raised = true;
		if (judged != SC_CLASSIC_WAVE)
			sc_text_copy(hand->pose, sizeof(hand->pose), sc_classic_name(judged));
		if (!sc_gesture_zone_holds(input->settings, blob->center))
			judged = SC_CLASSIC_NONE;
	}

	const char *answer = judged == SC_CLASSIC_NONE ? NULL : sc_classic_name(judged);

	if (answer != classic->answer)
		classic->answer_frames = 0;
	classic->answer = answer;
	classic->answer_frames = sc_min(classic->answer_frames + 1, settings->hold_frames);
	if (classic->answer_frames == settings->hold_frames || input->fitted->still)
		classic->reported = answer;
	return classic->reported ? classic->reported : "";
}
