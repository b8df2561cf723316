#include "engine/stats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"

#define RATE_WINDOW_NS (2 * SC_NS_PER_S)

static void add(struct sc_samples *samples, int64_t value)
{
	samples->values[samples->count++ % SC_SAMPLES] = value;
}

void sc_stats_add(struct sc_stats *stats, enum sc_series series, int64_t value_ns)
{
	pthread_mutex_lock(&stats->lock);
	add(&stats->timings.series[series], value_ns);
	pthread_mutex_unlock(&stats->lock);
}

void sc_stats_add_stages(struct sc_stats *stats, const struct sc_stage_time *times)
{
	pthread_mutex_lock(&stats->lock);
	for (int i = 0; i < SC_MAX_TIMED; i++) {
		struct sc_stage_timing *stage = &stats->timings.stages[i];
		const char *name = times ? times[i].name : NULL;

		if (stage->name != name)
			stage->times.count = 0;
		stage->name = name;
		if (name)
			add(&stage->times, times[i].ns);
	}
	pthread_mutex_unlock(&stats->lock);
}

void sc_stats_copy(struct sc_stats *stats, struct sc_timings *out)
{
	pthread_mutex_lock(&stats->lock);
	*out = stats->timings;
	pthread_mutex_unlock(&stats->lock);
}

static int kept(const struct sc_samples *samples)
{
	return samples->count < SC_SAMPLES ? (int)samples->count : SC_SAMPLES;
}

double sc_samples_rate(const struct sc_samples *moments, int64_t now_ns)
{
	int64_t first_ns = INT64_MAX, last_ns = INT64_MIN;
	int count = 0;

	for (int i = 0; i < kept(moments); i++) {
		int64_t moment_ns = moments->values[i];

		if (now_ns - moment_ns > RATE_WINDOW_NS)
			continue;
		count++;
		first_ns = moment_ns < first_ns ? moment_ns : first_ns;
		last_ns = sc_later(moment_ns, last_ns);
	}
	return last_ns > first_ns ? (count - 1) / sc_seconds(last_ns - first_ns) : 0;
}

static int compare(const void *a, const void *b)
{
	int64_t left = *(const int64_t *)a, right = *(const int64_t *)b;

	return (left > right) - (left < right);
}

int64_t sc_samples_quantile(const struct sc_samples *samples, double share)
{
	int64_t sorted[SC_SAMPLES];
	int count = kept(samples);

	if (!count)
		return 0;
	memcpy(sorted, samples->values, sizeof(sorted));
	qsort(sorted, (size_t)count, sizeof(sorted[0]), compare);
	return sorted[sc_clamp((int)ceil(share * count) - 1, 0, count - 1)];
}
