// Reads JavaScript's arguments into the core's types, and makes its results.

#include "napi/values.h"

#include "napi/host.h"
#include "shared_constants.h"

namespace cmarkly {
namespace {

void check(napi_env env, napi_status status) {
  if (status != napi_ok) throw Napi::Error::New(env);
}

std::u16string_view joinSlices(Napi::Array slices, Buffer& buffer) {
  std::size_t length = 0;
  const auto units = [&buffer] { return reinterpret_cast<char16_t*>(buffer.data()); };
  buffer.reserve(0);
  for (std::uint32_t index = 0, count = slices.Length(); index < count; index++) {
    const InputValue slice(slices.Get(index));
    buffer.reserve((length + slice.length()) * sizeof(char16_t));
    slice.copyTo(units() + length);
    length += slice.length();
  }
  return {units(), length};
}

}  // namespace

void readCall(const Napi::CallbackInfo& info, Call& call) {
  napi_env env = info.Env();
  // Only lib/ makes this array. V8 is slow to tell its type, so that is not asked.
  std::size_t size = 0;
  void* data = nullptr;
  check(env, napi_get_typedarray_info(env, info[1], nullptr, &size, &data, nullptr, nullptr));
  const auto* words = static_cast<const std::int32_t*>(data);
  // The first word is the count of the others that are in use.
  if (size == 0 || static_cast<std::uint32_t>(words[0]) >= size)
    throw Napi::TypeError::New(env, "Expected the words of a call");
  const ListView<std::int32_t> used(words + 1, static_cast<std::size_t>(words[0]));

  // A call that has only flags has no strings. V8's own conversion to UTF-8 is slower than ours.
  constexpr std::size_t kWordsWithoutValues = 5;
  if (used.size() <= kWordsWithoutValues) return call.read({used, {}});
  const InputValue pool(info[2]);
  auto* units = static_cast<char16_t*>(call.allocate((pool.length() + 1) * sizeof(char16_t)));
  pool.copyTo(units);
  call.read(used, {units, pool.length()});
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
  const std::u16string_view pool = joinSlices(tree.Get("pool").As<Napi::Array>(), arena.utf16);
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
  // HTML is usually a little longer than its Markdown.
  arena.output.inherit(arena.utf16, source.size + source.size / 8);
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

Napi::Value toLongText(Napi::Env env, const JsText& text) {
  constexpr std::size_t kFewestBytes = 127 << 10U;
  // The slices of a longer text would live through a collection of the young heap, which would copy
  // them all. V8 never copies one long string.
  constexpr std::size_t kMostBytes = std::size_t{1} << 20U;
  const auto cut = [&](auto whole) -> Napi::Value {
    const std::size_t bytes = whole.size() * sizeof(whole[0]);
    if (bytes < kFewestBytes || bytes >= kMostBytes) return toValue(env, text);
    const std::size_t count = (whole.size() + kSliceLength - 1) / kSliceLength;
    Napi::Array slices = Napi::Array::New(env, count);
    for (std::uint32_t index = 0; index < count; index++)
      slices.Set(index, toValue(env, whole.substr(index * kSliceLength, kSliceLength)));
    return slices;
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
