#include "core/grammar/actions/defines.h"

#include "core/grammar/actions/code.h"
#include "core/grammar/declarations.h"

static void collect_macros(Defines *macros, const Code *code) {
    char *bare = code_bare(code->text);
    for (const char *at = bare; (at = strchr(at, '#'));) {
        at = past_blanks(at + 1);
        if (!word_is_among(at, "define"))
            continue;
        const char *name = past_blanks(at + word_length(at)), *body = name + word_length(name);
        for (at = body; *at && (*at != '\n' || at[-1] == '\\');)
            at++;
        VECTOR_PUSH(&macros->list,
                    (Define){interner_add(&macros->names, name, (size_t)(body - name), NULL),
                             arena_string(&macros->arena, body, (size_t)(at - body))});
    }
    free(bare);
}

Defines defines_find(const Grammar *grammar) {
    Defines macros = {0};
    for (int i = 0; i < grammar->declarations->block_count; i++)
        if (grammar->declarations->blocks[i].kind != BLOCK_EPILOGUE)
            collect_macros(&macros, &grammar->declarations->blocks[i].code);
    return macros;
}

void defines_free(Defines *macros) {
    interner_free(&macros->names);
    VECTOR_FREE(&macros->list);
    arena_free(&macros->arena);
}
