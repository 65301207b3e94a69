/* Reads C from standard input, and prints the tree of each declaration and function. */
#include "program.h"

#include <stdlib.h>
#include <string.h>

typedef struct Name {
    struct Name *earlier;
    char *text;
    int is_type;
} Name;

static Name *names;
static int name_count;
static int complained;

static void *allocate(size_t size) {
    void *block = malloc(size);
    if (!block) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    return block;
}

char *copy_text(const char *text) {
    return strcpy(allocate(strlen(text) + 1), text);
}

void locate(const char *text) {
    yylloc.first_line = yylloc.last_line;
    yylloc.first_column = yylloc.last_column;
    for (; *text; text++) {
        yylloc.last_line += *text == '\n';
        yylloc.last_column = *text == '\n' ? 1 : yylloc.last_column + 1;
    }
}

void yyerror(const char *message) {
    fprintf(stderr, "%d:%d: %s\n", yylloc.first_line, yylloc.first_column, message);
    complained = 1;
}

void declare_names(const yytree *declaration) {
    const yytree *type = &declaration->children[0];
    int is_type = 0;
    for (int i = 0; i < type->count; i++)
        is_type |= type->children[i].kind == n_typedef;
    for (int i = 1; i < declaration->count; i++) {
        const yytree *declared = &declaration->children[i];
        while (declared->kind != n_id)
            declared = &declared->children[0];
        Name *name = allocate(sizeof *name);
        *name = (Name){names, copy_text(declared->value.text), is_type};
        names = name;
        name_count++;
    }
}

int is_type_name(const char *text) {
    const Name *name = names;
    while (name && strcmp(name->text, text) != 0)
        name = name->earlier;
    return name && name->is_type;
}

int enter_scope(void) {
    return name_count;
}

void leave_scope(int scope) {
    for (; name_count > scope; name_count--) {
        Name *name = names;
        names = name->earlier;
        free(name->text);
        free(name);
    }
}

static void print_text(FILE *out, yytree *node) {
    if (node->token == ID || node->token == TYPENAME || node->token == CONSTANT ||
        node->token == STRING)
        fprintf(out, ":%s", node->value.text);
}

int main(void) {
    if (yyparse() == 0)
        for (int i = 0; i < yyroot->count; i++)
            yytree_print(stdout, &yyroot->children[i], print_text);
    yytree_free(yyroot);
    leave_scope(0);
    yylex_destroy();
    return complained;
}
