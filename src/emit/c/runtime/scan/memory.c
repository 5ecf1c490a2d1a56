/* The allocator. Its macros can use PCB. */
#ifndef AG_MALLOC
#define AG_MALLOC malloc
#ifndef AG_REALLOC
#define AG_REALLOC realloc
#endif
#endif
#ifndef AG_FREE
#define AG_FREE free
#endif

/* Ends the parse. The first reason stands. */
static void ag_stop($_pcb_type *ag_block, int ag_code) {
  if (ag_block->exit_flag == AG_RUNNING_CODE) ag_block->exit_flag = ag_code;
}

/* Room for so many things, or NULL after ending the parse. */
static void *ag_allocate($_pcb_type *pcb_pointer, size_t ag_count, size_t ag_size) {
  void *ag_memory = ag_count <= (size_t) -1 / ag_size ? (void *) AG_MALLOC(ag_count * ag_size) : NULL;
  if (!ag_memory) ag_stop(pcb_pointer, AG_MEMORY_ERROR_CODE);
  return ag_memory;
}

static void ag_deallocate(AG_UNUSED $_pcb_type *pcb_pointer, void *ag_memory) {
  if (ag_memory) { AG_FREE(ag_memory); }
}

/* Doubles an allocation of this size. If that fails, the old one stays. The library's realloc may not suit AG_MALLOC. */
static void *ag_double($_pcb_type *pcb_pointer, void *ag_old, size_t ag_size) {
#ifdef AG_REALLOC
  void *ag_memory = (void *) AG_REALLOC(ag_old, 2 * ag_size);
  if (!ag_memory) ag_stop(pcb_pointer, AG_MEMORY_ERROR_CODE);
#else
  void *ag_memory = ag_allocate(pcb_pointer, 2, ag_size);
  if (ag_memory) {
    memcpy(ag_memory, ag_old, ag_size);
    ag_deallocate(pcb_pointer, ag_old);
  }
#endif
  return ag_memory;
}

/* An array with room for one more, or NULL. It is full whenever its count is a power of two. */
static void *ag_room_for_one($_pcb_type *ag_block, void *ag_items, size_t ag_count, size_t ag_size) {
  if (ag_count == 0) return ag_items ? ag_items : ag_allocate(ag_block, 1, ag_size);
  return ag_count & (ag_count - 1) ? ag_items : ag_double(ag_block, ag_items, ag_count * ag_size);
}
