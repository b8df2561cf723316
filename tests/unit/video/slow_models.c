/* Preloaded, this makes every run of a model take fifteen times as long, as on a small board. */
#include <dlfcn.h>
#include <unistd.h>

#include "io/clock.h"

int xnn_invoke_runtime(void *runtime);

int xnn_invoke_runtime(void *runtime)
{
	int (*next)(void *) = (int (*)(void *))dlsym(RTLD_NEXT, "xnn_invoke_runtime");
	/* By the wall clock, a busy machine's own delays would be multiplied too. */
	int64_t start_ns = sc_clock_read(CLOCK_THREAD_CPUTIME_ID);
	int status = next(runtime);

	usleep((useconds_t)(14 * (sc_clock_read(CLOCK_THREAD_CPUTIME_ID) - start_ns) /
			    SC_NS_PER_US));
	return status;
}
