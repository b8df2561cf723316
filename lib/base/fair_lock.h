/*
 * A lock that is granted in the order asked. A plain mutex goes straight back to a thread that
 * releases it and asks again, so one that is never idle can keep the others out for good.
 */
#pragma once

#include <pthread.h>

struct sc_fair_lock {
	pthread_mutex_t mutex;
	pthread_cond_t advanced;
	unsigned next_ticket, serving;
};

void sc_fair_lock_init(struct sc_fair_lock *lock);
void sc_fair_lock_finish(struct sc_fair_lock *lock);

void sc_fair_lock_take(struct sc_fair_lock *lock);
void sc_fair_lock_release(struct sc_fair_lock *lock);
