/* What the tests of fixes share. A conflict is given by the symbols that lead to it, and its token.
 */
#ifndef LANETRACE_TESTS_FIX_SUPPORT_H
#define LANETRACE_TESTS_FIX_SUPPORT_H

#include "fixtures.h"

#include "render/edits/fixes.h"

#define NONE ""

extern const BuildOptions usual;

Fixes *find(const Grammar *grammar, const char *path, const char *token);
int index_of(const Fixes *fixes, FixKind kind); /* of the first; or -1 */

/* Checks the text that the first fix of a kind gives, and returns the fix as it is shown. */
const char *expect(const char *before, const char *path, const char *token, FixKind kind,
                   const char *after);

#endif
