/* The parser file, from the end of the user's embedded code. src/emit/runtime.ts says how these files are expanded. */
#include "compilers.c"
/* Every function is passed the control block first. If that is a global, the compiler drops the parameter. */
#if WITH_REENTRANCY
#define AG_PCB_PARAM AG_UNUSED PCB_DECL
#define AG_PCB_ARG PCB_POINTER
#define AG_PUBLIC_PARAM $_pcb_type *ag_block
#define AG_PUBLIC_ARG (PCB_TYPE *) ag_block
#else
#define AG_PCB_PARAM AG_UNUSED int ag_no_block
#define AG_PCB_ARG 0
#define AG_PUBLIC_PARAM void
#define AG_PUBLIC_ARG 0
#endif

/* @macro defaults */

/* @types */
typedef $POSITION ag_position;
typedef $CONTEXT_TYPE ag_context_type; /* #if WITH_CONTEXTS */

#include "stack.c"
#include "classes.c" /* #if WITH_OPAQUE_TYPES */
#if WITH_WRAPPERS
#include "wrappers.c"
#endif

/* @procedures */

#include "tables.c" /* #if WITH_TABLES */
#include "lines.c" /* #if WITH_LINES */
#if WITH_POINTER
#include "pointer-input.c"
#else
#include "buffered-input.c"
#endif
#include "scanner.c"
#include "errors.c"
#include "backtracking.c" /* #if WITH_RESTORE */
#include "redirection.c" /* #if WITH_REDIRECTS */
#if WITH_ERROR_TOKEN
#include "error-token.c"
#endif
#if WITH_RESYNCH
#include "resynch.c"
#endif

#include "table-macros.c" /* #if !WITH_DIRECT_CODE */
/* @engine support */

#include "run.c"
#include "interface.c"
#if WITH_EVENTS
#include "events.c"
#endif
