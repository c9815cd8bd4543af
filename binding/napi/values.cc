#include "napi/values.h"

namespace cmarkly {
namespace {

void check(napi_env env, napi_status status) {
  if (status != napi_ok) throw Napi::Error::New(env);
}

}  // namespace

PackedSettings::PackedSettings(const Napi::CallbackInfo& call, std::size_t firstArgument)
    : flags(call[firstArgument].As<Napi::Number>().Uint32Value() |
            std::uint64_t{call[firstArgument + 1].As<Napi::Number>().Uint32Value()} << 32U) {
  const Napi::Value packed = call[firstArgument + 2];
  if (!packed.IsUndefined()) values = packed.As<Napi::String>().Utf8Value();
}

InputValue::InputValue(Napi::Value value)
    : value_(value),
      isString_(napi_get_value_string_utf16(value.Env(), value, nullptr, 0, &length_) == napi_ok) {
  if (isString_) return;
  check(value.Env(),
        napi_get_typedarray_info(value.Env(), value, nullptr, &length_, &bytes_, nullptr, nullptr));
}

void InputValue::copyTo(char16_t* units) const {
  check(value_.Env(),
        napi_get_value_string_utf16(value_.Env(), value_, units, length_ + 1, nullptr));
}

Source InputValue::load(const Settings& settings, Arena& arena) const {
  checkInputLength(length_, settings);
  if (!isString_) return loadSource(bytes(), settings, arena);
  arena.utf16.reserve(length_ * sizeof(char16_t));
  auto* units = reinterpret_cast<char16_t*>(arena.utf16.data());
  copyTo(units);
  const Source source = loadSource(std::u16string_view(units, length_), settings, arena);
  arena.utf16.clear();
  return source;
}

Napi::Value toValue(Napi::Env env, const JsText& text) {
  if (const auto* utf16 = std::get_if<std::u16string_view>(&text)) {
    return Napi::String::New(env, utf16->data(), utf16->size());
  }
  const auto ascii = std::get<std::string_view>(text);
  napi_value string = nullptr;
  check(env, napi_create_string_latin1(env, ascii.data(), ascii.size(), &string));
  return {env, string};
}

Napi::Value toValue(Napi::Env env, const Failure& failure) {
  Napi::Object object = Napi::Object::New(env);
  object.Set("failure", static_cast<unsigned>(failure.kind));
  object.Set("detail", static_cast<double>(failure.detail));
  return object;
}

}  // namespace cmarkly
