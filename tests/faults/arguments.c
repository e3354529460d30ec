/* Every function of libresolvent, with one argument at a time made wrong. */
#include <resolvent/transport.h>
#include <string.h>

#include "faults/calls.h"

static void any_message_can_be_set(void **state) {
  (void)state;
  static char long_text[5000];
  rsv_set_last_error(memset(long_text, 'x', sizeof long_text - 1));
  const size_t kept = strlen(rsv_last_error());
  assert_in_range(kept, 200, sizeof long_text - 2);
  rsv_set_last_error(rsv_last_error() + 1);
  assert_int_equal(strlen(rsv_last_error()), kept - 1);
  rsv_set_last_error(NULL);
  assert_string_equal(rsv_last_error(), "");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_wrong_argument_gets_a_status_and_a_reason),
      cmocka_unit_test(any_message_can_be_set)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
