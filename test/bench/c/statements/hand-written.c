/* Recursive descent with one token of lookahead, and precedence climbing for the operators. */
#include "hand-written-driver.h"

/* Other tokens are their own character, or their constant in work.h. */
enum { END = 0, NAME = 'a', LITERAL = '0', ELSE = 'e' };

static const Byte in_name[256] = {['a' ... 'z'] = 1, ['A' ... 'Z'] = 1, ['0' ... '9'] = 1, ['_'] = 1};

static const Byte precedence[IS_SHIFT_RIGHT + 1] = {
  ['='] = 1, [IS_OR] = 2, [IS_AND] = 3, ['|'] = 4, ['&'] = 5, [IS_EQUAL] = 6, [IS_UNEQUAL] = 6,
  ['<'] = 7, ['>'] = 7, [IS_AT_MOST] = 7, [IS_AT_LEAST] = 7, [IS_SHIFT_LEFT] = 8, [IS_SHIFT_RIGHT] = 8,
  ['+'] = 9, ['-'] = 9, ['*'] = 10, ['/'] = 10, ['%'] = 10,
};

static const Byte *cursor;
static int token;
static Hash token_value;

static inline int classify_word(const Byte *start, size_t length) {
#define KEYWORD(word, kind) if (length == sizeof word - 1 && !memcmp(start, word, sizeof word - 1)) return kind
  KEYWORD("if", IS_IF);
  KEYWORD("var", IS_VARIABLE);
  KEYWORD("for", IS_FOR);
  KEYWORD("else", ELSE);
  KEYWORD("while", IS_WHILE);
  KEYWORD("break", IS_BREAK);
  KEYWORD("return", IS_RETURN);
  KEYWORD("function", IS_FUNCTION);
  KEYWORD("continue", IS_CONTINUE);
  return NAME;
}

static const Byte *skip_comment(const Byte *at) {
  const Byte *end = (const Byte *) (*at == '/' ? strchr((const char *) at, '\n') : strstr((const char *) at + 1, "*/"));
  if (!end) reject();
  if (*at == '/') return end;
  line += count_newlines(at, end);
  return end + 2;
}

static inline const Byte *skip_string(const Byte *at) {
  for (; *at != '"'; at++) {
    if (*at == '\\') at++;
    if (!*at || *at == '\n') reject();
  }
  return at + 1;
}

static void advance(void) {
  const Byte *at = cursor;
  int kind;
  for (;;) {
    while (*at == ' ') at++;
    const Byte *start = at;
    switch (kind = *at++) {
      case '\n': line++; continue;
      case '\t': case '\r': continue;
      case '/':
        if (*at != '/' && *at != '*') break;
        at = skip_comment(at);
        continue;
      case 'a' ... 'z': case 'A' ... 'Z': case '_': {
        Hash hash = kind;
        for (; in_name[*at]; at++) hash = 31 * hash + *at;
        token_value = hash;
        kind = classify_word(start, at - start);
        break;
      }
      case '0' ... '9': token_value = read_digits(&at, kind - '0'), kind = LITERAL; break;
      case '"': at = skip_string(at), token_value = IS_STRING, kind = LITERAL; break;
      case '|': if (*at == '|') at++, kind = IS_OR; break;
      case '&': if (*at == '&') at++, kind = IS_AND; break;
      case '=': if (*at == '=') at++, kind = IS_EQUAL; break;
      case '!': if (*at == '=') at++, kind = IS_UNEQUAL; break;
      case '<': if (*at == '=' || *at == '<') kind = *at++ == '=' ? IS_AT_MOST : IS_SHIFT_LEFT; break;
      case '>': if (*at == '=' || *at == '>') kind = *at++ == '=' ? IS_AT_LEAST : IS_SHIFT_RIGHT; break;
    }
    cursor = at;
    token = kind;
    return;
  }
}

static inline int accept(int kind) { return token == kind ? advance(), 1 : 0; }

static inline Hash expect(int kind) {
  Hash value = token_value;
  if (!accept(kind)) reject();
  return value;
}

static Hash read_operators(int lowest);

static inline Hash read_expression(int closer) {
  Hash value = read_operators(1);
  expect(closer);
  return value;
}

static inline Hash read_option(int closer) { return accept(closer) ? IS_NOTHING : read_expression(closer); }

static inline Hash read_list(int of_names) {
  Hash list = IS_LIST;
  if (token != ')') {
    do list = mix(list, of_names ? expect(NAME) : read_operators(1));
    while (accept(','));
  }
  expect(')');
  return list;
}

static Hash read_unary(void) {
  int kind = token;
  Hash value = token_value;
  if (kind == END) reject();
  advance();
  if (kind == '-' || kind == '!') return mix(kind, read_unary());
  if (kind == '(') value = read_expression(')');
  else if (kind != NAME && kind != LITERAL) reject();
  for (;;) {
    if (accept('(')) value = mix_two('(', value, read_list(0));
    else if (accept('[')) value = mix_two('[', value, read_expression(']'));
    else if (accept('.')) value = mix_two('.', value, expect(NAME));
    else return value;
  }
}

static Hash read_operators(int lowest) {
  Hash left = read_unary();
  while (precedence[token] >= lowest) {
    int operator = token;
    advance();
    left = mix_two(operator, left, read_operators(precedence[operator] + (operator != '=')));
  }
  return left;
}

static Hash read_statement(void);

static Hash read_statements(int closer) {
  Hash list = IS_LIST;
  while (token != closer) list = mix(list, read_statement());
  return list;
}

static Hash read_block(void) {
  expect('{');
  Hash body = read_statements('}');
  advance();
  return body;
}

static inline Hash read_condition(void) { return advance(), expect('('), read_expression(')'); }

static Hash read_statement(void) {
  Hash hash = token;
  switch (token) {
    case '{': return read_block();
    case IS_FUNCTION:
      advance();
      hash = mix(hash, expect(NAME));
      expect('(');
      hash = mix(hash, read_list(1));
      return mix(hash, read_block());
    case IS_VARIABLE:
      advance();
      hash = mix(hash, expect(NAME));
      return accept('=') ? mix(hash, read_expression(';')) : (expect(';'), hash);
    case IS_IF:
      hash = mix(hash, read_condition());
      hash = mix(hash, read_block());
      return mix(hash, !accept(ELSE) ? IS_NOTHING : token == IS_IF ? read_statement() : read_block());
    case IS_WHILE:
      hash = mix(hash, read_condition());
      return mix(hash, read_block());
    case IS_FOR:
      advance();
      expect('(');
      hash = mix(hash, read_option(';'));
      hash = mix(hash, read_option(';'));
      hash = mix(hash, read_option(')'));
      return mix(hash, read_block());
    case IS_RETURN: return advance(), mix(hash, read_option(';'));
    case IS_BREAK: case IS_CONTINUE: return advance(), expect(';'), hash;
    default: return read_expression(';');
  }
}

static Hash read_text(const Byte *text) {
  cursor = text;
  advance();
  return read_statements(END);
}
