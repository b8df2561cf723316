#include "vision/hand/landmarker.h"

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
	landmarker->flow.count = 0;
	landmarker->scheduler.search.started = false;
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

static void submit(struct sc_landmarker *landmarker, const struct sc_landmarker_input *input)
{
	const struct sc_fitted_frame *frame = input->scene.frame;
	struct sc_inference_request request = { .still = { .is_raised = input->is_raised,
							   .is_clear = input->is_clear } };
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
	const struct sc_fitted_frame *frame = input->scene.frame;

	if (input->hands && !frame->still)
		advance(landmarker, &input->scene);
	collect(landmarker, frame->time_ns);
	if (sc_inference_thread_is_free(landmarker->thread)) {
		submit(landmarker, input);
		collect(landmarker, frame->time_ns);
	}
}
