// Statuses as exceptions, and the way back for an exception that a callback throws.
#ifndef RESOLVENT_CPP_ERROR_HPP
#define RESOLVENT_CPP_ERROR_HPP

#include <resolvent/resolvent.h>

#include <cstdint>
#include <cstdlib>
#include <exception>
#include <list>
#include <mutex>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace resolvent {

enum class Status : std::int32_t {
  argument = RSV_ERROR_ARGUMENT,
  memory = RSV_ERROR_MEMORY,
  callback = RSV_ERROR_CALLBACK,
  numeric = RSV_ERROR_NUMERIC,
  unavailable = RSV_ERROR_UNAVAILABLE,
  busy = RSV_ERROR_BUSY,
  assumption = RSV_ERROR_ASSUMPTION,
  internal = RSV_ERROR_INTERNAL
};

class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  Status status() const noexcept { return status_; }

 private:
  Status status_;
};

// What a callback throws for an input outside its domain; see RSV_OUTSIDE_DOMAIN.
class OutsideDomain : public std::exception {
 public:
  const char *what() const noexcept override { return "the input is outside the domain"; }
};

namespace detail {

// Exceptions on their way from a callback, on any thread, to the call that they end. The callback
// returns a ticket, which the library quotes in its message. A monitor or a poll cannot return an
// error, so its exception is filed under the address of its solver.
class Failures {
 public:
  static std::int32_t file(const void *owner, const rsv_solver *solver) noexcept {
    const std::lock_guard lock(mutex_);
    filed_ = (filed_ + 1) % ticket_count;
    const std::int32_t ticket = -1 - filed_ - ticket_count;
    const std::intptr_t key = solver != nullptr ? reinterpret_cast<std::intptr_t>(solver) : ticket;
    try {
      entries_.push_back({key, owner, std::current_exception()});
    } catch (const std::bad_alloc &) {
      // The caller gets the library's own error.
    }
    return ticket;
  }

  static void rethrow_if_filed(std::intptr_t key) {
    const std::list<Entry> found = extract([key](const Entry &entry) { return entry.key == key; });
    if (!found.empty()) std::rethrow_exception(found.front().exception);
  }

  // When several threads of a solver throw at once only one exception is claimed. The others go
  // with their callback.
  static void forget(const void *owner) noexcept {
    extract([owner](const Entry &entry) { return entry.owner == owner; });
  }

 private:
  struct Entry {
    std::intptr_t key;
    const void *owner;
    std::exception_ptr exception;
  };

  // The exceptions are destroyed after the lock is released, since one may hold a callback.
  template <class Predicate>
  static std::list<Entry> extract(Predicate wanted) noexcept {
    std::list<Entry> found;
    const std::lock_guard lock(mutex_);
    for (auto next = entries_.begin(); next != entries_.end();) {
      const auto entry = next++;
      if (wanted(*entry)) found.splice(found.end(), entries_, entry);
    }
    return found;
  }

  // Tickets are negative, unlike addresses.
  static constexpr std::int32_t ticket_count = 1 << 30;
  static inline std::list<Entry> entries_;
  static inline std::int32_t filed_ = 0;
  static inline std::mutex mutex_;
};

inline void require(bool holds, const char *message) {
  if (!holds) throw Error(Status::argument, message);
}

}  // namespace detail

// Throws if a C function failed: the exception of the callback that made it fail, or else an Error.
inline void throw_on_error(rsv_status status) {
  if (status == RSV_OK) return;
  const std::string message = rsv_last_error();
  constexpr std::string_view lead = "returning ";
  const std::size_t at = message.rfind(lead);
  if (status == RSV_ERROR_CALLBACK && at != std::string::npos) {
    detail::Failures::rethrow_if_filed(std::strtol(&message[at + lead.size()], nullptr, 10));
  }
  throw Error(static_cast<Status>(status), message);
}

}  // namespace resolvent

#endif
