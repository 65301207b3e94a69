#include "core/emit/record.h"

#include <string.h>

Record *record_new(Arena *arena) {
    Record *record = ARENA_NEW(arena, Record, 1);
    record->arena = arena;
    return record;
}

static Field *add_field(Record *record, const char *name, FieldKind kind, int number) {
    Field *field = ARENA_NEW(record->arena, Field, 1);
    *field = (Field){.name = name, .kind = kind, .number = number, .next = record->fields};
    record->fields = field;
    return field;
}

static Field *find_field(const Record *record, const char *name) {
    for (Field *field = record->fields; field; field = field->next)
        if (field->name[0] == name[0] && strcmp(field->name, name) == 0)
            return field;
    return NULL;
}

void record_number(Record *record, const char *name, int number) {
    add_field(record, name, FIELD_NUMBER, number);
}

void record_text(Record *record, const char *name, const char *text) {
    add_field(record, name, FIELD_TEXT, 0)->text = text ? text : "";
}

void record_code(Record *record, const char *name, const char *text, int line) {
    add_field(record, name, FIELD_CODE, line)->text = text;
}

void record_numbers(Record *record, const char *name, const int *numbers, int count) {
    add_field(record, name, FIELD_NUMBERS, count)->numbers = numbers;
}

Record *record_append(Record *record, const char *list) {
    Field *field = find_field(record, list);
    if (!field)
        field = add_field(record, list, FIELD_LIST, 0);
    Record *added = record_new(record->arena);
    if (field->last)
        field->last->next = added;
    else
        field->first = added;
    field->last = added;
    field->number++;
    return added;
}

const Field *record_find(const Record *record, const char *name) {
    return find_field(record, name);
}

bool field_is_true(const Field *field) {
    if (!field)
        return false;
    if (field->kind == FIELD_TEXT)
        return field->text[0] != '\0';
    return field->kind == FIELD_CODE || field->number != 0;
}
