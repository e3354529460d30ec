/* Every function of the public headers as data, so that one loop can call them all. */
#ifndef TESTS_FAULTS_CALLS_H
#define TESTS_FAULTS_CALLS_H

#include "faults/stubs.h"

/* Valid arguments have SIZE entries, and every array has room for ROOM. */
enum { SIZE = 4, ROOM = 40, MOST_PARAMETERS = 12 };

typedef enum {
  KIND_VECTOR,
  KIND_OPERATOR,
  KIND_LINEAR,
  KIND_PROBLEM,
  KIND_SOLVER,
  KIND_TEAM,
  NO_HANDLE,
  KIND_CHOICE, /* an enumerator */
  KIND_INTEGER,
  KIND_REAL,
  KIND_TEXT,
  KIND_INTEGERS,
  KIND_FLAGS,
  KIND_OPERATORS,
  KIND_LINEARS,
  KIND_DATA,
  KIND_CALLBACK,     /* its stub, or NULL; `user` and `release` are supplied by the call */
  KIND_COMMUNICATOR, /* MPI_COMM_WORLD, or MPI_COMM_NULL */
  KIND_STATUS,       /* RSV_OK; no value is wrong */
  KIND_RESULT
} kind;

typedef struct {
  int64_t integer;
  double real;
  void *pointer;
  union {
    int64_t integers[ROOM];
    void *handles[ROOM];
  } array; /* what `pointer` points to, for arrays and results */
} argument;

typedef struct {
  const char *name;
  kind kind;
} parameter;

typedef struct {
  const char *name;
  rsv_status (*call)(const argument *arguments);
  kind made; /* the handle that its last argument receives */
  int count;
  parameter parameters[MOST_PARAMETERS];
} function;

/* From signatures.py. The names are the words that the headers put in quotes. */
extern const function functions[];
extern const int function_count;
extern const char *const quoted_names[];
extern const int quoted_name_count;

/* Set by a program that runs MPI. */
typedef struct {
  void *(*make)(void);
  void (*destroy)(void *team);
} team_maker;
extern team_maker teams;

/* For a function that returns no status: an error if the last message is its own. */
rsv_status status_from_message(const char *name);

/* Whether `word` is among the space-separated `words`. */
bool listed(const char *word, const char *words);

/* Arguments with which the call succeeds. */
void make_valid(const function *f, argument *arguments);

/* The size of the vectors that fit an operator made from them. */
int64_t fitting_size(const function *f);

/* A handle for blocks of `size` entries. */
void *make_handle(kind of, int64_t size);
rsv_vector *make_filled(int32_t dtype, int64_t size, double value);

/* Calls f. A handle that it makes is kept, and one that it destroys is no longer. */
rsv_status invoke(const function *f, const argument *arguments);

/* Kept handles live until destroy_kept. pick_kept counts back from the newest, and wraps round; it
 * gives NULL if there is none of the kind. */
void *keep(kind of, void *handle);
void *pick_kept(kind of, int age);
void destroy_kept(void);

/* Evaluates or solves with a handle, in every way that it offers, on blocks of `size` entries.
 * Returns the first error. */
rsv_status exercise(kind of, void *handle, int64_t size);

/* The cmocka test of spoil.c. */
void every_wrong_argument_gets_a_status_and_a_reason(void **state);

#endif
