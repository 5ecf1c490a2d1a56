%token_type { Hash }

table ::= records(A). { verdict->hash = A; }

records(R) ::= . { R = IS_LIST; }
records(R) ::= records(R) fields(A) NEWLINE. { R = mix(R, A); }

fields(R) ::= . { R = mix(IS_LIST, 0); }
fields(R) ::= FIELD(A). { R = mix(IS_LIST, A); }
fields(R) ::= fields(R) COMMA. { R = mix(R, 0); }
fields(R) ::= fields(R) COMMA FIELD(A). { R = mix(R, A); }
