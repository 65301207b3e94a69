/* Myers, "An O(ND) difference algorithm and its variations", in the form that needs linear space:
 * shortest edit paths grow from both corners of a box, and the box is cut where they meet. */
#include "core/base/saving/subsequence.h"

#include "core/base/vector.h"

#include <assert.h>
#include <stdbool.h>
#include <string.h>

/* before[x, x + width) against after[y, y + height). */
typedef struct {
    int x, y, width, height;
} Box;

/* The paths from one corner, in coordinates that start there. */
typedef struct {
    const int *before, *after; /* the elements at the corner */
    int step;                  /* 1 or -1 */
    int *reach;                /* by diagonal x - y: the furthest x, or -1 if no path is there */
} Front;

/* The furthest x on a diagonal after `edits` edits, or -1 if every such path leaves the box. */
static int advance(const Front *front, Box box, int diagonal, int edits) {
    const int left = diagonal > -edits ? front->reach[diagonal - 1] : -1;
    const int above = diagonal < edits ? front->reach[diagonal + 1] : -1;
    int x = edits == 0 ? 0 : -1;
    if (left >= 0 && left < box.width)
        x = left + 1;
    if (above > x && above - diagonal <= box.height)
        x = above;
    while (x >= 0 && x < box.width && x - diagonal < box.height &&
           front->before[(ptrdiff_t)x * front->step] ==
               front->after[(ptrdiff_t)(x - diagonal) * front->step])
        x++;
    return front->reach[diagonal] = x;
}

/* The part of the box up to a point half way along a shortest path. */
static Box first_half(const Front fronts[2], Box box) {
    for (int turn = 0;; turn++) {
        const int side = turn % 2, edits = turn / 2, other_edits = edits - 1 + side;
        assert(edits <= box.width + box.height);
        for (int diagonal = -edits; diagonal <= edits; diagonal += 2) {
            const int x = advance(&fronts[side], box, diagonal, edits);
            const int mirror = box.width - box.height - diagonal;
            if (x < 0 || abs(mirror) > other_edits || (mirror + other_edits) % 2 != 0 ||
                x + fronts[!side].reach[mirror] < box.width || fronts[!side].reach[mirror] < 0)
                continue;
            return side ? (Box){box.x, box.y, box.width - x, box.height - (x - diagonal)}
                        : (Box){box.x, box.y, x, x - diagonal};
        }
    }
}

/* Matches what the two have in common at either end, and returns the rest. */
static Box trim(const int *before, const int *after, Box box, int *match) {
    for (; box.width && box.height && before[box.x] == after[box.y]; box.width--, box.height--)
        match[box.y++] = box.x++;
    while (box.width && box.height &&
           before[box.x + box.width - 1] == after[box.y + box.height - 1])
        match[box.y + --box.height] = box.x + --box.width;
    return box;
}

int *subsequence_match(const int *before, int before_count, const int *after, int after_count) {
    int *match = NEW(int, after_count);
    for (int i = 0; i < after_count; i++)
        match[i] = -1;
    const size_t middle = (size_t)before_count + (size_t)after_count;
    int *forward = NEW(int, 2 * middle + 1), *backward = NEW(int, 2 * middle + 1);
    VECTOR(Box) boxes = {0};
    VECTOR_PUSH(&boxes, (Box){0, 0, before_count, after_count});
    while (boxes.count) {
        const Box box = trim(before, after, VECTOR_POP(&boxes), match);
        if (!box.width || !box.height)
            continue;
        const Front fronts[] = {{before + box.x, after + box.y, 1, forward + middle},
                                {before + box.x + box.width - 1, after + box.y + box.height - 1, -1,
                                 backward + middle}};
        const Box half = first_half(fronts, box);
        VECTOR_PUSH(&boxes, half);
        VECTOR_PUSH(&boxes, (Box){box.x + half.width, box.y + half.height, box.width - half.width,
                                  box.height - half.height});
    }
    VECTOR_FREE(&boxes);
    free(forward);
    free(backward);
    return match;
}

IntVector number_lines(Interner *lines, const char *text, size_t length) {
    IntVector numbers = {0};
    for (size_t at = 0; at < length;) {
        const char *end = memchr(text + at, '\n', length - at);
        const size_t size = end ? (size_t)(end - text) + 1 - at : length - at;
        VECTOR_PUSH(&numbers, interner_add(lines, text + at, size, NULL));
        at += size;
    }
    return numbers;
}
