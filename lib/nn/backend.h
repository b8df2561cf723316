/* The library that convolves, and its threads. A NULL pool is the calling thread alone. */
#pragma once

#include "nn/convolver.h"

/* Fails, saying so, in a build without inference. */
int sc_backend_check(struct sc_error *err);

/* Whether convolutions can be made in half floats, which on x86 are only emulated. */
bool sc_backend_has_half(void);

/* threads counts the caller. Returns NULL for one, or when no more can be started. */
struct pthreadpool *sc_backend_start_threads(int threads);
void sc_backend_stop_threads(struct pthreadpool *pool);

/* The threads wait busily from one layer to the next. This puts them to sleep. */
void sc_backend_park_threads(struct pthreadpool *pool);

void sc_backend_for_each(struct pthreadpool *pool, void (*work)(void *context, size_t index),
			 void *context, int count);
