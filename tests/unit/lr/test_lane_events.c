/* What lane splitting tells its observer. */
#include "fixtures.h"
#include "harness.h"

#include "core/lr/lanes/split.h"

typedef struct {
    const Machine *lalr;
    StateId core; /* whose events are noted */
    Buffer notes;
} Listener;

/* A letter for the kind, the copy's ordinal, and the token of any clash. */
static void note(void *data, const SplitEvent *event) {
    Listener *listener = data;
    const Copy *copy = &event->copies->list.items[event->to];
    if (copy->core != listener->core)
        return;
    buffer_printf(&listener->notes, "%c%d", "LFJRC"[event->kind], copy -> ordinal);
    if (event->kind == SPLIT_REFUSED || event->kind == SPLIT_COPY)
        buffer_string(&listener->notes, listener->lalr->grammar->symbols[event->clash.token].name);
    buffer_char(&listener->notes, ' ');
}

static void assert_events(const char *text, const char *conflict, const char *core,
                          const char *expected) {
    const Machine *lalr = fixture_machine(fixture_grammar(text), ALGORITHM_LALR);
    Listener listener = {lalr, fixture_state_after(lalr, core), {0}};
    const SplitObserver observer = {conflict ? fixture_state_after(lalr, conflict) : NO_STATE, note,
                                    &listener};
    machine_free(lane_table_watch(lalr, &(BuildOptions){0}, &observer, NULL));
    ASSERT_STRING(buffer_text(&listener.notes), expected);
    buffer_free(&listener.notes);
}

TEST(each_copy_that_refuses_is_reported) {
    static const char text[] = "%token t u v w\n%%\nx: 'e' ; y: 'e' ; z: 'e' ;\n%start s ;\n"
                               "s: 'a' x t | 'a' y u | 'a' z v | 'b' x u | 'b' y t | 'b' z v\n"
                               " | 'c' x v | 'c' y u | 'c' z t | 'd' x w | 'd' y t | 'd' z v ;";
    assert_events(text, "a e", "a e", "F0 C1u R0v C2v R0t J1 ");
    assert_events(text, NULL, "a e", "F0 C1u R0v C2v R0t J1 ");
    assert_events(text, "a e", "b", "L0 ");
    assert_events(text, "a", "a e", "");
}

TEST(a_copy_is_put_down_to_the_conflict_being_watched) {
    static const char text[] = "%token t u v w\n%%\n"
                               "s: 'a' p t | 'a' q u | 'a' x v | 'a' y w\n"
                               " | 'b' p u | 'b' q t | 'b' x w | 'b' y v ;\n"
                               "p: 'e' 'f' ; q: 'e' 'f' ; x: 'e' 'g' ; y: 'e' 'g' ;";
    assert_events(text, "a e f", "a e", "F0 C1t ");
    assert_events(text, "a e g", "a e", "F0 C1v ");
}

TEST(copies_that_no_input_reaches_become_no_states) {
    enum { ROOM = 200, UNTOUCHED = -7 };
    const Machine *lalr = fixture_machine(
        fixture_grammar("%left 'k'\n%%\ns: stop 'k' | 'k' t ; stop: %empty %prec 'k' ;\n"
                        "t: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ; x: 'e' ; y: 'e' ;"),
        ALGORITHM_LALR);
    IntVector numbers = {0};
    for (int i = 0; i < ROOM; i++)
        VECTOR_PUSH(&numbers, UNTOUCHED);
    Machine *machine = lane_table_watch(lalr, &(BuildOptions){0}, NULL, &numbers);
    ASSERT_INT(machine->total_count, lalr->total_count);
    ASSERT_INT(numbers.count, lalr->total_count + 1);
    for (int i = 0; i < ROOM; i++)
        ASSERT_INT(numbers.items[i], i < lalr->total_count ? i
                                     : i < numbers.count   ? NO_STATE
                                                           : UNTOUCHED);
    machine_free(machine);
    VECTOR_FREE(&numbers);
}
