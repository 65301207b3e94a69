/* One file that is to be written, and the ways to do it. output.c puts the steps in order. */
#ifndef LANETRACE_BASE_SAVING_DESTINATION_H
#define LANETRACE_BASE_SAVING_DESTINATION_H

#include "core/base/output.h"

#include <sys/stat.h>

typedef enum {
    WRITE_TO_DESCRIPTOR, /* /dev/stdout and its like: go on where the descriptor stands */
    WRITE_TO_STREAM,     /* a device or pipe */
    WRITE_BY_RENAMING,   /* a draft beside the file takes its place */
    WRITE_IN_PLACE       /* where no draft could be all that the file is */
} WriteMethod;

typedef struct {
    OutputFile file;
    WriteMethod method;
    Buffer path; /* with symbolic links followed */
    bool exists;
    struct stat old;
    int descriptor;     /* the one named, or the file opened in place; else -1 */
    bool may_be_undone; /* there are other files, which may fail */
    bool is_changed;
    Buffer draft, backup; /* names beside the file that are ours to remove, or empty */
    Buffer old_contents;  /* of a file that is written in place */
} Destination;

/* Each returns 0 or an errno value, and does nothing if the method has no such step. */

/* Chooses the method and finds the usual obstacles, without changing anything. */
int destination_examine(Destination *destination);

/* Writes to a descriptor or stream. That may wait for ever, and cannot be undone. */
int destination_send(Destination *destination);

/* Makes the draft, or opens the file and reads what it holds. */
int destination_prepare(Destination *destination);
int destination_overwrite(Destination *destination);
int destination_rename(Destination *destination);

/* Cuts off what is left of a longer old text. */
int destination_trim(Destination *destination);

/* Puts the old file back. */
int destination_undo(Destination *destination);

/* Removes the draft and the backup, and frees the rest. */
void destination_close(Destination *destination);

#endif
