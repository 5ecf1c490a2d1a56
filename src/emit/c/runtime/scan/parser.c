/* The parser file of a scan grammar, from the end of the user's embedded code. src/emit/runtime.ts says how these files are
   expanded. The lookout, the scanner, the messages and recovery do just what those in src/interpret/runtime do. */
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
#include "characters.c"
#include "lines.c"
#include "errors.c"

/* @procedures */

#include "stack.c"
#include "containers.c"
#include "lookout.c"
#include "scanner.c"
#include "messages.c"
#include "recovery.c"
#include "control.c"
#include "effects.c"
#include "quick-scanner.c"
#include "run.c"
#include "interface.c"
