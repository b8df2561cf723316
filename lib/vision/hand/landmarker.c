#include "vision/hand/landmarker.h"

#include "base/util.h"

/* A room that is dark and empty all night is not worth denoising. */
#define DENOISE_AFTER_MOTION_NS (3 * SC_NS_PER_S)

void sc_landmarker_forget_faces(struct sc_landmarker *landmarker)
{
	landmarker->faces = (struct sc_faces){ .last_id = landmarker->faces.last_id };
}

void sc_landmarker_reset(struct sc_landmarker *landmarker)
{
	sc_inference_thread_cancel(landmarker->thread);
	sc_hand_tracker_clear(&landmarker->tracker);
	landmarker->still.count = 0;
	sc_landmarker_forget_faces(landmarker);
	landmarker->difference.started = false;
	sc_denoiser_reset(&landmarker->denoiser);
	landmarker->flow.count = 0;
	landmarker->scheduler.search.started = false;
}

void sc_landmarker_finish(struct sc_landmarker *landmarker)
{
	sc_inference_thread_destroy(landmarker->thread);
	sc_denoiser_finish(&landmarker->denoiser);
}

static void mark_skin(struct sc_flow_field *field, const struct sc_search_scene *scene)
{
	sc_mask_match(scene->vision, scene->mask, &scene->frame->picture, scene->skin);
	for (int row = 0; row < SC_FLOW_ROWS; row++)
		for (int column = 0; column < SC_FLOW_COLUMNS; column++)
			field->cells[row][column].skin =
				sc_mask_test(scene->mask, column * SC_FLOW_CELL + SC_FLOW_CELL / 2,
					     row * SC_FLOW_CELL + SC_FLOW_CELL / 2);
}

static void advance(struct sc_landmarker *landmarker, const struct sc_search_scene *scene)
{
	struct sc_flow_field *field = sc_flow_history_add(&landmarker->flow);

	sc_frame_difference_step(&landmarker->difference, scene->vision, scene->frame);
	sc_optical_flow(field, &landmarker->difference, &landmarker->pyramid);
	if (field->changed_cells)
		mark_skin(field, scene);
	field->height_px = sc_box_height(scene->frame->content);
	field->time_ns = scene->frame->time_ns;
	sc_hand_tracker_advance(&landmarker->tracker, &landmarker->flow);
	sc_hand_scheduler_advance(&landmarker->scheduler, &landmarker->tracker, field);
}

static bool is_occupied(const struct sc_landmarker *landmarker, int64_t now_ns)
{
	for (int i = 0; i < SC_MAX_TRACKS; i++)
		if (landmarker->tracker.tracks[i].state != SC_TRACK_FREE)
			return true;
	return now_ns - landmarker->scheduler.search.moved_ns < DENOISE_AFTER_MOTION_NS;
}

/* Puts the average of recent pictures in place of a noisy one. */
static void denoise(struct sc_landmarker *landmarker, const struct sc_dsp *dsp,
		    struct sc_fitted_frame *frame)
{
	const struct sc_image *average = NULL;

	if (landmarker->difference.noisy && is_occupied(landmarker, frame->time_ns))
		average = sc_denoiser_add(&landmarker->denoiser, dsp, &frame->picture,
					  &landmarker->difference);
	if (average)
		*frame = (struct sc_fitted_frame){ *average,
						   frame->content,
						   frame->mirrored,
						   *average,
						   { { 1, 0, 0 }, { 0, 1, 0 } },
						   frame->time_ns };
	else
		sc_denoiser_reset(&landmarker->denoiser);
}

static void collect(struct sc_landmarker *landmarker, int64_t now_ns)
{
	const struct sc_inference_request *request;
	const struct sc_inference_result *result =
		sc_inference_thread_collect(landmarker->thread, now_ns, &request);

	if (!result)
		return;
	if (!sc_hand_request_is_empty(&request->hands))
		sc_hand_tracker_update(&landmarker->tracker, &request->hands, &result->hands,
				       &landmarker->flow);
	if (request->still.window_count)
		landmarker->still = result->still;
	if (!sc_face_request_is_empty(&request->faces))
		sc_faces_update(&landmarker->faces, &result->faces);
}

static void submit(struct sc_landmarker *landmarker, const struct sc_landmarker_input *input,
		   const struct sc_fitted_frame *frame)
{
	struct sc_inference_request request = { .still = { .is_raised = input->is_raised } };
	struct sc_schedule_options schedule = input->schedule;

	schedule.reading_ns = sc_inference_thread_stats(landmarker->thread)->reading_ns;
	if (input->hands && frame->still)
		request.still.window_count =
			sc_hand_search_still(&input->scene, request.still.windows);
	else if (input->hands)
		sc_hand_scheduler_plan(&landmarker->scheduler, &landmarker->tracker, &input->scene,
				       &schedule, &request.hands);
	if (input->faces)
		sc_faces_request(&landmarker->faces, input->faces, frame->time_ns, &request.faces);
	if (!sc_hand_request_is_empty(&request.hands) || request.still.window_count ||
	    !sc_face_request_is_empty(&request.faces))
		sc_inference_thread_submit(landmarker->thread, &request, frame);
}

void sc_landmarker_step(struct sc_landmarker *landmarker, const struct sc_landmarker_input *input)
{
	struct sc_fitted_frame frame = *input->scene.frame;

	if (input->hands && !frame.still) {
		advance(landmarker, &input->scene);
		denoise(landmarker, input->scene.vision->dsp, &frame);
	}
	collect(landmarker, frame.time_ns);
	if (sc_inference_thread_is_free(landmarker->thread)) {
		submit(landmarker, input, &frame);
		collect(landmarker, frame.time_ns);
	}
}
