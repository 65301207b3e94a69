#include "core/base/vector.h"

#include <limits.h>

enum { SMALLEST_CAPACITY = 8, INSERTION_SORT_LIMIT = 24 };

int vector_capacity_for(size_t needed) {
    if (needed > INT_MAX / 2)
        out_of_memory();
    return int_max(SMALLEST_CAPACITY, (int)needed * 2);
}

static int compare_ints(const void *left, const void *right) {
    const int a = *(const int *)left, b = *(const int *)right;
    return (a > b) - (a < b);
}

void ints_sort(int *values, int count) {
    if (count > INSERTION_SORT_LIMIT) {
        qsort(values, (size_t)count, sizeof *values, compare_ints);
        return;
    }
    for (int i = 1; i < count; i++) {
        const int value = values[i];
        int place = i;
        for (; place > 0 && values[place - 1] > value; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
}

int ints_find(const int *values, int count, int value) {
    int low = 0, high = count;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && values[low] == value ? low : -1;
}
