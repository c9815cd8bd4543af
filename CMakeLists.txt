# The build for analysis, run through cmake-js: it gives clang-tidy its compile commands.
# The addon that ships is built by binding.gyp, from the same sources.json.
cmake_minimum_required(VERSION 3.19)
project(cmarkly C CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

file(READ sources.json sourceLists)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sources.json)

# Sets `<key>Paths` to the array at `key` in sources.json.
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
target_compile_definitions(cmarkly PRIVATE NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(cmarkly PRIVATE cmarkly_core ${CMAKE_JS_LIB})
