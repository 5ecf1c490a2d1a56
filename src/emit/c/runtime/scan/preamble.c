/* Comes before the embedded code, which may use all of this. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#ifdef __cplusplus
#include <new>
#include <type_traits>
#include <utility>
#endif
#if !defined(AG_NO_SSE2) && (defined(__SSE2__) || defined(_M_X64) && !defined(_M_ARM64EC)) && !defined(__TINYC__)
#define AG_HAS_SSE2
#include <emmintrin.h>
#endif

#include "../compilers.c"

/* For small functions on the way of every token, which compilers would not inline into a function as long as the parser's. */
#if (defined(__GNUC__) || defined(__clang__)) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define AG_HOT AG_INLINE __attribute__((__always_inline__))
#else
#define AG_HOT AG_INLINE
#endif

/* For long functions that only an error calls for, which are then compiled for size. */
#if defined(__GNUC__) || defined(__clang__)
#define AG_COLD __attribute__((__cold__))
#else
#define AG_COLD
#endif

#define PCB_DECL $_pcb_type *pcb_pointer
#define PCB_POINTER pcb_pointer
#define PCB (*pcb_pointer)
#define AG_FAIL(ag_message, ag_offset) ag_fail(pcb_pointer, ag_message, ag_offset)
#define CHANGE_REDUCTION(ag_name) ag_change_reduction(pcb_pointer, $TOKEN_CONSTANT)
AG_UNUSED static int ag_fail($_pcb_type *, const char *, size_t);
AG_UNUSED static int ag_change_reduction($_pcb_type *, $_token_type);
