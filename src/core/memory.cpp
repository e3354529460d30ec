#include "core/memory.hpp"

#include <sys/mman.h>

#include <atomic>
#include <cstring>
#include <new>

#include "core/error.hpp"
#include "core/machine.hpp"

namespace rsv {
namespace {

constexpr size_t cache_line = 64, small_page = 4096, huge_page = size_t{2} << 20;
// From this size on, an array has its own mapping, whose pages cost nothing until they are touched.
constexpr size_t mapped_bytes = huge_page / 2;
#ifdef __SANITIZE_ADDRESS__
constexpr size_t shared_bytes = mapped_bytes;  // it guards the heap alone
#else
constexpr size_t shared_bytes = huge_page / 16;
#endif

thread_local PageSharing *current_sharing = nullptr;

size_t round_up(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

// Arrays that are swept together start at different offsets, or they would compete for the same
// cache sets.
size_t next_stagger() {
  static std::atomic<size_t> count{0};
  return count.fetch_add(1, std::memory_order_relaxed) * (5 * small_page + 9 * cache_line) %
         (16 * small_page);
}

}  // namespace

// Only an aligned stretch can be a huge page, so there is address space to spare at both ends.
class Mapping {
 public:
  explicit Mapping(size_t bytes)
      : length_(bytes + 2 * huge_page),
        base_(mmap(nullptr, length_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {
    if (base_ == MAP_FAILED) fail(RSV_ERROR_MEMORY, "out of memory: %zu bytes were refused", bytes);
#ifdef MADV_HUGEPAGE
    const bool tail_matters = bytes < 8 * huge_page && bytes % huge_page > huge_page / 8;
    madvise(start(), round_up(bytes, tail_matters ? huge_page : small_page), MADV_HUGEPAGE);
#endif
  }
  Mapping(const Mapping &) = delete;
  Mapping &operator=(const Mapping &) = delete;
  ~Mapping() { munmap(base_, length_); }

  char *start() const {
    const auto address = reinterpret_cast<uintptr_t>(base_);
    return static_cast<char *>(base_) + (round_up(address, huge_page) - address);
  }

 private:
  size_t length_;
  void *base_;
};

void require_memory(double bytes) {
  const double machine = machine_memory();
  if (bytes > machine) {
    fail(RSV_ERROR_MEMORY, "this size needs %.3g GB of memory; the machine has %.3g GB",
         bytes / 1e9, machine / 1e9);
  }
}

Memory::Memory(size_t count, size_t item_size) {
  if (count == 0) return;
  require_memory(static_cast<double>(count) * static_cast<double>(item_size));
  const size_t bytes = count * item_size;
  if (bytes >= mapped_bytes) {
    const size_t offset = next_stagger();
    mapping_ = std::make_shared<Mapping>(offset + bytes);
    data_ = mapping_->start() + offset;
  } else if (bytes >= shared_bytes && current_sharing != nullptr &&
             current_sharing->has_room(bytes)) {
    PageSharing &sharing = *current_sharing;
    mapping_ = sharing.page_;
    data_ = mapping_->start() + sharing.used_;
    sharing.used_ += round_up(bytes, small_page) + 9 * cache_line;
  } else {
    data_ = std::memset(::operator new (bytes, std::align_val_t{cache_line}), 0, bytes);
  }
}

Memory::~Memory() {
  if (data_ != nullptr && !mapping_) ::operator delete (data_, std::align_val_t{cache_line});
}

PageSharing::PageSharing() : outer_(std::exchange(current_sharing, this)) {}

PageSharing::~PageSharing() { current_sharing = outer_; }

// The first few arrays do not repay a page, and go to the heap.
bool PageSharing::has_room(size_t bytes) {
  if (!page_ && used_ + bytes < huge_page / 4) {
    used_ += bytes;
    return false;
  }
  if (!page_ || used_ + bytes > huge_page) {
    page_ = std::make_shared<Mapping>(huge_page);
    used_ = 0;
  }
  return true;
}

}  // namespace rsv
