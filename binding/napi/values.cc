#include "napi/values.h"

#include <array>

#include "napi/host.h"

namespace cmarkly {
namespace {

void check(napi_env env, napi_status status) {
  if (status != napi_ok) throw Napi::Error::New(env);
}

// V8 encodes UTF-8 slowly, and in two passes, which shows beside the time of one comment. Values
// are nearly always short and ASCII.
std::string readValues(Napi::Value value) {
  std::array<char16_t, 256> units;
  std::size_t size = 0;
  const napi_status status =
      napi_get_value_string_utf16(value.Env(), value, units.data(), units.size(), &size);
  // It is undefined. Asking for its type first would take longer.
  if (status == napi_string_expected) return {};
  check(value.Env(), status);
  std::string ascii(size, '\0');
  char* bytes = ascii.data();
  unsigned bits = 0;
  for (std::size_t at = 0; at < size; at++) {
    bits |= units[at];
    bytes[at] = static_cast<char>(units[at]);
  }
  if (size + 1 < units.size() && bits < 0x80) return ascii;
  return value.As<Napi::String>().Utf8Value();
}

std::u16string_view joinPieces(Napi::Array pieces, Buffer& buffer) {
  std::size_t length = 0;
  const auto units = [&buffer] { return reinterpret_cast<char16_t*>(buffer.data()); };
  buffer.reserve(0);
  for (std::uint32_t index = 0, count = pieces.Length(); index < count; index++) {
    const InputValue piece(pieces.Get(index));
    buffer.reserve((length + piece.length()) * sizeof(char16_t));
    piece.copyTo(units() + length);
    length += piece.length();
  }
  return {units(), length};
}

}  // namespace

OwnedSettings readSettings(const Napi::CallbackInfo& call) {
  // Only lib/ makes this array. V8 is slow to tell its type, so that is not asked.
  std::size_t size = 0;
  void* words = nullptr;
  check(call.Env(),
        napi_get_typedarray_info(call.Env(), call[1], nullptr, &size, &words, nullptr, nullptr));
  if (size != 4) throw Napi::TypeError::New(call.Env(), "Expected four words of flags");
  return {FlagSet::fromWords(static_cast<const std::int32_t*>(words)), readValues(call[2])};
}

WordArray readWords(Napi::Value value) {
  napi_typedarray_type type{};
  std::size_t size = 0;
  void* data = nullptr;
  check(value.Env(),
        napi_get_typedarray_info(value.Env(), value, &type, &size, &data, nullptr, nullptr));
  if (type != napi_int32_array) throw Napi::TypeError::New(value.Env(), "Expected an Int32Array");
  return {static_cast<std::int32_t*>(data), size};
}

TreeInput readTree(Napi::Value value, Arena& arena) {
  // A getter could detach an array, so every property is got before any address is taken.
  const auto tree = value.As<Napi::Object>();
  const Napi::Value recordArray = tree.Get("records");
  const Napi::Value lineArray = tree.Get("lines");
  const std::uint32_t focus = tree.Get("focus").As<Napi::Number>().Uint32Value();
  const std::uint32_t size = tree.Get("size").As<Napi::Number>().Uint32Value();
  const std::u16string_view pool = joinPieces(tree.Get("pool").As<Napi::Array>(), arena.utf16);
  const WordArray records = readWords(recordArray);
  const WordArray lines = readWords(lineArray);
  return {{records.data, records.size, pool}, focus, lines.data, lines.size, size};
}

InputValue::InputValue(Napi::Value value)
    : value_(value),
      isString_(napi_get_value_string_utf16(value.Env(), value, nullptr, 0, &length_) == napi_ok) {
  if (isString_) return;
  check(value.Env(),
        napi_get_typedarray_info(value.Env(), value, nullptr, &length_, &bytes_, nullptr, nullptr));
}

std::optional<InputValue> InputValue::ifText(Napi::Value value) {
  std::size_t length = 0;
  if (napi_get_value_string_utf16(value.Env(), value, nullptr, 0, &length) == napi_ok)
    return InputValue(value, length);
  if (value.IsObject() && !value.IsTypedArray()) return std::nullopt;
  return InputValue(value);
}

void InputValue::copyTo(char16_t* units) const {
  check(value_.Env(),
        napi_get_value_string_utf16(value_.Env(), value_, units, length_ + 1, nullptr));
}

std::u16string_view InputValue::copyTo(Buffer& buffer) const {
  buffer.reserve(length_ * sizeof(char16_t));
  auto* units = reinterpret_cast<char16_t*>(buffer.data());
  copyTo(units);
  return {units, length_};
}

Source InputValue::load(const Settings& settings, Arena& arena) const {
  checkInputLength(length_, settings);
  if (!isString_) return loadSource(bytes(), settings, arena);
  const Source source = loadSource(copyTo(arena.utf16), settings, arena);
  arena.utf16.clear();
  return source;
}

Napi::Value toValue(Napi::Env env, const JsText& text) {
  if (const auto* utf16 = std::get_if<std::u16string_view>(&text)) {
    requireHeap(env, utf16->size() * sizeof(char16_t));
    return Napi::String::New(env, utf16->data(), utf16->size());
  }
  const auto ascii = std::get<std::string_view>(text);
  requireHeap(env, ascii.size());
  napi_value string = nullptr;
  check(env, napi_create_string_latin1(env, ascii.data(), ascii.size(), &string));
  return {env, string};
}

Napi::Value toPieces(Napi::Env env, const JsText& text) {
  constexpr std::size_t kPieceLength = std::size_t{1} << 15U;
  constexpr std::size_t kFewestBytes = 127 << 10U;
  // More would outlive a collection of the young heap, which copies pieces but no long string.
  constexpr std::size_t kMostBytes = std::size_t{1} << 20U;
  const auto cut = [&](auto whole) -> Napi::Value {
    const std::size_t bytes = whole.size() * sizeof(whole[0]);
    if (bytes < kFewestBytes || bytes >= kMostBytes) return toValue(env, text);
    const std::size_t count = (whole.size() + kPieceLength - 1) / kPieceLength;
    Napi::Array pieces = Napi::Array::New(env, count);
    for (std::uint32_t index = 0; index < count; index++)
      pieces.Set(index, toValue(env, whole.substr(index * kPieceLength, kPieceLength)));
    return pieces;
  };
  return std::visit(cut, text);
}

Napi::Value toValue(Napi::Env env, const Failure& failure) {
  Napi::Object object = Napi::Object::New(env);
  object.Set("failure", static_cast<unsigned>(failure.kind));
  object.Set("detail", static_cast<double>(failure.detail));
  object.Set("about", failure.text);
  return object;
}

Napi::Value wordsAndText(Napi::Env env, const std::int32_t* words, std::size_t count,
                         Napi::Value text) {
  const Napi::Value copy = newInt32Array(env, words, count);
  Napi::Object object = Napi::Object::New(env);
  object.Set("words", copy);
  object.Set("text", text);
  return object;
}

}  // namespace cmarkly
