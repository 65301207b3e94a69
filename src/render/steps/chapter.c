#include "render/steps/chapter.h"

#include "core/splits/copy_names.h"

void text_copy_name(Text *text, const Machine *lalr, CopyName name) {
    const Link link = {name.core < lalr->state_count ? LINK_LALR_STATE : LINK_NONE, name.core};
    Buffer spelling = {0};
    copy_name_write(&spelling, name.core, name.ordinal);
    text_link(text, STYLE_STATE, link, "%s", spelling.data);
    buffer_free(&spelling);
}

int scene_node(Scene *scene, CopyName name) {
    bool added = false;
    const int node = interner_add(&scene->names, &name, sizeof name, &added);
    if (added)
        VECTOR_PUSH(&scene->nodes, (SceneNode){.name = name});
    return node;
}

void scene_free(Scene *scene) {
    VECTOR_FREE(&scene->nodes);
    VECTOR_FREE(&scene->edges);
    interner_free(&scene->names);
    arena_free(&scene->arena);
}

void step_text_free(StepText *text) {
    text_free(&text->sentence);
    text_free(&text->table_title);
    text_free(&text->table);
    text_free(&text->detail_title);
    text_free(&text->detail);
}
