/* What an edit does to the user's inputs. */
#ifndef LANETRACE_SUITE_INPUT_CHANGES_H
#define LANETRACE_SUITE_INPUT_CHANGES_H

#include "core/diff/difference.h"
#include "core/suite/inputs.h"

typedef enum { INPUT_LOST, INPUT_GAINED, INPUT_REGROUPED, INPUT_CHANGE_COUNT } InputChangeKind;

typedef struct {
    InputChangeKind kind;
    int input;
    const Machine *machines[VERSION_COUNT]; /* the parsers that differ on it */
    bool is_of_bison;                       /* only Bison's do */
    Extent extent;                          /* of a regrouping; it may be empty */
    Extents phrases[VERSION_COUNT];         /* those within it */
} InputChange;

typedef struct {
    const UserInputs *inputs[VERSION_COUNT]; /* borrowed */
    VECTOR(InputChange) list;
    int counts[INPUT_CHANGE_COUNT];
} InputChanges;

/* The same files were read for each version; or the second list is NULL, and the tokens of the
 * first serve. The machines were built with the options, of which the second has the budget. */
InputChanges input_changes_find(const UserInputs *const inputs[VERSION_COUNT],
                                const Machine *const machines[VERSION_COUNT],
                                const BuildOptions *const options[VERSION_COUNT]);
void input_changes_free(InputChanges *changes);

#endif
