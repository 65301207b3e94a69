/* Writes JSON into a buffer, a jansson value at a time, so that a large report is never held as
 * values. Each function that takes a value takes over the reference. */
#ifndef LANETRACE_RENDER_JSON_H
#define LANETRACE_RENDER_JSON_H

#include "core/derive/tree.h"

#include <jansson.h>
#include <stdio.h>

enum { FORMAT_OF_JSON = 1 };

/* Makes jansson run out of memory as the rest of the program does. Call it before any thread
 * starts. */
void start_json(void);

/* Starts an object or an array: a member if it has a key, or else an element. */
void open_json(Buffer *out, const char *key, char bracket);
void close_json(Buffer *out, char bracket);

/* Starts the whole report, with its format. Its end has a newline. */
void open_json_report(Buffer *out);
void close_json_report(Buffer *out);

/* An element of the open array; members for the open object. */
void put_json(Buffer *out, json_t *value);
void put_json_members(Buffer *out, json_t *object);

/* A leaf is its name, and any other node {"rule": 1, "children": [...]}. A tree can be deeper than
 * jansson's recursion should go, so it is written as it is walked. */
void put_json_tree(Buffer *out, const char *key, const Grammar *grammar, const Tree *tree,
                   NodeId root);

/* A member whose key is encoded already. A machine has millions of these, which would take ten
 * times as long as values. */
void put_json_count(Buffer *out, const Buffer *encoded_key, int value);

/* Writes out most of what has gathered. Returns false if that fails. */
bool flush_json(Buffer *out, FILE *stream);

/* Bytes that are not UTF-8 are read as Latin-1. NULL gives NULL. */
json_t *text_json(const char *text);
json_t *bytes_json(const char *text, size_t length);
json_t *symbol_json(const Grammar *grammar, SymbolId symbol);
json_t *symbols_json(const Grammar *grammar, const SymbolId *symbols, int count);

/* Without its last $end. */
json_t *sentence_json(const Grammar *grammar, const IntVector *tokens);
json_t *numbers_json(const int *numbers, int count);

#endif
