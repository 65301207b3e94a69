/* Where the Parse view's run comes from: typed tokens, a trace, or a conflict's example. */
#include "core/run/derivation.h"
#include "core/run/text/text_parse.h"
#include "core/run/tokens.h"
#include "core/suite/inputs.h"
#include "tui/views/parse/parse_data.h"

void parse_go_to(Session *session, int step) {
    ParseData *data = parse_data(session);
    if (!data->run)
        return;
    data->step = int_max(int_min(step, data->run->steps.count - 1), 0);
    StateId state = run_state(data->run, data->step);
    if (data->run->machine == session->machine && state < session->machine->state_count)
        session->state = state;
    session->needs_drawing = true;
}

static void set_run(Session *session, Run *run) {
    parse_forget_rejection(session);
    run_free(parse_data(session)->run);
    parse_data(session)->run = run;
    parse_study_rejection(session);
}

static void unload(Session *session) {
    ParseData *data = parse_data(session);
    parse_stop_running(session);
    set_run(session, NULL);
    replay_free(&data->replay);
    trace_free(data->trace);
    source_free(data->typed);
    buffer_free(&data->problem);
    for (int i = 0; i < data->readings.count; i++)
        tree_free(&data->readings.items[i]);
    VECTOR_FREE(&data->readings);
    *data = (ParseData){.breakpoints = data->breakpoints};
}

void parse_release(Session *session) {
    unload(session);
    VECTOR_FREE(&parse_data(session)->breakpoints);
}

static void return_to(Session *session, ParsePlace place) {
    const Run *run = parse_data(session)->run;
    const RunStep *steps = run->steps.items;
    int step = 0, last = run->steps.count - 1;
    while (step < last && steps[step].position < place.position)
        step++;
    while (step < last && place.later-- > 0 && steps[step + 1].position == place.position)
        step++;
    const int error = place.is_at_error ? run_seek(run, -1, 1, STOP_AT_ERRORS, NULL) : step;
    parse_go_to(session, error == NO_STEP ? last : error);
}

void parse_show_run(Session *session, Run *run, const RunOrder *order) {
    ParseData *data = parse_data(session);
    const StateId state = session->state;
    if (order->is_new) {
        unload(session);
        data->typed = order->typed;
        data->kind = order->kind;
    }
    if (order->is_new && !order->is_again)
        session_show(session, VIEW_PARSE);
    set_run(session, run);
    data->choice = order->choice;
    if (order->is_again && run->divergence.step == NO_STEP)
        return_to(session, order->place);
    else if (order->kind != TYPED_TOKENS)
        parse_go_to(session, run_seek(run, -1, 1, STOP_AT_ERRORS, NULL));
    else
        parse_go_to(session, run->divergence.step);
    if (order->is_again && session->view != VIEW_PARSE)
        session->state = state;
}

bool parse_load_typed(Session *session, Source *source, TypedKind kind) {
    return parse_start_running(session, (RunOrder){.typed = source, .kind = kind, .is_new = true});
}

static Source *read_input(Session *session, const char *path) {
    Buffer problem = {0};
    Source *source = source_load_raw(path, INPUT_SIZE_LIMIT, &problem);
    if (!source)
        session_fail_to_read(session, &problem);
    buffer_free(&problem);
    return source;
}

bool parse_view_open_file(Session *session, const char *path) {
    Source *source = read_input(session, path);
    return source && parse_load_typed(session, source, TYPED_FILE);
}

void parse_view_open_input(Session *session, const UserInput *input, int position, int later) {
    Buffer problem = {0};
    Source *source = input_source(input, session->grammar, &problem);
    if (!source) {
        session_fail_to_read(session, &problem);
    } else {
        session_show(session, VIEW_PARSE);
        parse_start_running(
            session,
            (RunOrder){source, input->form == INPUT_TEXT ? TYPED_FILE : TYPED_TOKENS,
                       .is_new = true, .is_again = true, .place = {position, later, false}});
    }
    buffer_free(&problem);
}

/* As text, where the scanner has one for them. */
static RunOrder order_for(const Machine *machine, const IntVector *tokens, const char *name) {
    Buffer typed = {0}, problem = {0};
    Wording wording = {0};
    tokens_spell(machine->grammar, tokens, &typed);
    const bool is_text =
        !machine->grammar->shows_tokens && text_of_sentence(machine, tokens, &wording);
    const RunOrder order = {
        .typed = is_text ? source_from_raw(name, buffer_text(&wording.text), wording.text.length)
                         : source_from_bytes(name, buffer_text(&typed), typed.length, &problem),
        .kind = is_text ? TYPED_TEXT : TYPED_TOKENS,
        .is_new = true,
        .machine = machine};
    wording_free(&wording);
    buffer_free(&typed);
    buffer_free(&problem);
    return order;
}

bool parse_view_show_loss(Session *session, const LostSentence *sentence, bool is_of_bison) {
    IntVector tokens = {0};
    postfix_tokens(&sentence->derivation, &tokens);
    const Machine *machine =
        is_of_bison ? machine_of_bison(session->machine, session->options) : session->machine;
    const bool good = parse_start_running(session, order_for(machine, &tokens, "valid input"));
    parse_data(session)->then = good ? THEN_GO : THEN_NOTHING;
    VECTOR_FREE(&tokens);
    return good;
}

void parse_view_show_error(Session *session, const IntVector *tokens) {
    RunOrder order = order_for(session->machine, tokens, "failing input");
    order.is_again = order.place.is_at_error = true;
    session_show(session, VIEW_PARSE);
    parse_start_running(session, order);
}

int parse_choice_count(const ParseData *data) {
    return data->trace ? data->replay.recordings.count : data->readings.count;
}

/* An example reduces by every rule of its tree, so it needs a machine with all of them. */
static Run *run_reading(const Session *session, const Tree *reading, int *marked) {
    const Machine *machine = session->machine->plain ? session->machine->lalr : session->machine;
    Run *run = run_derivation(machine, reading, marked);
    if (run && !session->grammar->shows_tokens)
        run_find_text(run);
    return run;
}

bool parse_choose(Session *session, int choice) {
    ParseData *data = parse_data(session);
    if (data->trace)
        return parse_start_running(
            session, (RunOrder){.trace = data->trace, .replay = &data->replay, .choice = choice});
    int step = 0;
    Run *run = run_reading(session, &data->readings.items[choice], &step);
    if (!run)
        return session_fail(session, "this example is too long to play");
    set_run(session, run);
    data->choice = choice;
    parse_go_to(session, int_max(step, run->divergence.step));
    return true;
}

void parse_show_followed(Session *session, const Followed *followed) {
    ParseData *data = parse_data(session);
    unload(session);
    data->trace = followed->trace;
    data->replay = followed->replay;
    data->choice = followed->choice;
    session_show(session, VIEW_PARSE);
    set_run(session, followed->run);
    parse_go_to(session, int_max(followed->run->divergence.step, 0));
    if (data->run->divergence.step == NO_STEP)
        session_say(session, "This grammar's parser takes the same steps as the recording.");
}

static Tree copy_tree(const Tree *tree) {
    Tree copy = {0};
    for (NodeId id = 0; id < tree->nodes.count; id++)
        VECTOR_PUSH(&copy.nodes, tree->nodes.items[id]);
    for (int i = 0; i < tree->children.count; i++)
        VECTOR_PUSH(&copy.children, tree->children.items[i]);
    if (tree->is_marked)
        tree_mark(&copy, tree->mark_node, tree->mark_position);
    return copy;
}

bool parse_view_play(Session *session, const Explanation *explanation, int reading) {
    ParseData *data = parse_data(session);
    unload(session);
    for (int i = 0; i < explanation->reading_count; i++)
        VECTOR_PUSH(&data->readings, copy_tree(&explanation->readings[i].sentence));
    if (!parse_choose(session, reading)) {
        unload(session);
        return false;
    }
    session_show(session, VIEW_PARSE);
    return true;
}

const Run *parse_view_run(const Session *session, int *step) {
    *step = parse_data(session)->step;
    return parse_data(session)->run;
}

void parse_spell_input(const ParseData *data, Buffer *out) {
    if (data->typed) {
        buffer_append(out, data->typed->text, (size_t)data->typed->length);
        return;
    }
    for (int i = 0; data->run && i < data->run->input.count; i++) {
        const InputToken *token = &data->run->input.items[i];
        const Grammar *grammar = data->run->machine->grammar;
        if (token->token == SYMBOL_END)
            break;
        buffer_printf(out, i ? " %s" : "%s",
                      terminal_name(grammar, (Terminal){token->token, token->subtoken}));
        if (token->answer.token != NO_SYMBOL)
            buffer_printf(out, ":%s", terminal_name(grammar, token->answer));
    }
}

/* The derivations are of the old grammar, but their tokens show what the edit has done. */
static void turn_example_into_tokens(Session *session) {
    ParseData *data = parse_data(session);
    Buffer tokens = {0}, problem = {0};
    parse_spell_input(data, &tokens);
    unload(session);
    data->typed =
        source_from_bytes("the example's tokens", buffer_text(&tokens), tokens.length, &problem);
    buffer_free(&tokens);
    buffer_free(&problem);
}

static ParsePlace place_on_show(const ParseData *data) {
    ParsePlace place = {0};
    if (!data->run)
        return place;
    const RunStep *steps = data->run->steps.items;
    place.position = steps[data->step].position;
    place.is_at_error = data->kind != TYPED_TOKENS && run_errs(data->run, data->step);
    while (place.later < data->step &&
           steps[data->step - place.later - 1].position == place.position)
        place.later++;
    return place;
}

void parse_rebuilt(Session *session, const Machine *old) {
    ParseData *data = parse_data(session);
    RunOrder order = {.choice = data->choice, .is_again = true, .place = place_on_show(data)};
    parse_carry_breakpoints(session, old);
    if (data->readings.count > 0 && old->grammar != session->grammar)
        turn_example_into_tokens(session);
    set_run(session, NULL);
    replay_free(&data->replay);
    data->replay = (Replay){0};
    buffer_truncate(&data->problem, 0);
    order.typed = data->typed;
    order.kind = data->kind;
    order.trace = data->trace;
    int marked = 0;
    Run *run = data->readings.count > 0
                   ? run_reading(session, &data->readings.items[data->choice], &marked)
                   : NULL;
    if (run)
        parse_show_run(session, run, &order);
    else if (data->typed || data->trace)
        parse_start_running(session, order);
}

bool parse_watch(Session *session) {
    ParseData *data = parse_data(session);
    if (data->kind != TYPED_FILE || !file_differs(data->typed->path, data->typed, &data->seen))
        return false;
    Source *source = read_input(session, data->typed->path);
    if (source) {
        session_say(session, "Reloaded %s.", source->path);
        parse_start_running(session, (RunOrder){.typed = source,
                                                .kind = TYPED_FILE,
                                                .is_new = true,
                                                .is_again = true,
                                                .place = place_on_show(data)});
    }
    return true;
}
