#include "io/source/mapped_file.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "base/util.h"

struct sc_mapping_guard {
	atomic_uintptr_t start; /* 0 while the guard is free. */
	atomic_size_t size;
	atomic_bool lost;
};

/* A signal handler has no argument of ours, so these cannot belong to anything smaller. */
static struct sc_mapping_guard guards[4];
static struct sigaction previous_action;

/* Touching a page that the file no longer has raises SIGBUS. Zeros take the file's place. */
static void replace_lost_pages(int number, siginfo_t *info, void *context)
{
	for (struct sc_mapping_guard *guard = guards; guard < guards + SC_COUNT(guards); guard++) {
		uintptr_t start = guard->start;
		size_t size = guard->size;

		if (info->si_code > 0 && (uintptr_t)info->si_addr - start < size &&
		    mmap((void *)start, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED,
			 -1, 0) != MAP_FAILED) {
			guard->lost = true;
			return;
		}
	}
	sigaction(number, &previous_action, NULL);
	raise(number);
}

static void install_handler(void)
{
	struct sigaction action = { .sa_sigaction = replace_lost_pages, .sa_flags = SA_SIGINFO };

	sigaction(SIGBUS, &action, &previous_action);
}

bool sc_mapping_open(struct sc_mapping *mapping, int fd, int64_t offset, size_t size)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	void *bytes = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, (off_t)offset);

	if (bytes == MAP_FAILED)
		return false;
	pthread_once(&once, install_handler);
	for (struct sc_mapping_guard *guard = guards; guard < guards + SC_COUNT(guards); guard++) {
		uintptr_t unused = 0;

		if (atomic_compare_exchange_strong(&guard->start, &unused, (uintptr_t)bytes)) {
			guard->lost = false;
			guard->size = size;
			*mapping = (struct sc_mapping){ bytes, size, guard };
			return true;
		}
	}
	munmap(bytes, size);
	return false;
}

bool sc_mapping_is_lost(const struct sc_mapping *mapping)
{
	return mapping->guard && mapping->guard->lost;
}

void sc_mapping_close(struct sc_mapping *mapping)
{
	if (mapping->guard) {
		mapping->guard->size = 0;
		mapping->guard->start = 0;
		munmap((void *)mapping->bytes, mapping->size);
	}
	*mapping = (struct sc_mapping){ 0 };
}
