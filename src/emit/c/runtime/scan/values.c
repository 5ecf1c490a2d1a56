/* Values, and who owns them. */

/* @types */

/* A value's tag is 0 unless something is due when it is dropped. Otherwise it is twice the number of its type, plus one if
   its destructor is to be called. Without that one, it is a C++ object that has only to be ended. */
#ifdef __cplusplus
#define AG_IS_OBJECT(ag_n) (!std::is_trivially_copyable<ag_type_##ag_n>::value || !std::is_copy_constructible<ag_type_##ag_n>::value)
#define AG_MOVE(ag_value) std::move(ag_value)
#define AG_CONSTRUCT(ag_n, ag_place, ag_value) ::new ((void *) &(ag_place)) ag_type_##ag_n(std::move(ag_value))
#define AG_DESTRUCT(ag_n, ag_value) (ag_value).~ag_type_##ag_n()
#define AG_ZERO(ag_n) ag_type_##ag_n()
/* A code must be cast to be an enumeration. For a class, a cast would call even an explicit constructor. */
#define AG_FROM_CODE(ag_n, ag_code) (std::conditional<std::is_enum<ag_type_##ag_n>::value, ag_type_##ag_n, int>::type) ag_code
#define AG_NO_VALUE(ag_n) ag_no_value<ag_type_##ag_n>(std::is_default_constructible<ag_type_##ag_n>())
#define AG_BORROWED(ag_n) std::conditional<AG_IS_OBJECT(ag_n), ag_type_##ag_n &, ag_type_##ag_n>::type
template <class ag_class> static ag_class ag_no_value(std::true_type) { return ag_class(); }
template <class ag_class> static ag_class ag_no_value(std::false_type) { abort(); }
#else
#define AG_IS_OBJECT(ag_n) 0
#define AG_MOVE(ag_value) (ag_value)
#define AG_CONSTRUCT(ag_n, ag_place, ag_value) memcpy(&(ag_place), &(ag_value), sizeof(ag_type_##ag_n))
#define AG_DESTRUCT(ag_n, ag_value) (void) 0
#define AG_ZERO(ag_n) ag_zero_##ag_n
#define AG_FROM_CODE(ag_n, ag_code) ag_code
#define AG_NO_VALUE(ag_n) ag_zero_##ag_n
#define AG_BORROWED(ag_n) ag_type_##ag_n
#define AG_DEFINE_ZERO(ag_n) AG_UNUSED static const ag_type_##ag_n ag_zero_##ag_n;
AG_TYPES(AG_DEFINE_ZERO)
#endif

#define AG_OR_IS_OBJECT(ag_n) | AG_IS_OBJECT(ag_n)
enum { AG_HAS_OBJECTS = 0 AG_TYPES(AG_OR_IS_OBJECT), AG_HAS_TAGS = $HAS_DESTRUCTORS | AG_HAS_OBJECTS };

#define AG_MEMBER(ag_n) ag_type_##ag_n ag_##ag_n;
typedef union ag_any_value {
  AG_TYPES(AG_MEMBER)
#ifdef __cplusplus
  ag_any_value() {}
  ~ag_any_value() {}
#endif
} ag_any_value;

typedef struct {
  ag_any_value ag_as;
  int ag_tag;
} ag_cell;

static void ag_destroy(AG_UNUSED $_pcb_type *pcb_pointer, AG_UNUSED void *ag_value, int *ag_tag) {
  int ag_was = *ag_tag;
  *ag_tag = 0;
  switch (ag_was) {
  /* @destructors */
  default: break;
  }
#define AG_END_OBJECT(ag_n) if (AG_IS_OBJECT(ag_n) && ag_was >> 1 == ag_n) AG_DESTRUCT(ag_n, *(ag_type_##ag_n *) ag_value);
  AG_TYPES(AG_END_OBJECT)
}

/* Moves a value of any type, with its tag, to a place that holds none. Plain data is just so many bytes. */
static void ag_relocate(void *ag_to, int *ag_to_tag, ag_cell *ag_from, size_t ag_size) {
  int ag_tag = AG_HAS_TAGS != 0 ? ag_from->ag_tag : 0;
#define AG_MOVE_OBJECT(ag_n) \
  if (AG_IS_OBJECT(ag_n) && ag_tag >> 1 == ag_n) { \
    AG_CONSTRUCT(ag_n, *(char *) ag_to, ag_from->ag_as.ag_##ag_n); \
    AG_DESTRUCT(ag_n, ag_from->ag_as.ag_##ag_n); \
  } else
  AG_TYPES(AG_MOVE_OBJECT) memcpy(ag_to, (void *) &ag_from->ag_as, ag_size);
  *ag_to_tag = ag_tag;
  ag_from->ag_tag = 0;
}

/* Stores a variable in a cell that holds nothing. */
#define AG_PUT(ag_c, ag_n, ag_value, ag_is_owned) do { \
    AG_CONSTRUCT(ag_n, (ag_c).ag_as.ag_##ag_n, ag_value); \
    if (ag_is_owned) (ag_c).ag_tag = 2 * ag_n + 1; \
    else if (AG_IS_OBJECT(ag_n)) (ag_c).ag_tag = 2 * ag_n; \
  } while (0)
/* From here on the value is a procedure's to free. */
#define AG_DISOWN(ag_c, ag_n) ((ag_c).ag_tag = AG_IS_OBJECT(ag_n) ? 2 * ag_n : 0)
/* Ends what is left of an object that has been moved from. */
#define AG_RELEASE(ag_c, ag_n) if (AG_IS_OBJECT(ag_n)) (ag_c).ag_tag = 0, AG_DESTRUCT(ag_n, (ag_c).ag_as.ag_##ag_n)
#define AG_DROP(ag_c) if (AG_HAS_TAGS != 0 && (ag_c).ag_tag) ag_destroy(ag_p->ag_block, &(ag_c).ag_as, &(ag_c).ag_tag)
#define AG_RELOCATE(ag_to, ag_from) ag_relocate(&(ag_to).ag_as, &(ag_to).ag_tag, &(ag_from), sizeof(ag_any_value))

#if WITH_DESTRUCTORS
/* A procedure that ends the parse must still return something. If that is a null pointer or 0, it is no value. */
AG_UNUSED static int ag_is_value(const $_pcb_type *ag_block, const void *ag_value, size_t ag_size) {
  if (!ag_block->exit_flag || ag_size > sizeof(void *)) return 1;
  while (ag_size > 0) if (((const unsigned char *) ag_value)[--ag_size]) return 1;
  return 0;
}
#endif
