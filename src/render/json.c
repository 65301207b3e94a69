#include "render/json.h"

#include "core/base/unicode.h"

#include <assert.h>

/* Beyond ASCII there are characters that a terminal would act on. */
enum { DUMP_FLAGS = JSON_ENSURE_ASCII | JSON_ENCODE_ANY };

static void *allocate(size_t size) {
    return memory_resize(NULL, size, 1);
}

void start_json(void) {
    json_set_alloc_funcs(allocate, free);
    json_object_seed(1); /* else it reads /dev/urandom */
}

static void separate(Buffer *out, const char *comma) {
    if (out->length > 0 && !strchr("[{", out->data[out->length - 1]))
        buffer_string(out, comma);
}

static void start(Buffer *out, const char *key, const char *comma) {
    separate(out, comma);
    if (key)
        buffer_printf(out, "\"%s\": ", key);
}

void open_json(Buffer *out, const char *key, char bracket) {
    start(out, key, key ? ", " : ",\n");
    buffer_char(out, bracket);
}

void close_json(Buffer *out, char bracket) {
    buffer_char(out, bracket);
}

void open_json_report(Buffer *out) {
    open_json(out, NULL, '{');
    put_json_members(out, json_pack("{si}", "format", FORMAT_OF_JSON));
}

void close_json_report(Buffer *out) {
    buffer_string(out, "}\n");
}

static int append(const char *bytes, size_t length, void *out) {
    buffer_append(out, bytes, length);
    return 0;
}

static void dump(Buffer *out, json_t *value, size_t flags) {
    assert(value);
    json_dump_callback(value, append, out, DUMP_FLAGS | flags);
    json_decref(value);
}

void put_json(Buffer *out, json_t *value) {
    separate(out, ",\n");
    dump(out, value, 0);
}

void put_json_members(Buffer *out, json_t *object) {
    separate(out, json_object_size(object) > 0 ? ", " : "");
    dump(out, object, JSON_EMBED);
}

void put_json_tree(Buffer *out, const char *key, const Grammar *grammar, const Tree *tree,
                   NodeId root) {
    start(out, key, ", ");
    for (TreeWalk walk = tree_walk(tree, root); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit == VISIT_ENTER && node->rule == NO_RULE)
            escape_for_json(out, grammar->symbols[node->symbol].name);
        else if (walk.visit == VISIT_ENTER)
            buffer_printf(out, "{\"rule\": %d, \"children\": [", node->rule);
        else if (walk.visit == VISIT_LEAVE)
            buffer_printf(out, "%s%s", node->rule == NO_RULE ? "" : "]}", walk.is_last ? "" : ", ");
    }
}

void put_json_count(Buffer *out, const Buffer *encoded_key, int value) {
    const size_t comma = out->data[out->length - 1] == '{' ? 0 : 2;
    char *end = buffer_reserve(out, encoded_key->length + 4);
    end[0] = ',';
    end[1] = ' ';
    memcpy(end + comma, encoded_key->data, encoded_key->length);
    end[comma + encoded_key->length] = ':';
    end[comma + encoded_key->length + 1] = ' ';
    out->length += comma + encoded_key->length + 2;
    buffer_int(out, value);
}

/* The last character stays, as it tells whether a comma is due. */
bool flush_json(Buffer *out, FILE *stream) {
    const size_t length = out->length - 1;
    const bool is_written = fwrite(out->data, 1, length, stream) == length;
    out->data[0] = out->data[length];
    buffer_truncate(out, 1);
    return is_written;
}

json_t *text_json(const char *text) {
    return text ? bytes_json(text, strlen(text)) : NULL;
}

json_t *bytes_json(const char *text, size_t length) {
    json_t *value = json_stringn(text, length);
    if (value)
        return value;
    Buffer valid = {0};
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        at += utf8_decode(text + at, length - at, &code);
        utf8_encode(&valid, code);
    }
    value = json_stringn(valid.data, valid.length);
    buffer_free(&valid);
    return value;
}

json_t *symbol_json(const Grammar *grammar, SymbolId symbol) {
    return text_json(grammar->symbols[symbol].name);
}

json_t *symbols_json(const Grammar *grammar, const SymbolId *symbols, int count) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(array, symbol_json(grammar, symbols[i]));
    return array;
}

json_t *sentence_json(const Grammar *grammar, const IntVector *tokens) {
    return symbols_json(grammar, tokens->items, tokens->count - 1);
}

json_t *numbers_json(const int *numbers, int count) {
    json_t *array = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(array, json_integer(numbers[i]));
    return array;
}
