#include "core/read/common/macros.h"

static Buffer key_for(const char *name, int arity, bool is_library) {
    Buffer key = {0};
    buffer_char(&key, (char)(2 * arity + is_library));
    buffer_string(&key, name);
    return key;
}

int macros_define(Macros *macros, Macro macro) {
    bool is_new = true;
    int index = macros->list.count;
    if (!macro.is_group) {
        Buffer key = key_for(macro.name, macro.arity, macro.is_library);
        const int id = interner_add(&macros->keys, key.data, key.length, &is_new);
        buffer_free(&key);
        if (is_new)
            VECTOR_PUSH(&macros->of_key, index);
        index = macros->of_key.items[id];
    }
    if (is_new)
        VECTOR_PUSH(&macros->list, macro);
    return index;
}

static int find(const Macros *macros, const char *name, int arity, bool is_library) {
    Buffer key = key_for(name, arity, is_library);
    const int id = interner_find(&macros->keys, key.data, key.length);
    buffer_free(&key);
    return id < 0 ? NO_MACRO : macros->of_key.items[id];
}

int macros_find(const Macros *macros, const char *name, int arity, bool from_library) {
    const int first = find(macros, name, arity, from_library);
    return first != NO_MACRO ? first : find(macros, name, arity, !from_library);
}

void macros_free(Macros *macros) {
    for (int i = 0; i < macros->list.count; i++)
        VECTOR_FREE(&macros->list.items[i].productions);
    VECTOR_FREE(&macros->list);
    VECTOR_FREE(&macros->of_key);
    interner_free(&macros->keys);
    arena_free(&macros->arena);
}
