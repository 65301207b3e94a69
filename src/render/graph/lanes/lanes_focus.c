#include "render/graph/lanes/lanes_focus.h"

#include "core/derive/postfix.h"
#include "core/lr/lanes/inflow.h"
#include "core/lr/resolve.h"
#include "render/graph/state_actions.h"
#include "render/graph/state_node.h"

enum { MEMBER_LINES = 2, MEMBERS_WIDTH = 24 };

static const char *token_name(Picture *picture, const FocusedScene *scene) {
    return picture_string(picture, scene->lalr->grammar->symbols[scene->focus->token].name,
                          NAME_WIDTH);
}

/* Before phase 2 the end has its LALR(1) contexts; then it has what its row has collected. */
static void tell_action(Picture *picture, Text *text, const FocusedScene *scene,
                        const SceneNode *end) {
    const State *state = &scene->lalr->states[scene->end];
    const SymbolId token = scene->focus->token;
    Contender *contenders = NEW(Contender, state->reduction_count + 1);
    int count = 0;
    const Decision *merged = machine_decision(scene->lalr, scene->end, token);
    if (merged && merged->contenders[0].action.kind == ACTION_SHIFT)
        contenders[count++] = merged->contenders[0];
    for (int i = 0; i < state->reduction_count; i++)
        if (end->contexts ? end->has_token[i] : bitset_has(state->reductions[i].context, token))
            contenders[count++].action = (Action){ACTION_REDUCE, state->reductions[i].rule};
    const Decision decision = resolve_token(scene->lalr->grammar, token, contenders, count);
    text_add(text, STYLE_MARK, "%s", decision.is_conflict ? "conflict; by default " : "");
    picture_text_deed(picture, text, scene->lalr->grammar, decision.winner);
    text_newline(text);
    free(contenders);
}

typedef struct {
    bool brings; /* the reduction gets the token along this very lane */
    int start;   /* the place on the lane before which nothing matters to that */
} Supply;

/* Goes by the contexts at the lane's start. A row of the table pools all the lanes through its
 * state, which here would mislead. Adds the lane's items there to `first_items`, unless that is
 * NULL. */
static Supply lane_supply(const FocusedScene *scene, const Route *lane, RuleId rule,
                          IntVector *first_items) {
    const Word *const *contexts = scene->scene->nodes.items[lane->first].contexts;
    const SymbolId token = scene->focus->token;
    Inflows inflows = inflows_start(scene->lalr);
    IntVector items = {0}, before = {0};
    VECTOR_PUSH(&items, rule_last_item(scene->lalr->grammar, rule));
    Supply supply = {0};
    for (int at = lane->cores.count - 1; at >= 0 && items.count; at--) {
        const StateId core = lane->cores.items[at];
        supply.start = supply.brings ? supply.start : at;
        before.count = 0;
        for (int i = 0; i < items.count; i++) {
            const Inflow inflow = inflow_of_item(&inflows, core, items.items[i]);
            supply.brings |= bitset_has(inflow.generated, token);
            if (at == 0 && first_items)
                ints_add_once(first_items, items.items[i]);
            for (int s = 0; s < inflow.source_count; s++) {
                const ItemId item = scene->lalr->states[core].kernel[inflow.sources[s]] - 1;
                supply.brings |=
                    at == 0 && contexts && bitset_has(contexts[inflow.sources[s]], token);
                ints_add_once(&before, item);
            }
        }
        const IntVector spent = items;
        items = before;
        before = spent;
    }
    VECTOR_FREE(&items);
    VECTOR_FREE(&before);
    inflows_free(&inflows);
    return supply;
}

int lane_trace_back(const FocusedScene *scene, const Route *lane, IntVector *items) {
    const State *end = &scene->lalr->states[scene->end];
    int start = lane->cores.count - 1;
    for (int i = 0; i < end->reduction_count; i++)
        if (bitset_has(end->reductions[i].context, scene->focus->token))
            start = int_min(start, lane_supply(scene, lane, end->reductions[i].rule, items).start);
    return start;
}

static void tell_phrases(Picture *picture, Text *text, const Grammar *grammar,
                         const IntVector *symbols, const char *joint) {
    for (int i = 0; i < symbols->count; i++)
        text_add(text, STYLE_MARK, "%s%s", i ? joint : "",
                 picture_string(picture, grammar->symbols[symbols->items[i]].name, NAME_WIDTH));
    text_newline(text);
}

/* In phase 1 a row has what its state generates, and in phase 2 all that has come so far. */
static bool tell_supply(Picture *picture, Text *text, const FocusedScene *scene,
                        const Route *lane) {
    const SceneNode *node = &scene->scene->nodes.items[lane->first];
    const Grammar *grammar = scene->lalr->grammar;
    const State *end = &scene->lalr->states[scene->end];
    IntVector followed = {0}, contested = {0};
    for (int i = 0; i < end->reduction_count; i++) {
        const RuleId rule = end->reductions[i].rule;
        if (bitset_has(end->reductions[i].context, scene->focus->token))
            ints_add_once(&contested, grammar->rules[rule].lhs);
        if (node->contexts && lane->cores.count > 1 ? lane_supply(scene, lane, rule, NULL).brings
                                                    : node->has_token[i])
            ints_add_once(&followed, grammar->rules[rule].lhs);
    }
    const bool comes = followed.count > 0;
    if (comes || (node->contexts && contested.count)) {
        text_add(text, STYLE_MARK, "%s %s follow ", token_name(picture, scene),
                 comes ? "can" : "cannot");
        tell_phrases(picture, text, grammar, comes ? &followed : &contested,
                     comes ? " and " : " or ");
    }
    VECTOR_FREE(&followed);
    VECTOR_FREE(&contested);
    return comes;
}

/* One line serves if all the lanes agree; else each has its own, with the symbol that it takes. */
static bool tell_supplies(Picture *picture, Text *news, const FocusedScene *scene,
                          const Routes *lanes) {
    Text first = {0}, each = {0};
    bool comes = false, all_agree = true;
    for (int i = 0; i < lanes->count; i++) {
        const Route *lane = &lanes->items[i];
        Text line = {0};
        comes |= tell_supply(picture, &line, scene, lane);
        if (i == 0)
            text_append(&first, &line);
        all_agree &= strcmp(buffer_text(&line.bytes), buffer_text(&first.bytes)) == 0;
        if (line.lines.count && lane->cores.count > 1) {
            const SymbolId symbol = scene->lalr->states[lane->cores.items[1]].symbol;
            text_add(
                &each, STYLE_MARK, "by way of %s, ",
                picture_string(picture, scene->lalr->grammar->symbols[symbol].name, NAME_WIDTH));
            text_append(&each, &line);
        }
        text_free(&line);
    }
    text_append(news, all_agree ? &first : &each);
    text_free(&first);
    text_free(&each);
    return comes;
}

bool node_tell_focus(Picture *picture, PictureNode *node, const FocusedScene *scene,
                     const Routes *lanes, bool tells_outcome) {
    const Route *lane = &lanes->items[0];
    const SceneNode *shown = &scene->scene->nodes.items[lane->first];
    if (!shown->has_token)
        return false;
    if (shown->name.core == scene->end && !scene->is_early) {
        text_add(&node->news, STYLE_MARK, "on %s: ", token_name(picture, scene));
        tell_action(picture, &node->news, scene, shown);
        for (int i = 0; i < scene->lalr->states[scene->end].reduction_count; i++)
            node->marks |= shown->has_token[i] ? MARK_BRINGS : 0;
        return false;
    }
    const bool comes = tell_supplies(picture, &node->news, scene, lanes);
    node->marks |= comes ? MARK_BRINGS : 0;
    if (tells_outcome && lane->last >= 0 && node->news.lines.count == 1) {
        const SceneNode *end = &scene->scene->nodes.items[lane->last];
        text_add(&node->news, STYLE_MARK, "then ");
        text_copy_name(&node->news, scene->lalr, end->name);
        text_add(&node->news, STYLE_MARK, ": ");
        tell_action(picture, &node->news, scene, end);
    }
    return !comes && shown->contexts;
}

static void list_members(PictureNode *node, const FocusedScene *scene, const IntVector *members) {
    Text *list = &node->items;
    for (int i = 0; i < members->count; i++) {
        const CopyName name = scene->scene->nodes.items[members->items[i]].name;
        text_add(&node->tooltip, STYLE_PLAIN, "%s", i ? " " : "");
        text_copy_name(&node->tooltip, scene->lalr, name);
        if (text_column(list) >= MEMBERS_WIDTH && list->lines.count < MEMBER_LINES)
            text_newline(list);
        if (text_column(list) >= MEMBERS_WIDTH)
            continue;
        text_add(list, STYLE_PLAIN, "%s", text_column(list) ? " " : "");
        text_copy_name(list, scene->lalr, name);
        if (text_column(list) >= MEMBERS_WIDTH && list->lines.count == MEMBER_LINES &&
            i + 1 < members->count)
            text_add(list, STYLE_DIM, " …");
    }
    text_newline(list);
}

/* The end's copies stay apart, since they say what they do and not what they bring. */
static FoldKey fold_of(const FocusedScene *scene, int index) {
    const SceneNode *node = &scene->scene->nodes.items[index];
    if (!scene->merges_folds)
        return node->fold;
    const size_t reductions = (size_t)scene->lalr->states[scene->end].reduction_count;
    return (FoldKey)(hash_bytes(node->has_token, reductions * sizeof(bool)) % (INT_MAX / 2)) * 2 +
           (node->name.core == scene->end);
}

/* Its members get its place in `node_of`. */
static void add_fold(Picture *picture, const FocusedScene *scene, int first, int *node_of) {
    enum { STATES, LANEHEADS, COPIES };
    static const char *const kinds[][2] = {
        {"state", "states"}, {"lanehead", "laneheads"}, {"copy", "copies"}};
    const SceneNode *nodes = scene->scene->nodes.items;
    const FoldKey key = fold_of(scene, first);
    IntVector members = {0};
    int kind = STATES;
    for (int i = first; i < scene->scene->nodes.count; i++) {
        if (node_of[i] >= 0 || fold_of(scene, i) != key)
            continue;
        const int own = nodes[i].is_lanehead ? LANEHEADS : nodes[i].name.ordinal ? COPIES : STATES;
        kind = i == first || own == kind ? own : STATES;
        VECTOR_PUSH(&members, i);
        node_of[i] = picture->nodes.count;
    }
    PictureNode *node = picture_add_node(
        picture, (NodeKey){NODE_FOLD, key, 0},
        arena_printf(&picture->arena, "%d more %s", members.count, kinds[kind][members.count > 1]));
    node->marks |= ints_hold(&members, scene->scene->current) ? MARK_FOCUS : 0;
    StateId core = nodes[first].name.core;
    node_tell_focus(picture, node, scene, &(Routes){&(Route){first, -1, {&core, 1, 1}}, 1, 1},
                    false);
    list_members(node, scene, &members);
    VECTOR_FREE(&members);
}

/* Draws the fold's most telling transition: one that leads on, to a node that says the same of the
 * token, and if possible to a state that is drawn. */
static void link_fold(Picture *picture, const FocusedScene *scene, const int *node_of, int fold) {
    const PictureNode *nodes = picture->nodes.items;
    const SceneEdge *best = NULL;
    int best_merit = -1;
    for (int i = 0; i < scene->scene->edges.count; i++) {
        const SceneEdge *edge = &scene->scene->edges.items[i];
        const int from = node_of[edge->from], to = node_of[edge->to];
        if (from == to || (from != fold && to != fold))
            continue;
        const int merit = 4 * (from == fold) +
                          2 * !((nodes[from].marks ^ nodes[to].marks) & MARK_BRINGS) +
                          (nodes[from + to - fold].key.kind == NODE_STATE);
        if (merit > best_merit) {
            best = edge;
            best_merit = merit;
        }
    }
    if (!best)
        return;
    const SymbolId symbol =
        scene->lalr->states[scene->scene->nodes.items[best->to].name.core].symbol;
    const bool is_named = nodes[node_of[best->to]].key.kind == NODE_STATE && symbol != NO_SYMBOL;
    picture_add_edge(picture, node_of[best->from], node_of[best->to], EDGE_DASHED,
                     is_named ? scene->lalr->grammar->symbols[symbol].name : "");
}

void picture_add_folds(Picture *picture, const FocusedScene *scene) {
    const int count = scene->scene->nodes.count, drawn = picture->nodes.count;
    int *node_of = NEW(int, count);
    for (int i = 0; i < count; i++) {
        const CopyName name = scene->scene->nodes.items[i].name;
        node_of[i] = picture_find(picture, (NodeKey){NODE_STATE, name.core, name.ordinal});
    }
    for (int i = 0; i < count; i++)
        if (node_of[i] < 0)
            add_fold(picture, scene, i, node_of);
    for (int fold = drawn; fold < picture->nodes.count; fold++)
        link_fold(picture, scene, node_of, fold);
    if (picture->nodes.count > drawn)
        picture_add_note(
            picture, "A dotted box sums up states that treat %s alike; its edge is one example.",
            token_name(picture, scene));
    free(node_of);
}
