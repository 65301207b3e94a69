/* The machine that chains make. Until it is numbered, its states are indexed by chain. */
#ifndef LANETRACE_LR_UNITS_STATES_H
#define LANETRACE_LR_UNITS_STATES_H

#include "core/lr/units/chains.h"

/* A state for each chain that a transition stops at, with its actions and gotos. The other states
 * are empty, and decisions still name the states of the plain machine. */
Machine *unit_states_draft(const Chains *chains);

/* The reduction that a chain's state makes on tokens without an action. */
RuleId chain_default_rule(const Chains *chains, ChainId chain);

/* Sends every transition to the replacement of its target. */
void unit_states_redirect(Machine *draft, const ChainId *replacements);

/* The extension. Among the states that `is_used`, finds for each the first with an equal row, and
 * redirects transitions to it, until no two are equal. `replacements` starts as the identity. */
void unit_states_merge(Machine *draft, const Chains *chains, const bool *is_used,
                       ChainId *replacements);

/* For a numbered state made of `members`, which may repeat: fills in its combination's members,
 * gives it their items and contexts, and makes its decisions name the new states. */
void unit_state_complete(Machine *machine, StateId id, IntVector *members,
                         Combination *combination);

#endif
