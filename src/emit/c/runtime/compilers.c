/* What compilers spell in different ways. */
#if defined(__GNUC__) || defined(__clang__)
#define AG_UNUSED __attribute__((__unused__))
#define AG_INLINE __inline__ AG_UNUSED
#define AG_OUTLINE __attribute__((__noinline__))
#define AG_UNLIKELY(ag_test) __builtin_expect(!!(ag_test), 0)
#else
#define AG_UNUSED
#define AG_INLINE
#define AG_OUTLINE
#define AG_UNLIKELY(ag_test) (ag_test)
#endif
#ifdef _MSC_VER
#pragma warning(disable : 4100 4101 4102 4189) /* what AG_UNUSED is for */
#endif
#define AG_LIKELY(ag_test) (!AG_UNLIKELY(!(ag_test)))
