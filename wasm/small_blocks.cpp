// A small call makes some sixty short vectors, on which malloc would spend a tenth of its time.
// So the first few blocks of each small size come from a pool, and go back to a list.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t kGranule = 64;
constexpr std::size_t kSizes = 32;
constexpr std::size_t kBytesOfASize = 8192;

struct FreeBlock {
  FreeBlock* next;
};

struct SizeClass {
  FreeBlock* firstFree = nullptr;
  std::size_t used = 0;
};

alignas(kGranule) std::array<std::byte, kSizes * kBytesOfASize> pool;
std::array<SizeClass, kSizes> classes;

void* fromPool(std::size_t index) {
  SizeClass& own = classes[index];
  if (FreeBlock* block = own.firstFree) {
    own.firstFree = block->next;
    return block;
  }
  const std::size_t bytes = (index + 1) * kGranule;
  if (own.used + bytes > kBytesOfASize) return nullptr;
  own.used += bytes;
  return &pool[index * kBytesOfASize + own.used - bytes];
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  void* block = bytes < kSizes * kGranule ? fromPool(bytes / kGranule) : nullptr;
  if (block == nullptr) block = std::malloc(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  const std::size_t offset =
      reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(pool.data());
  if (offset >= pool.size()) return std::free(block);
  FreeBlock*& firstFree = classes[offset / kBytesOfASize].firstFree;
  firstFree = new (block) FreeBlock{firstFree};
}
