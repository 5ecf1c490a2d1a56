/* Comes before the embedded code, which may use all of this. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#ifdef __cplusplus
#include <new>
#include <type_traits>
#include <utility>
#endif

#include "../compilers.c"

#define PCB_DECL $_pcb_type *pcb_pointer
#define PCB_POINTER pcb_pointer
#define PCB (*pcb_pointer)
#define AG_FAIL(ag_message, ag_offset) ag_fail(pcb_pointer, ag_message, ag_offset)
#define CHANGE_REDUCTION(ag_name) ag_change_reduction(pcb_pointer, $TOKEN_CONSTANT)
AG_UNUSED static int ag_fail($_pcb_type *, const char *, size_t);
AG_UNUSED static int ag_change_reduction($_pcb_type *, $_token_type);
