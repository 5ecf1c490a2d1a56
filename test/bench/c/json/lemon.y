%include {
typedef union {
  Hash hash;
  const Byte *text;
} Token;
}

%token_type { Token }

document ::= value(A). { verdict->hash = A; }

value(R) ::= OPEN_BRACE CLOSE_BRACE. { R = IS_OBJECT; }
value(R) ::= OPEN_BRACE members(A) CLOSE_BRACE. { R = A; }
value(R) ::= OPEN_BRACKET CLOSE_BRACKET. { R = IS_LIST; }
value(R) ::= OPEN_BRACKET elements(A) CLOSE_BRACKET. { R = A; }
value(R) ::= STRING. { R = IS_STRING; }
value(R) ::= LITERAL(A). { R = A.hash; }

members(R) ::= STRING(A) COLON value(B). { R = mix_two(IS_OBJECT, member_name_value(A.text), B); }
members(R) ::= members(R) COMMA STRING(A) COLON value(B). { R = mix_two(R, member_name_value(A.text), B); }

elements(R) ::= value(R). { R = mix(IS_LIST, R); }
elements(R) ::= elements(R) COMMA value(A). { R = mix(R, A); }
