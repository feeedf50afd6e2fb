#include "engine/search/memory.h"

enum { CAPACITY = 2048 };

typedef struct {
  const LzSequent *goal;
  const char *question;
  const void *answer;
} Note;

static guint hash(const void *note) {
  return ((const Note *)note)->goal->hash * 31 + g_str_hash(((const Note *)note)->question);
}

static gboolean equal(const void *first, const void *second) {
  const Note *a = first, *b = second;
  return g_str_equal(a->question, b->question) && lz_sequent_equal(a->goal, b->goal);
}

static void clear(void *memory) {
  g_hash_table_unref(((LzMemory *)memory)->answers);
}

LzMemory *lz_memory_new(LzDecisions *shared) {
  LzMemory *memory = lz_value_new(sizeof(LzMemory), clear);
  *memory = (LzMemory){LZ_HOLD(memory, lz_decisions_apart(shared)),
                       g_hash_table_new_full(hash, equal, (GDestroyNotify)lz_unref, NULL)};
  return memory;
}

bool lz_memory_recall(const LzMemory *memory, const LzSequent *goal, const char *question,
                      const void **answer) {
  const Note *note = g_hash_table_lookup(memory->answers, &(const Note){goal, question});
  *answer = note ? lz_pooled(note->answer) : NULL;
  return note;
}

void lz_memory_note(LzMemory *memory, const LzSequent *goal, const char *question,
                    const void *answer) {
  LZ_POOL;
  Note *note = LZ_NEW(Note);
  *note = (Note){LZ_HOLD(note, goal), LZ_HOLD(note, question), LZ_HOLD(note, answer)};
  if (g_hash_table_size(memory->answers) >= CAPACITY)
    g_hash_table_remove_all(memory->answers);
  g_hash_table_add(memory->answers, lz_ref(note));
}
