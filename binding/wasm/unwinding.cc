// This target's C++ library has no exceptions. So `throw` calls JavaScript, whose own exception
// leaves the module at once: no destructor and no `catch` runs. JavaScript then resets the stack
// pointer and ends the call, which frees the arena.

#ifdef __wasm__

#include <array>
#include <cstdlib>
#include <typeinfo>

#include "base/failure.h"
#include "wasm/call.h"

namespace cmarkly {

CMARKLY_IMPORT("fail")
[[noreturn]] void cmarklyFail(FailureKind kind, double detail, const char* text, std::size_t size);

__asm__(".globaltype __stack_pointer, i32");

CMARKLY_EXPORT("stackPointer") void* cmarklyStackPointer() {
  void* pointer = nullptr;
  __asm__ volatile("global.get __stack_pointer\nlocal.set %0" : "=r"(pointer));
  return pointer;
}

CMARKLY_EXPORT("resetStack") void cmarklyResetStack(void* pointer) {
  __asm__ volatile("local.get %0\nglobal.set __stack_pointer" : : "r"(pointer));
}

}  // namespace cmarkly

extern "C" {

void* __cxa_allocate_exception(std::size_t size) noexcept {
  alignas(std::max_align_t) static std::array<char, 64> space;
  if (size > space.size()) __builtin_trap();
  return space.data();
}

// Any exception but a `Failure` is a bug, and traps.
void __cxa_throw(void* thrown, std::type_info* type, void* (*destroy)(void*)) {
  if (std::string_view(type->name()) != "N7cmarkly7FailureE") __builtin_trap();
  static cmarkly::Failure last;
  last = std::move(*static_cast<cmarkly::Failure*>(thrown));
  destroy(thrown);
  cmarkly::cmarklyFail(last.kind, static_cast<double>(last.detail), last.text.data(),
                       last.text.size());
}

// An instance is dropped whole, so nothing is destroyed at an exit.
int __cxa_thread_atexit(void (*)(void*), void*, void*) { return 0; }
}

// The library's own would print, which takes system calls and a good deal of code.
void std::__libcpp_verbose_abort(const char*, ...) noexcept { __builtin_trap(); }

void* operator new(std::size_t size) {
  void* memory = std::malloc(size == 0 ? 1 : size);
  if (memory == nullptr) throw cmarkly::Failure{cmarkly::FailureKind::OutOfMemory};
  return memory;
}

#endif
