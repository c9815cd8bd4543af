// The libraries print only when they are about to abort, and their formatting code would be 6 kB of
// a compressed bundle. This file must need no other symbol, or the linker takes the library's
// first.

#ifdef __wasm__

#include <cstdarg>
#include <cstdio>

extern "C" int vfprintf(FILE* /*file*/, const char* /*format*/, va_list /*values*/) {
  __builtin_trap();
}

#endif
