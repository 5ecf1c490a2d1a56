/*
 * The ceiling: simdjson's On-Demand interface, doing the work of the others. It checks a string only by unescaping it,
 * and also checks UTF-8 and that surrogates come in pairs. Numbers are not converted, since the others do not do that.
 */
#include <simdjson.h>

extern "C" {
#include "tokens.h"
}

using namespace simdjson;

static_assert(PADDING >= SIMDJSON_PADDING);

[[noreturn]] static void reject() { throw simdjson_error(TAPE_ERROR); }

#include "numbers.h"

/* A raw token takes in the white space after it. */
static inline Hash read_whole_number(std::string_view token) {
  const Byte *start = (const Byte *) token.data();
  Value number = read_number(start);
  if (number.end != start + token.size() && !strchr(" \t\r\n", *number.end)) reject();
  return number.hash;
}

/* Only a name with an escape needs checking. */
static inline Hash read_name(ondemand::field &member) {
  const Byte *start = (const Byte *) member.key().raw(), *at = start;
  Hash hash = 0;
  for (; *at != '"' && *at != '\\'; at++) hash = 31 * hash + *at;
  if (*at == '"') return hash;
  member.unescaped_key().value();
  return member_name_value(start - 1);
}

static Hash read_object(ondemand::object object);
static Hash read_array(ondemand::array array);

/* For a value or a whole document. */
template <typename Item> static simdjson_inline Hash read_value(Item &item) {
  switch (item.type()) {
    case ondemand::json_type::object: return read_object(item.get_object());
    case ondemand::json_type::array: return read_array(item.get_array());
    case ondemand::json_type::string: return item.get_string().value(), IS_STRING;
    case ondemand::json_type::number: return read_whole_number(item.raw_json_token());
    case ondemand::json_type::boolean: return item.get_bool() ? IS_TRUE : IS_FALSE;
    default:
      if (!item.is_null()) reject();
      return IS_NOTHING;
  }
}

static Hash read_object(ondemand::object object) {
  Hash hash = IS_OBJECT;
  for (ondemand::field member : object) {
    Hash name = read_name(member);
    hash = mix_two(hash, name, read_value(member.value()));
  }
  return hash;
}

static Hash read_array(ondemand::array array) {
  Hash hash = IS_LIST;
  for (ondemand::value item : array) hash = mix(hash, read_value(item));
  return hash;
}

/* In blocks whose count fits a byte, which the compiler makes into few vector instructions. */
static int count_lines(const Byte *at, const Byte *end) {
  int lines = 1;
  for (; end - at >= 128; at += 128) {
    Byte count = 0;
    for (int index = 0; index < 128; index++) count += at[index] == '\n';
    lines += count;
  }
  return lines + count_newlines(at, end);
}

/* One parser serves each parse, and so keeps its buffers, as simdjson's guide says. */
static ondemand::parser parser;

int parse(Byte *text, size_t length, Outcome *outcome) try {
  ondemand::document document = parser.iterate(text, length, length + PADDING);
  bool is_number = document.type() == ondemand::json_type::number;
  *outcome = {read_value(document), count_lines(text, text + length)};
  // Looking at a raw token does not move past it.
  if (is_number) document.get_double().value();
  return document.current_location().error() == OUT_OF_BOUNDS;
} catch (const simdjson_error &) {
  return 0;
}
