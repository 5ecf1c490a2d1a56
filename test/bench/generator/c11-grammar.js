// The phrase grammar of C11 (ISO 9899:2011, annex A). All typedef names have file scope, and cannot be hidden.
import { splitWords } from "../inputs/text.js";
import { listSpellings, listTerminals, readProductions } from "./rules.js";

const KEYWORDS = splitWords(`
  auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
  _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local
`);

// prettier-ignore
const SYMBOLS = {
  OPEN: "(", CLOSE: ")", OPEN_BRACKET: "[ <:", CLOSE_BRACKET: "] :>", OPEN_BRACE: "{ <%", CLOSE_BRACE: "} %>",
  DOT: ".", ARROW: "->", COMMA: ",", SEMICOLON: ";", COLON: ":", QUESTION: "?", ELLIPSIS: "...",
  INCREMENT: "++", DECREMENT: "--", TILDE: "~", NOT: "!", AND: "&&", OR: "||",
  EQUAL: "==", UNEQUAL: "!=", LESS: "<", GREATER: ">", AT_MOST: "<=", AT_LEAST: ">=",
  STAR: "*", SLASH: "/", PERCENT: "%", PLUS: "+", MINUS: "-",
  SHIFT_LEFT: "<<", SHIFT_RIGHT: ">>", AMPERSAND: "&", CARET: "^", BAR: "|",
  ASSIGN: "=", STAR_ASSIGN: "*=", SLASH_ASSIGN: "/=", PERCENT_ASSIGN: "%=", PLUS_ASSIGN: "+=", MINUS_ASSIGN: "-=",
  LEFT_ASSIGN: "<<=", RIGHT_ASSIGN: ">>=", AMPERSAND_ASSIGN: "&=", CARET_ASSIGN: "^=", BAR_ASSIGN: "|=",
};

/** A name's value is made where the table of typedefs is asked, so it needs nothing more. */
const LEXEMES = {
  IDENTIFIER: "hash",
  TYPEDEF_NAME: "hash",
  INTEGER_CONSTANT: "number",
  FLOATING_CONSTANT: "number",
  CHARACTER_CONSTANT: "string",
  STRING_LITERAL: "string",
};

/** An else belongs to the nearest if, and _Atomic before a parenthesis is a type. */
const PRECEDENCE = ["CLOSE", "ELSE", "ATOMIC", "OPEN"].map((terminal) => ["precedence", terminal]);

const list = (left, item, mark = "") => ({ [left]: `${item} | ${left} ${mark} ${item}` });

const level = (left, operand, operators) => ({
  [left]: [operand, ...splitWords(operators).map((operator) => `${left} ${operator} ${operand}`)].join(" | "),
});

/**
 * Unlike annex A's, these rules say that there must be a type, and that a typedef name can only be the first (6.7.2p2).
 * Our parser needs that, as it tells the kind of a name only when it shifts it, and not while it is the lookahead.
 */
const specifiers = (left, other) => ({
  [left]: `${other}_list? type_specifier | ${other}_list? TYPEDEF_NAME | ${left} type_specifier | ${left} ${other}`,
});

const arraySuffixes = (declarator) => `
    ${declarator} OPEN_BRACKET type_qualifier_list? assignment_expression? CLOSE_BRACKET
  | ${declarator} OPEN_BRACKET STATIC type_qualifier_list? assignment_expression CLOSE_BRACKET
  | ${declarator} OPEN_BRACKET type_qualifier_list STATIC assignment_expression CLOSE_BRACKET`;

const RULES = {
  file: "translation_unit",

  // Labels, tags and members have name spaces of their own.
  any_name: "IDENTIFIER | TYPEDEF_NAME",

  primary_expression: `IDENTIFIER | INTEGER_CONSTANT | FLOATING_CONSTANT | CHARACTER_CONSTANT | string
    | OPEN expression CLOSE | generic_selection`,
  ...list("string", "STRING_LITERAL"),
  generic_selection: "GENERIC OPEN assignment_expression COMMA generic_association_list CLOSE",
  ...list("generic_association_list", "generic_association", "COMMA"),
  generic_association: "type_name COLON assignment_expression | DEFAULT COLON assignment_expression",
  postfix_expression: `primary_expression | postfix_expression OPEN_BRACKET expression CLOSE_BRACKET
    | postfix_expression OPEN argument_list? CLOSE | postfix_expression DOT any_name | postfix_expression ARROW any_name
    | postfix_expression INCREMENT | postfix_expression DECREMENT
    | OPEN type_name CLOSE OPEN_BRACE initializer_list COMMA? CLOSE_BRACE`,
  ...list("argument_list", "assignment_expression", "COMMA"),
  unary_expression: `postfix_expression | INCREMENT unary_expression | DECREMENT unary_expression
    | unary_operator cast_expression | SIZEOF unary_expression | SIZEOF OPEN type_name CLOSE
    | ALIGNOF OPEN type_name CLOSE`,
  unary_operator: "AMPERSAND | STAR | PLUS | MINUS | TILDE | NOT",
  cast_expression: "unary_expression | OPEN type_name CLOSE cast_expression",
  ...level("multiplicative_expression", "cast_expression", "STAR SLASH PERCENT"),
  ...level("additive_expression", "multiplicative_expression", "PLUS MINUS"),
  ...level("shift_expression", "additive_expression", "SHIFT_LEFT SHIFT_RIGHT"),
  ...level("relational_expression", "shift_expression", "LESS GREATER AT_MOST AT_LEAST"),
  ...level("equality_expression", "relational_expression", "EQUAL UNEQUAL"),
  ...level("and_expression", "equality_expression", "AMPERSAND"),
  ...level("exclusive_or_expression", "and_expression", "CARET"),
  ...level("inclusive_or_expression", "exclusive_or_expression", "BAR"),
  ...level("logical_and_expression", "inclusive_or_expression", "AND"),
  ...level("logical_or_expression", "logical_and_expression", "OR"),
  conditional_expression: `logical_or_expression
    | logical_or_expression QUESTION expression COLON conditional_expression`,
  assignment_expression: "conditional_expression | unary_expression assignment_operator assignment_expression",
  assignment_operator: Object.keys(SYMBOLS)
    .filter((symbol) => symbol.endsWith("ASSIGN"))
    .join(" | "),
  ...list("expression", "assignment_expression", "COMMA"),
  constant_expression: "conditional_expression",

  declaration: "declaration_specifiers init_declarator_list? SEMICOLON | static_assert_declaration",
  ...specifiers("declaration_specifiers", "declaration_modifier"),
  ...list("declaration_modifier_list", "declaration_modifier"),
  declaration_modifier: "storage_class_specifier | type_qualifier | function_specifier | alignment_specifier",
  ...list("init_declarator_list", "init_declarator", "COMMA"),
  init_declarator: "full_declarator | full_declarator ASSIGN initializer",
  storage_class_specifier: "TYPEDEF | EXTERN | STATIC | THREAD_LOCAL | AUTO | REGISTER",
  type_specifier: `VOID | CHAR | SHORT | INT | LONG | FLOAT | DOUBLE | SIGNED | UNSIGNED | BOOL | COMPLEX
    | atomic_type_specifier | struct_or_union_specifier | enum_specifier`,
  struct_or_union_specifier: `struct_or_union any_name? OPEN_BRACE struct_declaration_list CLOSE_BRACE
    | struct_or_union any_name`,
  struct_or_union: "STRUCT | UNION",
  ...list("struct_declaration_list", "struct_declaration"),
  struct_declaration: "specifier_qualifier_list struct_declarator_list? SEMICOLON | static_assert_declaration",
  ...specifiers("specifier_qualifier_list", "type_qualifier"),
  ...list("struct_declarator_list", "struct_declarator", "COMMA"),
  struct_declarator: "full_declarator | full_declarator? COLON constant_expression",
  enum_specifier: "ENUM any_name? OPEN_BRACE enumerator_list COMMA? CLOSE_BRACE | ENUM any_name",
  ...list("enumerator_list", "enumerator", "COMMA"),
  enumerator: "IDENTIFIER | IDENTIFIER ASSIGN constant_expression",
  atomic_type_specifier: "ATOMIC OPEN type_name CLOSE",
  type_qualifier: "CONST | RESTRICT | VOLATILE | ATOMIC",
  function_specifier: "INLINE | NORETURN",
  alignment_specifier: "ALIGNAS OPEN type_name CLOSE | ALIGNAS OPEN constant_expression CLOSE",
  full_declarator: "declarator",
  declarator: "pointer? direct_declarator",
  direct_declarator: `IDENTIFIER | OPEN declarator CLOSE | ${arraySuffixes("direct_declarator")}
    | direct_declarator OPEN_BRACKET type_qualifier_list? STAR CLOSE_BRACKET
    | direct_declarator OPEN parameter_type_list CLOSE | direct_declarator OPEN identifier_list? CLOSE`,
  pointer: "STAR type_qualifier_list? pointer?",
  ...list("type_qualifier_list", "type_qualifier"),
  parameter_type_list: "parameter_list | parameter_list COMMA ELLIPSIS",
  ...list("parameter_list", "parameter_declaration", "COMMA"),
  parameter_declaration: "declaration_specifiers full_declarator | declaration_specifiers abstract_declarator?",
  ...list("identifier_list", "IDENTIFIER", "COMMA"),
  type_name: "specifier_qualifier_list abstract_declarator?",
  abstract_declarator: "pointer | pointer? direct_abstract_declarator",
  direct_abstract_declarator: `OPEN abstract_declarator CLOSE | ${arraySuffixes("direct_abstract_declarator?")}
    | direct_abstract_declarator? OPEN_BRACKET STAR CLOSE_BRACKET
    | direct_abstract_declarator? OPEN parameter_type_list? CLOSE`,
  initializer: "assignment_expression | OPEN_BRACE initializer_list COMMA? CLOSE_BRACE",
  ...list("initializer_list", "designation? initializer", "COMMA"),
  designation: "designator_list ASSIGN",
  ...list("designator_list", "designator"),
  designator: "OPEN_BRACKET constant_expression CLOSE_BRACKET | DOT any_name",
  static_assert_declaration: "STATIC_ASSERT OPEN constant_expression COMMA string CLOSE SEMICOLON",

  statement: `labeled_statement | compound_statement | expression_statement | selection_statement | iteration_statement
    | jump_statement`,
  labeled_statement: "any_name COLON statement | CASE constant_expression COLON statement | DEFAULT COLON statement",
  compound_statement: "OPEN_BRACE block_item_list? CLOSE_BRACE",
  ...list("block_item_list", "block_item"),
  block_item: "declaration | statement",
  expression_statement: "expression? SEMICOLON",
  selection_statement: `IF OPEN expression CLOSE statement | IF OPEN expression CLOSE statement ELSE statement
    | SWITCH OPEN expression CLOSE statement`,
  iteration_statement: `WHILE OPEN expression CLOSE statement | DO statement WHILE OPEN expression CLOSE SEMICOLON
    | FOR OPEN expression? SEMICOLON expression? SEMICOLON expression? CLOSE statement
    | FOR OPEN declaration expression? SEMICOLON expression? CLOSE statement`,
  jump_statement: "GOTO any_name SEMICOLON | CONTINUE SEMICOLON | BREAK SEMICOLON | RETURN expression? SEMICOLON",

  ...list("translation_unit", "external_declaration"),
  external_declaration: "function_definition | declaration",
  function_definition: "declaration_specifiers full_declarator declaration_list? compound_statement",
  ...list("declaration_list", "declaration"),
};

/**
 * Calls to c/c11/typedefs.h. A name enters the table while the comma or semicolon after it is the lookahead. The end of
 * the declaration would be too late for Lemon, which reduces only when it is given the next token.
 */
const EFFECTS = {
  "storage_class_specifier: TYPEDEF": () => "start_typedef()",
  "direct_declarator: IDENTIFIER": (name) => `start_declarator(${name})`,
  "full_declarator: declarator": () => "end_declarator()",
  "init_declarator: full_declarator": () => "declare()",
  "declaration: declaration_specifiers SEMICOLON": () => "end_declaration()",
  "declaration: declaration_specifiers init_declarator_list SEMICOLON": () => "end_declaration()",
  "file: translation_unit": () => "forget_typedefs()",
};

export function createC11Grammar() {
  const productions = readProductions(RULES);
  return {
    productions,
    terminals: listTerminals(productions),
    precedence: PRECEDENCE,
    spellings: listSpellings(SYMBOLS, KEYWORDS),
    lexemes: LEXEMES,
    effects: EFFECTS,
  };
}
