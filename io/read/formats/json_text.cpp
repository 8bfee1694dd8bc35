#include "read/formats/json_text.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "read/request.hpp"

namespace frechet::io {
namespace {

/// With the mark that starts each text of a sequence (RFC 8142).
constexpr std::string_view between_values = " \t\r\n\x1e";

class Splitter {
 public:
  explicit Splitter(std::string text) : text_(std::move(text)) {}

  /// The next character that is not in a gap, or zero at the end.
  char peek() {
    at_ = std::min(text_.find_first_not_of(between_values, at_), text_.size());
    return text_[at_];
  }

  bool take(char c) {
    const bool found = peek() == c;
    at_ += found ? 1 : 0;
    return found;
  }

  /// Steps into an array of objects, if one starts here.
  bool enter_records() {
    const std::size_t start = at_;
    const bool found = take('[') && peek() == '{';
    at_ = found ? at_ : start;
    return found;
  }

  Json take_value() {
    peek();
    const std::size_t start = at_;
    const bool has_nan = skip_value();
    const std::string_view own = std::string_view(text_).substr(start, at_ - start);
    try {
      return has_nan ? Json::parse(with_nulls(own)) : Json::parse(own);
    } catch (const Json::parse_error& error) {
      fail(start + std::min(error.byte, own.size()), words_of(error));
    } catch (const Json::exception& error) {
      fail(start + 1, words_of(error));
    }
  }

  [[noreturn]] void expected(const std::string& what) const { fail(at_ + 1, "expected " + what); }

 private:
  /// Marks each NaN and Infinity, as Python writes them, and returns whether there was one.
  bool skip_value() {
    bool has_nan = false;
    int depth = 0;
    do {
      const char c = text_[at_];
      depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
      if (depth > deepest_nesting) {
        throw FormatError(line_at(text_, at_), "brackets are nested more than " +
                                                   std::to_string(deepest_nesting) + " deep");
      }
      if (c == '"') {
        skip_string();
      } else if (c == 'N' || c == 'I' || (c == '-' && text_[at_ + 1] == 'I')) {
        has_nan = mark_nan() || has_nan;
      }
      at_ = std::min(at_ + 1, text_.size());
    } while (at_ < text_.size() &&
             (depth > 0 || (is_letter(text_[at_ - 1]) && is_letter(text_[at_]))));
    return has_nan;
  }

  void skip_string() {
    for (++at_; at_ < text_.size() && text_[at_] != '"'; ++at_) {
      at_ += text_[at_] == '\\' ? 1 : 0;
    }
  }

  bool mark_nan() {
    constexpr std::array<std::string_view, 3> words{"NaN", "Infinity", "-Infinity"};
    // NOLINTNEXTLINE(readability-qualified-auto): not every library's iterator is a pointer
    const auto word = std::ranges::find_if(
        words, [&](auto one) { return text_.compare(at_, one.size(), one) == 0; });
    if (word != words.end()) {
      std::fill_n(&text_[at_], word->size(), ' ');
      text_[at_] = '\0';
    }
    return word != words.end();
  }

  static std::string with_nulls(std::string_view marked) {
    std::string text;
    for (const char c : marked) {
      text += c == '\0' ? "null" : std::string_view(&c, 1);
    }
    return text;
  }

  /// The parser's own words follow its code and its idea of the place.
  static std::string words_of(const Json::exception& error) {
    const std::string_view words = error.what();
    const std::size_t cause =
        words.find(" - ") != std::string_view::npos ? words.find(" - ") : words.find("] ");
    return printable(trimmed(words.substr(cause + 2)), 120);
  }

  [[noreturn]] void fail(std::size_t after, const std::string& cause) const {
    throw FormatError(line_at(text_, after - 1), "the JSON is broken or cut short: " + cause);
  }

  std::string text_;
  std::size_t at_ = 0;
};

}  // namespace

void for_each_record(std::string text,
                     const std::function<void(const Json&, const std::string&)>& visit) {
  Splitter splitter(std::move(text));
  for (std::size_t count = 1; splitter.peek() != '\0'; ++count) {
    const std::string path = count == 1 ? "" : "record " + std::to_string(count) + " ";
    if (!splitter.enter_records()) {
      visit(splitter.take_value(), path);
      continue;
    }
    std::size_t item = 0;
    do {
      visit(splitter.take_value(), path + "/" + std::to_string(item++));
    } while (splitter.take(','));
    if (!splitter.take(']')) {
      splitter.expected("a comma or ]");
    }
  }
}

const Json& member(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

std::string text_of(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

}  // namespace frechet::io
