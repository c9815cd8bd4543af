#pragma once

#include <new>
#include <type_traits>

#include "base/memory/arena.h"
#include "base/settings.h"

namespace cmarkly {

// Declared in tree/stream.h.
class Stream;

namespace message {
// Generated in messages.h.
struct Request;
}  // namespace message

// What belongs to one call, as opposed to the options, which many calls share. A parser finds it
// in its `ParseContext`, and a writer in its `Document`.
class CallContext {
 public:
  CallContext(const Settings& settings, const message::Request& request, Arena& arena,
              Stream* stream = nullptr)
      : settings(settings), request(request), arena(arena), stream(stream) {}
  CallContext(const CallContext&) = delete;
  CallContext& operator=(const CallContext&) = delete;

  // The call's one object of the type `State`, made on first use. This is where a syntax keeps what
  // it must remember about the document, such as how far it has searched for a closing fence.
  //
  // No destructor runs, so a `State` that needs memory takes a `Region&` in its constructor.
  template <typename State>
  State& state() {
    // Only its address matters: each type has its own.
    static char key = 0;
    for (const Slot* slot = slots_; slot != nullptr; slot = slot->next) {
      if (slot->key == &key) return *static_cast<State*>(slot->state);
    }
    Region& region = arena.persistent;
    void* memory = region.allocate(sizeof(State));
    State* made = nullptr;
    if constexpr (std::is_constructible_v<State, Region&>) {
      made = new (memory) State(region);
    } else {
      made = new (memory) State();
    }
    slots_ = new (region.allocate(sizeof(Slot))) Slot{&key, made, slots_};
    return *made;
  }

  const Settings& settings;
  // What lib/ asks of this call beyond its options.
  const message::Request& request;
  Arena& arena;
  // Null, unless the input is one segment of a longer text.
  Stream* const stream;

 private:
  struct Slot {
    const void* key;
    void* state;
    const Slot* next;
  };

  const Slot* slots_ = nullptr;
};

}  // namespace cmarkly
