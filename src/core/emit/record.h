/* The data that fills a skeleton: named values, some of which are lists of further records. */
#ifndef LANETRACE_EMIT_RECORD_H
#define LANETRACE_EMIT_RECORD_H

#include "core/base/arena.h"

#include <stdbool.h>

typedef enum { FIELD_NUMBER, FIELD_TEXT, FIELD_CODE, FIELD_NUMBERS, FIELD_LIST } FieldKind;

typedef struct Field {
    const char *name;
    FieldKind kind;
    int number;           /* a number; the line of code; how many numbers or records there are */
    struct Record *first; /* of a list; else NULL */
    union {
        const char *text; /* of text and code */
        const int *numbers;
        struct Record *last;
    };
    struct Field *next;
} Field;

typedef struct Record {
    Arena *arena;
    Field *fields;
    struct Record *next; /* in its list */
} Record;

Record *record_new(Arena *arena);

/* Names, texts and arrays are borrowed. A value hides an earlier one of the same name. */
void record_number(Record *record, const char *name, int number);
void record_text(Record *record, const char *name, const char *text); /* NULL counts as "" */
void record_code(Record *record, const char *name, const char *text, int line);
void record_numbers(Record *record, const char *name, const int *numbers, int count);

/* Adds an empty record to the end of the named list, and returns it. */
Record *record_append(Record *record, const char *list);

/* NULL if there is none. */
const Field *record_find(const Record *record, const char *name);

/* False for NULL, 0, and whatever is empty. */
bool field_is_true(const Field *field);

#endif
