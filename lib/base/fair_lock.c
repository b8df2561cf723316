#include "base/fair_lock.h"

void sc_fair_lock_init(struct sc_fair_lock *lock)
{
	pthread_mutex_init(&lock->mutex, NULL);
	pthread_cond_init(&lock->advanced, NULL);
	lock->next_ticket = lock->serving = 0;
}

void sc_fair_lock_finish(struct sc_fair_lock *lock)
{
	pthread_cond_destroy(&lock->advanced);
	pthread_mutex_destroy(&lock->mutex);
}

void sc_fair_lock_take(struct sc_fair_lock *lock)
{
	unsigned ticket;

	pthread_mutex_lock(&lock->mutex);
	ticket = lock->next_ticket++;
	while (lock->serving != ticket)
		pthread_cond_wait(&lock->advanced, &lock->mutex);
	pthread_mutex_unlock(&lock->mutex);
}

void sc_fair_lock_release(struct sc_fair_lock *lock)
{
	pthread_mutex_lock(&lock->mutex);
	lock->serving++;
	pthread_cond_broadcast(&lock->advanced);
	pthread_mutex_unlock(&lock->mutex);
}
