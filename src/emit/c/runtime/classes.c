/* Value types that may be C++ classes. Only the compiler knows whether they are, so it is asked. */
#ifdef __cplusplus
static AG_INLINE void *ag_address(void *ag_slot) { return ag_slot; }
#define AG_VALUE(ag_number, ag_slot) (*(ag_type_##ag_number *) ag_address(&(ag_slot)))
#else
#define AG_VALUE(ag_number, ag_slot) ((ag_slot).ag_##ag_number)
#endif

#if defined(__cplusplus) && __cplusplus >= 201103L
/* A class that cannot be assigned, such as one with a constant member, is copied as bytes. */
extern "C++" {
template <class ag_class> static inline auto ag_assign(ag_class &ag_to, ag_class &ag_from, int) -> decltype(void(ag_to = ag_from)) { ag_to = ag_from; }
template <class ag_class> static inline void ag_assign(ag_class &ag_to, ag_class &ag_from, long) { memcpy(&(char &) ag_to, &(char &) ag_from, sizeof ag_to); }
}
#define AG_ASSIGN(ag_to, ag_from) ag_assign(ag_to, ag_from, 0)
#else
#define AG_ASSIGN(ag_to, ag_from) ag_to = ag_from
#endif

/* AG_BUILT_IN: the type is sure to have no constructors or operators of the user's. */
#if !defined(__cplusplus)
#define AG_BUILT_IN(ag_class) 1
#elif !defined(__GNUC__) && !defined(_MSC_VER)
#define AG_BUILT_IN(ag_class) 0
#else
#define AG_BUILT_IN(ag_class) (!__is_class(ag_class) && !__is_union(ag_class) && !__is_enum(ag_class))

/* The bytes of a class with both a destructor and its own way of copying are not a value. It must be a wrapper. */
#define AG_PLAIN(ag_class) (__has_trivial_destructor(ag_class) || (__has_trivial_copy(ag_class) && __has_trivial_assign(ag_class)))
#if __cplusplus >= 201103L
#define AG_REQUIRE_PLAIN(ag_class, ag_advice) static_assert(AG_PLAIN(ag_class), ag_advice)
#else
#define AG_REQUIRE_PLAIN(ag_class, ag_advice) typedef char ag_class##_must_be_listed_in_wrapper[AG_PLAIN(ag_class) ? 1 : -1]
#endif
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wdeprecated-builtins"
#endif
/* @plain classes */
#ifdef __clang__
#pragma clang diagnostic pop
#endif
#endif
