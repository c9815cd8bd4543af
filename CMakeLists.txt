# The builds for analysis, run through cmake-js: clang-tidy's compile commands and, with Clang and
# SANITIZER set to address or thread, the sanitized addon, the native checks and the fuzzers.
# The addon that ships is built by binding.gyp, from the same generated/sources.json.
cmake_minimum_required(VERSION 3.19)
project(cmarkly C CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

file(READ generated/sources.json sourceLists)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS generated/sources.json)

# Sets `<key>Paths` to the array at `key` in generated/sources.json.
function(read_paths key)
  string(JSON count LENGTH "${sourceLists}" ${key})
  math(EXPR last "${count} - 1")
  set(paths)
  foreach(index RANGE ${last})
    string(JSON path GET "${sourceLists}" ${key} ${index})
    list(APPEND paths "${path}")
  endforeach()
  set(${key}Paths "${paths}" PARENT_SCOPE)
endfunction()

foreach(key cmark core napi includeDirs)
  read_paths(${key})
endforeach()

# Everything but N-API. It is one library because the patched C calls back into our C++.
add_library(cmarkly_core STATIC ${cmarkPaths} ${corePaths})
target_include_directories(cmarkly_core PUBLIC ${includeDirsPaths})
# Our exceptions unwind through cmark's C.
target_compile_options(cmarkly_core PUBLIC -fexceptions)

add_library(cmarkly MODULE ${napiPaths} ${CMAKE_JS_SRC})
set_target_properties(cmarkly PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(cmarkly SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(cmarkly PRIVATE NAPI_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL
  NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(cmarkly PRIVATE cmarkly_core ${CMAKE_JS_LIB})

# Makes test/<folder>/<name>.cc a program. Further arguments are options for linking it.
function(add_check folder name)
  add_executable(${folder}_${name} test/${folder}/${name}.cc)
  target_link_libraries(${folder}_${name} PRIVATE cmarkly_core pthread)
  target_link_options(${folder}_${name} PRIVATE ${ARGN})
endfunction()

if(SANITIZER)
  # With cmark-gfm's assertions, which a release build leaves out.
  target_compile_options(cmarkly_core PUBLIC -O1 -UNDEBUG -gline-tables-only -fno-omit-frame-pointer)
  # Parsing these is much of each file's compile time. The build by gyp finds a missing #include.
  set(standardHeaders algorithm array charconv map memory optional string string_view vector)
  list(TRANSFORM standardHeaders REPLACE ".+" "$<$<COMPILE_LANGUAGE:CXX>:<\\0$<ANGLE-R>>")
  target_precompile_headers(cmarkly_core PRIVATE ${standardHeaders})
endif()

if(SANITIZER STREQUAL "address")
  set(sanitize -fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all)
  target_compile_definitions(cmarkly_core PUBLIC CMARKLY_CHECKED _GLIBCXX_ASSERTIONS)
  target_compile_options(cmarkly_core PUBLIC ${sanitize} -fsanitize=fuzzer-no-link)
  target_link_options(cmarkly_core PUBLIC ${sanitize})
  target_link_options(cmarkly PRIVATE -shared-libasan -Wl,-z,nodelete)
  # checked_routines.cc checks the vector routines in its own way, by the list that checks.cc keeps.
  list(FILTER corePaths INCLUDE REGEX "^binding/base/(vector/|memory/checks)")
  set_source_files_properties(
    ${corePaths} PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=address,fuzzer-no-link"
    SKIP_PRECOMPILE_HEADERS ON)
  set_property(
    SOURCE binding/base/memory/checks.cc APPEND PROPERTY COMPILE_OPTIONS -fno-sanitize=all)
  add_check(native allocation_failures)
  foreach(name records sanitizer text transcoder)
    add_check(fuzz ${name} -fsanitize=fuzzer)
  endforeach()
elseif(SANITIZER STREQUAL "thread")
  target_compile_options(cmarkly_core PUBLIC -fsanitize=thread)
  target_link_options(cmarkly_core PUBLIC -fsanitize=thread)
  set_target_properties(cmarkly PROPERTIES EXCLUDE_FROM_ALL ON)
  add_check(native threads)
endif()
