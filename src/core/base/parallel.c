#include "core/base/parallel.h"

#include "core/base/signals.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

/* Each task may hold a machine of its own, so this bounds memory. */
enum { MOST_HELPERS = 3 };

typedef struct {
    ParallelTask *task;
    void *context;
    int count;
    atomic_int next;
} Tasks;

static void *take_tasks(void *data) {
    Tasks *tasks = data;
    for (int index = tasks->next++; index < tasks->count; index = tasks->next++)
        tasks->task(tasks->context, index);
    return NULL;
}

void run_in_parallel(ParallelTask *task, void *context, int count) {
    Tasks tasks = {task, context, count, 0};
    const long processors = sysconf(_SC_NPROCESSORS_ONLN);
    pthread_t helpers[MOST_HELPERS];
    int started = 0;
    const sigset_t signals = signals_hold(); /* they are for the main thread */
    while (started < MOST_HELPERS && started + 1 < count && started + 1 < processors &&
           pthread_create(&helpers[started], NULL, take_tasks, &tasks) == 0)
        started++;
    signals_release(&signals);
    take_tasks(&tasks);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}
