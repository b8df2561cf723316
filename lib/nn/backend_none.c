/* Stands in for XNNPACK in a build without it. No network can be made, so none is ever run. */
#include "nn/backend.h"

int sc_backend_check(struct sc_error *err)
{
	return sc_refuse(err, ENOTSUP, "install libxnnpack-dev and build again",
			 "this build cannot run the hand and face models");
}

bool sc_backend_has_half(void)
{
	return false;
}

struct pthreadpool *sc_backend_start_threads(int threads)
{
	return NULL;
}

void sc_backend_stop_threads(struct pthreadpool *pool)
{
}

void sc_backend_park_threads(struct pthreadpool *pool)
{
}

void sc_backend_for_each(struct pthreadpool *pool, void (*work)(void *context, size_t index),
			 void *context, int count)
{
	for (int i = 0; i < count; i++)
		work(context, (size_t)i);
}

static int create(struct sc_convolver **out, const struct sc_convolution_spec *spec,
		  struct sc_error *err)
{
	return sc_backend_check(err);
}

const struct sc_convolver_ops sc_convolver_xnnpack = { create };
