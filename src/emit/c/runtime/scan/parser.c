/* The parser file of a scan grammar, from the end of the user's embedded code. src/emit/runtime.ts says how these files are
   expanded. A file that has a namesake in src/interpret/runtime must give the same results as that. */
#include "memory.c"

#ifdef __cplusplus
namespace { /* Another parser in the program has other types by these names. */
#endif
#include "values.c"
#include "state.c"
#ifdef __cplusplus
}
#endif

#include "tables.c"
#include "vectors.c"
#include "characters.c"
#include "lines.c"
#include "errors.c"

/* @procedures */

#include "stack.c"
#include "containers.c"
#include "lookout.c"
#include "scanner.c"
#include "strays.c"
#include "expectations.c"
#include "messages.c"
#include "excerpts.c"
#if WITH_REPAIR
#include "samples.c"
#include "sandbox.c"
#include "search.c"
#if WITH_REPAIRED_TEXTS
#include "repaired-text.c"
#endif
#include "repair.c"
#endif
#if WITH_TREE
#include "tree.c"
#include "nodes.c"
#endif
#include "recovery.c"
#include "control.c"
#include "effects.c"
#include "words.c"
#include "quick-scanner.c"
#include "run.c"
#include "interface.c"
