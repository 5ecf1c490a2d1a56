/* Going back to the anchor after a syntax error, where something will look at the stack below it. */

/* The reductions since the anchor are undone at an error. Most only pop, which destroys nothing. Before one overwrites a
   slot below the anchor, the slots from there up to ag_low are copied aside, and ag_low moves down. */
#define AG_PRESERVE(ag_index) if (AG_UNLIKELY((ag_index) < ag_low)) ag_low = ag_preserve(AG_PCB_ARG, ag_index, ag_low)

#if WITH_ERROR_TOKEN
/* Only after this kind of recovery are values still used. Their copies lie in the upper half of each array. */
static void ag_copy_slot(AG_PCB_PARAM, long ag_to, long ag_from) {
#if WITH_WRAPPERS
  ag_destroy(AG_PCB_ARG, ag_to);
#endif
  AG_SLOT(ag_to) = AG_SLOT(ag_from);
#if WITH_WRAPPERS
#define AG_COPY(ag_number) \
  if (AG_TAG(ag_from) == ag_number + 1) ::new ((void *) &AG_SLOT(ag_to)) ag_type_##ag_number(AG_VALUE(ag_number, AG_SLOT(ag_from)));
  AG_WRAPPERS(AG_COPY)
  ag_set_tag(AG_PCB_ARG, ag_to, AG_TAG(ag_from));
#endif
  AG_CONTEXT(ag_to) = AG_CONTEXT(ag_from); /* #if WITH_CONTEXTS */
  AG_START(ag_to) = AG_START(ag_from); /* #if WITH_TEXTS */
  AG_END(ag_to) = AG_END(ag_from); /* #if WITH_TEXTS */
}
#endif

AG_UNUSED static long ag_preserve(AG_PCB_PARAM, long ag_index, long ag_low) {
  while (ag_low > ag_index) {
    ag_low--;
    AG_SPARE_STATE(ag_low) = AG_STATE(ag_low);
    ag_copy_slot(AG_PCB_ARG, ag_low + $SLOTS, ag_low); /* #if WITH_ERROR_TOKEN */
  }
  return ag_low;
}

static void ag_restore(AG_PCB_PARAM, long ag_low, long ag_depth) {
  for (; ag_low < ag_depth; ag_low++) {
    AG_STATE(ag_low) = AG_SPARE_STATE(ag_low);
    ag_copy_slot(AG_PCB_ARG, ag_low, ag_low + $SLOTS); /* #if WITH_ERROR_TOKEN */
  }
}
