/* Preloaded, this prints how often the program asked for memory. */
#include <errno.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdio.h>

#define COUNTED(name, parameters, arguments)    \
	void *__libc_##name parameters;         \
	void *name parameters;                  \
	void *name parameters                   \
	{                                       \
		calls++;                        \
		return __libc_##name arguments; \
	}

static atomic_long calls;

/* NOLINTBEGIN(bugprone-macro-parentheses, readability-redundant-declaration) */
COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(realloc, (void *old, size_t size), (old, size))
COUNTED(memalign, (size_t alignment, size_t size), (alignment, size))
/* NOLINTEND(bugprone-macro-parentheses, readability-redundant-declaration) */

int posix_memalign(void **out, size_t alignment, size_t size);

int posix_memalign(void **out, size_t alignment, size_t size)
{
	*out = memalign(alignment, size);
	return *out ? 0 : ENOMEM;
}

__attribute__((destructor)) static void report(void)
{
	fprintf(stderr, "allocations: %ld\n", (long)calls);
}
