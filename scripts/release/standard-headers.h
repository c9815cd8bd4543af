// The standard headers that most of our C++ includes. zig precompiles them, since parsing them
// again would be over half of each file's compile time. The build by gyp finds a missing #include.
#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
