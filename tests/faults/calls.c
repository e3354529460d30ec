/* Making calls, and keeping track of the handles that they make. */
#include "faults/calls.h"

#include <stdlib.h>
#include <string.h>

static struct {
  int count;
  void *handles[4096];
} kept[NO_HANDLE];

team_maker teams;

rsv_status status_from_message(const char *name) {
  return strncmp(rsv_last_error(), name, strlen(name)) == 0 ? RSV_ERROR_ARGUMENT : RSV_OK;
}

bool listed(const char *word, const char *words) {
  for (const char *at = strstr(words, word); at != NULL; at = strstr(at + 1, word)) {
    const char after = at[strlen(word)];
    if ((at == words || at[-1] == ' ') && (after == '\0' || after == ' ')) return true;
  }
  return false;
}

void *keep(kind of, void *handle) {
  if (kept[of].count == COUNT(kept[of].handles)) abort();
  return kept[of].handles[kept[of].count++] = handle;
}

void *pick_kept(kind of, int age) {
  const int count = kept[of].count;
  return count == 0 ? NULL : kept[of].handles[count - 1 - age % count];
}

static void forget(kind of, const void *handle) {
  int count = 0;
  for (int i = 0; i < kept[of].count; ++i) {
    if (kept[of].handles[i] != handle) kept[of].handles[count++] = kept[of].handles[i];
  }
  kept[of].count = count;
}

/* Parts go before what is made of them, which the library must allow. */
void destroy_kept(void) {
  for (kind of = KIND_VECTOR; of < NO_HANDLE; ++of) {
    while (kept[of].count > 0) {
      void *handle = kept[of].handles[--kept[of].count];
      if (of == KIND_VECTOR) rsv_vector_destroy(handle);
      if (of == KIND_OPERATOR) rsv_operator_destroy(handle);
      if (of == KIND_LINEAR) rsv_linear_destroy(handle);
      if (of == KIND_PROBLEM) rsv_problem_destroy(handle);
      if (of == KIND_SOLVER) rsv_solver_destroy(handle);
      if (of == KIND_TEAM) teams.destroy(handle);
    }
  }
}

rsv_status invoke(const function *f, const argument *arguments) {
  if (strstr(f->name, "_destroy") != NULL) forget(f->parameters[0].kind, arguments[0].pointer);
  const rsv_status status = f->call(arguments);
  if (status == RSV_OK && f->made != NO_HANDLE) {
    keep(f->made, arguments[f->count - 1].array.handles[0]);
  }
  return status;
}
