%token_type { Hash }

%right ASSIGN.
%left OR.
%left AND.
%left BIT_OR.
%left BIT_AND.
%left EQUALITY.
%left COMPARISON.
%left SHIFT.
%left PLUS MINUS.
%left PRODUCT.
%right NOT.
%left OPEN OPEN_BRACKET DOT.

program ::= statements(A). { verdict->hash = A; }

statements(R) ::= . { R = IS_LIST; }
statements(R) ::= statements(R) statement(A). { R = mix(R, A); }

block(R) ::= OPEN_BRACE statements(A) CLOSE_BRACE. { R = A; }

statement(R) ::= block(R).
statement(R) ::= if_statement(R).
statement(R) ::= expression(R) SEMICOLON.
statement(R) ::= FUNCTION NAME(A) OPEN parameters(B) CLOSE block(C). { R = mix_three(IS_FUNCTION, A, B, C); }
statement(R) ::= VARIABLE NAME(A) SEMICOLON. { R = mix(IS_VARIABLE, A); }
statement(R) ::= VARIABLE NAME(A) ASSIGN expression(B) SEMICOLON. { R = mix_two(IS_VARIABLE, A, B); }
statement(R) ::= WHILE OPEN expression(A) CLOSE block(B). { R = mix_two(IS_WHILE, A, B); }
statement(R) ::= FOR OPEN option(A) SEMICOLON option(B) SEMICOLON option(C) CLOSE block(D). {
  R = mix(mix_three(IS_FOR, A, B, C), D);
}
statement(R) ::= RETURN option(A) SEMICOLON. { R = mix(IS_RETURN, A); }
statement(R) ::= BREAK SEMICOLON. { R = IS_BREAK; }
statement(R) ::= CONTINUE SEMICOLON. { R = IS_CONTINUE; }

if_statement(R) ::= IF OPEN expression(A) CLOSE block(B) alternative(C). { R = mix_three(IS_IF, A, B, C); }

alternative(R) ::= . { R = IS_NOTHING; }
alternative(R) ::= ELSE block(A). { R = A; }
alternative(R) ::= ELSE if_statement(A). { R = A; }

parameters(R) ::= . { R = IS_LIST; }
parameters(R) ::= names(R).

names(R) ::= NAME(A). { R = mix(IS_LIST, A); }
names(R) ::= names(R) COMMA NAME(A). { R = mix(R, A); }

option(R) ::= . { R = IS_NOTHING; }
option(R) ::= expression(R).

expression(R) ::= NAME|LITERAL(A). { R = A; }
expression(R) ::= OPEN expression(A) CLOSE. { R = A; }
expression(R) ::= expression(R) ASSIGN(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) OR(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) AND(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) BIT_OR(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) BIT_AND(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) EQUALITY(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) COMPARISON(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) SHIFT(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) PLUS|MINUS(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= expression(R) PRODUCT(O) expression(A). { R = mix_two(O, R, A); }
expression(R) ::= NOT|MINUS(O) expression(A). [NOT] { R = mix(O, A); }
expression(R) ::= expression(R) OPEN CLOSE. { R = mix_two('(', R, IS_LIST); }
expression(R) ::= expression(R) OPEN arguments(A) CLOSE. { R = mix_two('(', R, A); }
expression(R) ::= expression(R) OPEN_BRACKET expression(A) CLOSE_BRACKET. { R = mix_two('[', R, A); }
expression(R) ::= expression(R) DOT NAME(A). { R = mix_two('.', R, A); }

arguments(R) ::= expression(R). { R = mix(IS_LIST, R); }
arguments(R) ::= arguments(R) COMMA expression(A). { R = mix(R, A); }
