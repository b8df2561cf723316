/* The cameras' frames on their way to Analyse: the newest of each, in pairs. */
#pragma once

#include "engine/mailbox.h"

struct sc_frame_input {
	struct sc_mailbox mailboxes[2];
	/* Any thread. It rises at privacy and at a lost camera, which void all earlier frames. */
	atomic_uint session;
	bool unpaired; /* The held frame is waiting for its partner. */
};

void sc_frame_input_init(struct sc_frame_input *input);
void sc_frame_input_finish(struct sc_frame_input *input);

/* The rest are for Analyse. Frames stay valid until it takes the next, or clears. */

void sc_frame_input_clear(struct sc_frame_input *input);

/* Moves on to the newest frame, unless the held one still waits. Returns false with neither. */
bool sc_frame_input_take(struct sc_frame_input *input);

/*
 * Finds the second camera's frame nearest to the held one, or NULL if they are over an interval
 * apart. Returns false, and sets *deadline_ns, while a nearer may yet come.
 */
bool sc_frame_input_pair(struct sc_frame_input *input, const struct sc_frame **partner,
			 int64_t now_ns, int64_t *deadline_ns);

/* The second camera's held frame, however far apart, or NULL. */
const struct sc_frame *sc_frame_input_held_second(struct sc_frame_input *input);
