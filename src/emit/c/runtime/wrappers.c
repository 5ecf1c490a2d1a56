/* C++ objects on the value stack. */

/* AG_WRAPPERS calls a macro with the number of each type that is listed in `wrapper`. */
/* @wrapper list */

/* A slot's tag is 0, or 1 more than the number of the type of its object. So a value is destroyed as what it is, even
   if a rule passes it on as another type. No slot from ag_live up has an object. */
static void ag_destroy(AG_PCB_PARAM, long ag_index) {
  int ag_tag = AG_TAG(ag_index);
  AG_TAG(ag_index) = 0;
#define AG_DESTROY(ag_number) if (ag_tag == ag_number + 1) AG_VALUE(ag_number, AG_SLOT(ag_index)).~ag_type_##ag_number();
  AG_WRAPPERS(AG_DESTROY)
}

/* Destroys the objects from this slot up. */
static AG_INLINE void ag_release(AG_PCB_PARAM, long ag_index) {
  while (AG_PCB.ag_live > ag_index) ag_destroy(AG_PCB_ARG, --AG_PCB.ag_live);
}

/* Destroys all objects but that in one slot, including the copies that were kept for backtracking. */
static void ag_destroy_all(AG_PCB_PARAM, long ag_spared) {
  for (long ag_index = $SLOTS_WITH_COPIES; ag_index-- > 0;) if (ag_index != ag_spared) ag_destroy(AG_PCB_ARG, ag_index);
}

static AG_INLINE void ag_set_tag(AG_PCB_PARAM, long ag_index, int ag_tag) {
  AG_TAG(ag_index) = (unsigned short) ag_tag;
  if (ag_index < $SLOTS && AG_PCB.ag_live <= ag_index) AG_PCB.ag_live = (int) ag_index + 1;
}

extern "C++" {
namespace {
/* Two wrappers may be one type under two names. Both then have the tag of the first. */
template <class, class> struct ag_same { enum { ag_is = 0 }; };
template <class ag_class> struct ag_same<ag_class, ag_class> { enum { ag_is = 1 }; };
#define AG_TAG_IF_SAME(ag_number) ag_same<ag_class, ag_type_##ag_number>::ag_is != 0 ? ag_number + 1 :
template <class ag_class> int ag_tag_of() { return AG_WRAPPERS(AG_TAG_IF_SAME) 0; }

/* A class need not have a default constructor. */
template <size_t> struct ag_valid { typedef void ag_void; };
template <class ag_class, class = void> struct ag_default {
  enum { ag_exists = 0 };
  static bool ag_make(void *) { return false; }
};
template <class ag_class> struct ag_default<ag_class, typename ag_valid<sizeof((void) ag_class(), 0)>::ag_void> {
  enum { ag_exists = 1 };
  static bool ag_make(void *ag_slot) {
    ::new (ag_slot) ag_class();
    return true;
  }
};

template <class ag_class> void ag_construct(AG_PCB_PARAM, long ag_index, ag_class &ag_value) {
  ag_release(AG_PCB_ARG, ag_index);
  ::new ((void *) &AG_SLOT(ag_index)) ag_class(ag_value);
  ag_set_tag(AG_PCB_ARG, ag_index, ag_tag_of<ag_class>());
}

/* Makes sure that a slot holds an object, which it does not after a null rule or an error. */
template <class ag_class> void ag_construct_default(AG_PCB_PARAM, long ag_index) {
  if (AG_TAG(ag_index) || !ag_default<ag_class>::ag_make(&AG_SLOT(ag_index))) return;
  ag_set_tag(AG_PCB_ARG, ag_index, ag_tag_of<ag_class>());
}

/* The result of a block that ends without a return: its first element if that has this type, or else a new object. If
   none can be made, the procedure cannot return at all, and exceptions may be turned off. So it jumps out. */
template <class ag_class> ag_class ag_default_value(AG_PCB_PARAM, jmp_buf *ag_escape) {
  if (AG_TAG(AG_PCB.ssx) != ag_tag_of<ag_class>()) {
    ag_release(AG_PCB_ARG, AG_PCB.ssx);
    if (!ag_default<ag_class>::ag_exists) longjmp(*ag_escape, 1);
    ag_construct_default<ag_class>(AG_PCB_ARG, AG_PCB.ssx);
  }
  return *(ag_class *) ag_address(&AG_SLOT(AG_PCB.ssx));
}

/* Ends the parse as an exception passes. Unlike a catch, this also compiles where exceptions are turned off. */
struct ag_guard {
  AG_PCB_PARAM;
  bool ag_armed;
  ~ag_guard() {
    if (!ag_armed) return;
    if (AG_PCB.exit_flag == AG_RUNNING_CODE || AG_PCB.exit_flag == AG_SUCCESS_CODE) AG_PCB.exit_flag = AG_SEMANTIC_ERROR_CODE;
    ag_destroy_all(AG_PCB_ARG, -1);
  }
};
}
}
