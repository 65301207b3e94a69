#include "core/scan/code/follow.h"

#include <ctype.h>
#include <limits.h>
#include <strings.h>

enum { DEEPEST_CALL = 8, MOST_TRIED_DOUBTS = 4, MOST_ROUNDS_IN_DOUBT = 64, MOST_READS_AT_END = 16 };

/* A variable as it was, or a byte of the input. */
typedef struct Undoing {
    int variable; /* -1 for a byte, whose offset is value.number and whose value is value.length */
    CodeValue value;
} Undoing;

typedef enum { FLOW_ON, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN, FLOW_END } Flow;

/* One way through an action. */
typedef struct {
    ActionFollower *follower;
    unsigned flips; /* a bit for each doubt that goes against the likeliest value */
    int doubt_count;
    Guess doubts[MOST_TRIED_DOUBTS];
    Flow flow;
    ActionResult result;
    int calls, rounds_in_doubt, reads_at_end;
    bool takes_other_input;
} Way;

static const CodeValue UNKNOWN = {0};

static CodeValue known(long number) {
    return (CodeValue){number, NULL, 0, true};
}

static CodeValue end_way(Way *way, ActionEnding ending, const CodeNode *node, const char *failure) {
    if (way->flow != FLOW_END)
        way->result = (ActionResult){ending, known(0), node, failure, .guess = way->result.guess};
    way->flow = FLOW_END;
    return UNKNOWN;
}

static CodeValue guessed(Way *way, const CodeNode *node, CodeValue value) {
    if (!value.is_known && !way->result.guess.node)
        way->result.guess = (Guess){node, value.number, false};
    return value;
}

static CodeValue run(Way *way, const CodeNode *node);

static bool holds(Way *way, const CodeNode *condition) {
    const CodeValue value = run(way, condition);
    bool is_true = value.text || value.number != 0;
    if (!value.is_known && way->doubt_count < MOST_TRIED_DOUBTS) {
        is_true ^= way->flips >> way->doubt_count & 1;
        way->doubts[way->doubt_count++] = (Guess){condition, is_true, false};
    } else {
        guessed(way, condition, (CodeValue){is_true, .is_known = value.is_known});
    }
    return is_true;
}

static int byte_of(CodeValue pointer, long index) {
    index += pointer.number;
    return index >= 0 && index < pointer.length ? (signed char)pointer.text[index]
                                                : 0; /* NOLINT(*signed-char*): as C has it */
}

static CodeValue run_unary(Way *way, const CodeNode *node) {
    CodeValue value = run(way, node->child);
    const unsigned long bits = (unsigned long)value.number;
    switch (*node->text) {
    case '*':
        return value.text ? (CodeValue){byte_of(value, 0), .is_known = value.is_known} : UNKNOWN;
    case '!':
        return (CodeValue){!value.text && !value.number, .is_known = value.is_known};
    case '-':
    case '~':
        return (CodeValue){(long)(~bits + (*node->text == '-')),
                           .is_known = value.is_known && !value.text};
    case 'b':
        value.number &= UCHAR_MAX;
        return value;
    default:
        return value;
    }
}

static long compute(const char *sign, long a, long b) {
    const unsigned long x = (unsigned long)a, y = (unsigned long)b;
    const bool is_doubled = sign[1] == sign[0];
    switch (*sign) {
    case '+':
        return (long)(x + y);
    case '-':
        return (long)(x - y);
    case '*':
        return (long)(x * y);
    case '/':
    case '%':
        return b <= 0 ? 0 : *sign == '/' ? a / b : a % b;
    case '&':
        return a & b;
    case '|':
        return a | b;
    case '^':
        return a ^ b;
    case '<':
        return is_doubled ? (long)(x << y % 64) : a < b || (sign[1] && a == b);
    case '>':
        return is_doubled ? a >> y % 64 : a > b || (sign[1] && a == b);
    default:
        return (a == b) == (*sign == '=');
    }
}

static CodeValue run_binary(Way *way, const CodeNode *node) {
    const char *sign = node->text;
    if (sign[0] == sign[1] && (*sign == '&' || *sign == '|'))
        return known(holds(way, node->child) == (*sign == '|') ? *sign == '|'
                                                               : holds(way, node->child->next));
    const CodeValue a = run(way, node->child), b = run(way, node->child->next);
    if (*sign == ',')
        return b;
    CodeValue result = {compute(sign, a.number, b.number), .is_known = a.is_known && b.is_known};
    if (a.text && !b.text && (*sign == '+' || *sign == '-'))
        return (CodeValue){(int)result.number, a.text, a.length, result.is_known};
    if (!a.text != !b.text && (*sign == '=' || *sign == '!'))
        result.number = *sign == '!';
    else
        result.is_known &= a.text == b.text;
    return result;
}

static CodeValue read_variable(Way *way, const CodeNode *node) {
    const CodeVariable *variable = &way->follower->program->variables.items[node->value];
    way->result.is_repeatable &= !(variable->is_lasting && variable->is_assigned);
    return way->follower->values[node->value];
}

static CodeValue assign(Way *way, const CodeNode *node) {
    const CodeValue value = run(way, node->child);
    ActionFollower *follower = way->follower;
    const CodeValue old = follower->values[node->value];
    if (follower->program->variables.items[node->value].is_needed) {
        if (follower->program->variables.items[node->value].is_lasting)
            VECTOR_PUSH(&follower->journal, (Undoing){(int)node->value, old});
        follower->values[node->value] = value;
    }
    return node->text ? old : value;
}

static CodeValue run_library(Way *way, const CodeNode *node, const CodeValue *arguments) {
    const CodeValue a = arguments[0], b = arguments[1];
    const int byte = a.number >= 0 && a.number < 0x80 ? (int)a.number : 0;
    long at = 0;
    if (node->value == BUILTIN_CTYPE) {
        static const char *const names[] = {"isalnum", "isalpha",  "isdigit", "islower", "isspace",
                                            "isupper", "isxdigit", "tolower", "toupper"};
        static int (*const functions[])(int) = {isalnum, isalpha,  isdigit, islower, isspace,
                                                isupper, isxdigit, tolower, toupper};
        while (strcmp(names[at], node->text) != 0)
            at++;
        return (CodeValue){*node->text == 't' && !byte ? a.number : functions[at](byte),
                           .is_known = a.is_known};
    }
    if (!a.text || !a.is_known)
        return UNKNOWN;
    const bool folds = node->value == BUILTIN_STRCASECMP,
               compares = folds || node->value == BUILTIN_STRCMP;
    const long most = arguments[2].is_known ? arguments[2].number : LONG_MAX;
    long number = 0, order = 0;
    if ((compares && !b.text) || (node->value == BUILTIN_STRCHR && !b.is_known))
        return UNKNOWN;
    for (; at < most; at++, way->follower->steps_left--) {
        const int own = byte_of(a, at) & UCHAR_MAX,
                  other = compares ? byte_of(b, at) & UCHAR_MAX : 0;
        order = !compares ? 0 : folds ? tolower(own) - tolower(other) : own - other;
        if (node->value == BUILTIN_STRCHR && own == (b.number & UCHAR_MAX))
            return (CodeValue){a.number + at, a.text, a.length, true};
        if (!own || order || (node->value == BUILTIN_ATOI && (!isdigit(own) || number > INT_MAX)))
            break;
        number = node->value == BUILTIN_ATOI ? 10 * number + own - '0' : at + 1;
    }
    return (CodeValue){compares || node->value == BUILTIN_STRCHR ? order : number,
                       .is_known = node->value != BUILTIN_ATOI || at > 0};
}

static void put_back(Way *way, const CodeNode *node, char byte) {
    ActionFollower *follower = way->follower;
    if (follower->place.position == -PUSH_BACK_LIMIT) {
        end_way(way, ACTION_FAILS, node, "puts back more than the limit of 16,384 bytes");
        return;
    }
    const int at = --follower->place.position;
    if ((at >= 0 || follower->own_bytes) && follower->bytes[at] == byte)
        return;
    if (!follower->own_bytes) {
        follower->own_bytes = NEW(char, PUSH_BACK_LIMIT + follower->size + 1) + PUSH_BACK_LIMIT;
        follower->bytes = memcpy(follower->own_bytes, follower->bytes, (size_t)follower->size);
    }
    VECTOR_PUSH(&follower->journal, (Undoing){-1, {at, NULL, follower->bytes[at], true}});
    follower->own_bytes[at] = byte;
}

/* At the end of the input, flex 2.6 gives 0. */
static CodeValue read_byte(Way *way, const CodeNode *node) {
    ScanPlace *place = &way->follower->place;
    if (place->position >= way->follower->size)
        return ++way->reads_at_end < MOST_READS_AT_END
                   ? known(0)
                   : end_way(way, ACTION_FAILS, node, "reads on at the end of the input");
    place->is_at_line_start = way->follower->bytes[place->position] == '\n';
    return known((unsigned char)way->follower->bytes[place->position++]);
}

static void steer(Way *way, const CodeNode *node, long argument) {
    ActionFollower *follower = way->follower;
    way->result.steering = (Builtin)node->value;
    if (node->value == BUILTIN_POP && follower->place.pushed < 0)
        end_way(way, ACTION_FAILS, node, "pops a start condition from an empty stack");
    else if (argument < 0 || argument >= follower->program->file->conditions.keys.count)
        end_way(way, ACTION_FAILS, node, "begins a start condition that does not exist");
    else
        follower_steer(follower, (Builtin)node->value, (int)argument);
}

static void note_builtin(ActionResult *result, Builtin builtin) {
    result->reads_text |= builtin == BUILTIN_TEXT || builtin == BUILTIN_LENGTH;
    if (builtin == BUILTIN_CONDITION || (builtin >= BUILTIN_BEGIN && builtin <= BUILTIN_POP))
        result->is_repeatable &= !result->steering;
    else if (builtin == BUILTIN_TOP_CONDITION || builtin == BUILTIN_AT_LINE_START ||
             builtin > BUILTIN_POP)
        result->is_repeatable = false;
}

static CodeValue run_builtin(Way *way, const CodeNode *node) {
    ActionFollower *follower = way->follower;
    ScanPlace *place = &follower->place;
    CodeValue arguments[3] = {0};
    int count = 0;
    const int wanted = node->value >= BUILTIN_DIE || node->value == BUILTIN_POP ||
                               node->value == BUILTIN_INPUT || node->value < BUILTIN_STRLEN
                           ? 0
                       : node->value < BUILTIN_BEGIN ? 3
                                                     : 1;
    for (const CodeNode *child = node->child; child && count < wanted; child = child->next)
        arguments[count++] = run(way, child);
    const long argument = count > 0 && node->value >= BUILTIN_BEGIN
                              ? guessed(way, node->child, arguments[0]).number
                              : 0;
    note_builtin(&way->result, (Builtin)node->value);
    switch ((Builtin)node->value) {
    case BUILTIN_TEXT:
        return (CodeValue){0, follower->bytes + place->start, place->length, true};
    case BUILTIN_LENGTH:
        return known(place->length);
    case BUILTIN_CONDITION:
        return known(place->condition);
    case BUILTIN_TOP_CONDITION:
        return known(place->pushed < 0 ? 0 : follower->pushed.items[place->pushed].condition);
    case BUILTIN_AT_LINE_START:
        return known(place->is_at_line_start);
    case BUILTIN_BEGIN:
    case BUILTIN_PUSH:
    case BUILTIN_POP:
        steer(way, node, argument);
        return UNKNOWN;
    case BUILTIN_LESS:
        if (arguments[0].is_known && argument >= 0 && argument <= place->length)
            place->position = place->start + (place->length = (int)argument);
        return UNKNOWN;
    case BUILTIN_MORE:
        return known(place->wants_more = true);
    case BUILTIN_UNPUT:
        put_back(way, node, (char)argument);
        return UNKNOWN;
    case BUILTIN_INPUT:
        return read_byte(way, node);
    case BUILTIN_SET_LINE_START:
        return known(place->is_at_line_start = argument != 0);
    case BUILTIN_REJECT:
        return end_way(way, ACTION_REJECTS, node, NULL);
    case BUILTIN_TERMINATE:
        return end_way(way, ACTION_RETURNS, node, NULL);
    case BUILTIN_DIE:
        return end_way(way, ACTION_FAILS, node, "ends the program, or throws");
    case BUILTIN_OTHER_INPUT:
        way->takes_other_input = true;
        return guessed(way, node, UNKNOWN);
    default:
        return run_library(way, node, arguments);
    }
}

static void run_effects(Way *way, const CodeNode *first) {
    for (; first && way->flow == FLOW_ON; first = first->next)
        if (first->matters)
            run(way, first);
}

static CodeValue run_call(Way *way, const CodeNode *node) {
    run_effects(way, node->child);
    if (way->flow != FLOW_ON || way->calls == DEEPEST_CALL)
        return guessed(way, node, UNKNOWN);
    way->calls++;
    run_effects(way, way->follower->program->functions.items[node->value].body);
    way->calls--;
    if (way->flow != FLOW_RETURN)
        return UNKNOWN;
    way->flow = FLOW_ON;
    return way->result.value;
}

static void run_loop(Way *way, const CodeNode *node) {
    const CodeNode *condition = node->child, *body = condition->next;
    for (bool is_first = node->value; way->flow == FLOW_ON; is_first = false) {
        const CodeValue value = is_first ? known(1) : guessed(way, condition, run(way, condition));
        if ((!value.text && !value.number) ||
            (!value.is_known && ++way->rounds_in_doubt > MOST_ROUNDS_IN_DOUBT))
            break;
        run(way, body);
        way->flow = way->flow == FLOW_CONTINUE ? FLOW_ON : way->flow;
        run_effects(way, body->next);
    }
    way->flow = way->flow == FLOW_BREAK ? FLOW_ON : way->flow;
}

static void run_switch(Way *way, const CodeNode *node) {
    const long value = guessed(way, node->child, run(way, node->child)).number;
    const CodeNode *chosen = NULL;
    for (const CodeNode *label = node->child->next->child; label && !(chosen && chosen->child);
         label = label->next)
        if (label->kind == CODE_CASE &&
            (!label->child || guessed(way, label->child, run(way, label->child)).number == value))
            chosen = label;
    run_effects(way, chosen);
    way->flow = way->flow == FLOW_BREAK ? FLOW_ON : way->flow;
}

static void run_return(Way *way, const CodeNode *node) {
    const CodeValue value = node->child ? run(way, node->child) : known(0);
    if (way->flow != FLOW_ON)
        return;
    way->result.value = value;
    way->result.node = node->child ? node->child : node;
    way->flow = FLOW_RETURN;
}

static CodeValue run(Way *way, const CodeNode *node) {
    if (--way->follower->steps_left < 0)
        end_way(way, ACTION_FAILS, node, TOO_MANY_STEPS);
    if (!node || way->flow != FLOW_ON)
        return known(0);
    switch (node->kind) {
    case CODE_NUMBER:
        return known(node->value);
    case CODE_STRING:
        return (CodeValue){0, node->text, (int)strlen(node->text), true};
    case CODE_VARIABLE:
        return read_variable(way, node);
    case CODE_UNARY:
        return run_unary(way, node);
    case CODE_BINARY:
        return run_binary(way, node);
    case CODE_ASSIGN:
        return assign(way, node);
    case CODE_CHOICE:
        return run(way, holds(way, node->child) ? node->child->next : node->child->next->next);
    case CODE_CALL:
        return run_call(way, node);
    case CODE_BUILTIN:
        return run_builtin(way, node);
    case CODE_LOOP:
        run_loop(way, node);
        break;
    case CODE_SWITCH:
        run_switch(way, node);
        break;
    case CODE_BREAK:
    case CODE_CONTINUE:
        way->flow = node->kind == CODE_BREAK ? FLOW_BREAK : FLOW_CONTINUE;
        break;
    case CODE_RETURN:
        run_return(way, node);
        break;
    case CODE_OPAQUE:
        return guessed(way, node, UNKNOWN);
    default:
        run_effects(way, node->child);
    }
    return node->kind == CODE_TOKEN ? known(node->value) : UNKNOWN;
}

static Way try_way(ActionFollower *follower, const CodeNode *action, unsigned flips) {
    Way way = {follower, .flips = flips, .result.is_repeatable = true};
    run(&way, action);
    if (way.flow != FLOW_END)
        way.result.ending = way.flow == FLOW_RETURN ? ACTION_RETURNS : ACTION_GOES_ON;
    if (way.result.ending == ACTION_RETURNS && way.result.node)
        guessed(&way, way.result.node, way.result.value);
    way.result.is_repeatable &= way.result.ending == ACTION_RETURNS && !way.result.guess.node &&
                                way.doubt_count == 0 && follower->journal.count == 0;
    return way;
}

static void undo(ActionFollower *follower, ScanPlace place) {
    while (follower->journal.count > 0) {
        const Undoing undoing = VECTOR_POP(&follower->journal);
        if (undoing.variable >= 0)
            follower->values[undoing.variable] = undoing.value;
        else
            follower->own_bytes[undoing.value.number] = (char)undoing.value.length;
    }
    follower->place = place;
}

static bool is_error_code(const Grammar *grammar, long code) {
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (grammar->symbols[token].code == code)
            return token <= SYMBOL_UNDEFINED || token_sort_by_name(grammar, token) == SORT_ERROR;
    return code < 0;
}

/* How much the way looks like the handling of an error, or of another file. */
static int oddness(const Way *way) {
    const ActionResult *result = &way->result;
    const Grammar *grammar = way->follower->program->grammar;
    const bool is_at_end = way->follower->place.start >= way->follower->size;
    const long code = result->value.number;
    if (result->ending == ACTION_FAILS)
        return 4;
    if (way->takes_other_input)
        return 3;
    if (result->ending != ACTION_RETURNS)
        return is_at_end;
    return !result->value.is_known ? 1 : !is_at_end && is_error_code(grammar, code) ? 2 : 0;
}

/* Equal for ways that leave the scanner in the same state. */
static uint64_t fingerprint(const Way *way) {
    const ActionFollower *follower = way->follower;
    const ScanPlace *place = &follower->place;
    const PushedCondition top =
        place->pushed < 0 ? (PushedCondition){-1, -1} : follower->pushed.items[place->pushed];
    long parts[] = {way->result.ending,
                    way->result.ending == ACTION_RETURNS ? way->result.value.number : 0,
                    place->length,
                    place->position,
                    place->condition,
                    top.condition,
                    top.below,
                    place->wants_more,
                    way->takes_other_input,
                    0};
    for (const Undoing *undoing = follower->journal.items;
         undoing && undoing < follower->journal.items + follower->journal.count; undoing++)
        parts[COUNT_OF(parts) - 1] ^= (long)hash_bytes(
            (long[]){undoing->variable, undoing->variable < 0
                                            ? undoing->value.number
                                            : follower->values[undoing->variable].number},
            2 * sizeof(long));
    return hash_bytes(parts, sizeof parts);
}

ActionResult follow_action(ActionFollower *follower, const CodeNode *action) {
    const ScanPlace start = follower->place;
    follower->journal.count = 0;
    Way best = try_way(follower, action, 0);
    if (best.doubt_count == 0)
        return best.result;
    /* A way that fails is no rival: if the program goes on at all, it has taken another. */
    Way ways[1 << MOST_TRIED_DOUBTS];
    uint64_t prints[COUNT_OF(ways)];
    int count = 0, chosen = 0, least = INT_MAX;
    ways[count++].flips = 0;
    for (int i = 0; i < count; i++) {
        const unsigned flips = ways[i].flips;
        if (i > 0)
            undo(follower, start);
        ways[i] = i > 0 ? try_way(follower, action, flips) : best;
        prints[i] = fingerprint(&ways[i]);
        if (oddness(&ways[i]) < least)
            least = oddness(&ways[chosen = i]);
        for (int doubt = 0; doubt < ways[i].doubt_count; doubt++)
            if (flips >> doubt == 0)
                ways[count++].flips = flips | 1U << doubt;
    }
    undo(follower, start);
    best = try_way(follower, action, ways[chosen].flips);
    for (int i = 0; i < count && !best.result.guess.node; i++)
        if (ways[i].result.ending != ACTION_FAILS && prints[i] != prints[chosen])
            best.result.guess = best.doubts[__builtin_ctz(ways[i].flips ^ best.flips)];
    return best.result;
}

static void drop_own_bytes(ActionFollower *follower) {
    if (follower->own_bytes)
        free(follower->own_bytes - PUSH_BACK_LIMIT);
    follower->own_bytes = NULL;
}

void follower_start(ActionFollower *follower, const char *bytes, int size) {
    const Program *program = follower->program;
    drop_own_bytes(follower);
    follower->bytes = bytes;
    follower->size = size;
    follower->place = (ScanPlace){.pushed = -1, .is_at_line_start = true};
    follower->pushed.count = 0;
    follower->steps_left = FEWEST_SCAN_STEPS + (long)SCAN_STEPS_PER_BYTE * size;
    if (!follower->values)
        follower->values = NEW(CodeValue, program->variables.count + 1);
    for (int i = 0; i < program->needed.count; i++) {
        const CodeVariable *variable = &program->variables.items[program->needed.items[i]];
        follower->values[program->needed.items[i]] =
            (CodeValue){variable->start, .is_known = variable->is_known};
    }
}

void follower_free(ActionFollower *follower) {
    drop_own_bytes(follower);
    free(follower->values);
    VECTOR_FREE(&follower->pushed);
    VECTOR_FREE(&follower->journal);
}
