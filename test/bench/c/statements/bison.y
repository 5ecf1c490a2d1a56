%{
#include "bison-settings.h"
%}

%parse-param {Hash *result}
%define api.value.type {Hash}

%token NAME LITERAL FUNCTION VARIABLE IF ELSE WHILE FOR RETURN BREAK CONTINUE

%right '='
%left OR
%left AND
%left '|'
%left '&'
%left EQUAL UNEQUAL
%left '<' '>' AT_MOST AT_LEAST
%left SHIFT_LEFT SHIFT_RIGHT
%left '+' '-'
%left '*' '/' '%'
%precedence '!'
%precedence '(' '[' '.'

%%

program: statements { *result = $1; };

statements
  : %empty { $$ = IS_LIST; }
  | statements statement { $$ = mix($1, $2); }
  ;

block: '{' statements '}' { $$ = $2; };

statement
  : block
  | if_statement
  | expression ';'
  | FUNCTION NAME '(' parameters ')' block { $$ = mix_three(IS_FUNCTION, $2, $4, $6); }
  | VARIABLE NAME ';' { $$ = mix(IS_VARIABLE, $2); }
  | VARIABLE NAME '=' expression ';' { $$ = mix_two(IS_VARIABLE, $2, $4); }
  | WHILE '(' expression ')' block { $$ = mix_two(IS_WHILE, $3, $5); }
  | FOR '(' option ';' option ';' option ')' block { $$ = mix(mix_three(IS_FOR, $3, $5, $7), $9); }
  | RETURN option ';' { $$ = mix(IS_RETURN, $2); }
  | BREAK ';' { $$ = IS_BREAK; }
  | CONTINUE ';' { $$ = IS_CONTINUE; }
  ;

if_statement: IF '(' expression ')' block alternative { $$ = mix_three(IS_IF, $3, $5, $6); };

alternative
  : %empty { $$ = IS_NOTHING; }
  | ELSE block { $$ = $2; }
  | ELSE if_statement { $$ = $2; }
  ;

parameters
  : %empty { $$ = IS_LIST; }
  | names
  ;

names
  : NAME { $$ = mix(IS_LIST, $1); }
  | names ',' NAME { $$ = mix($1, $3); }
  ;

option
  : %empty { $$ = IS_NOTHING; }
  | expression
  ;

expression
  : NAME
  | LITERAL
  | '(' expression ')' { $$ = $2; }
  | expression '=' expression { $$ = mix_two('=', $1, $3); }
  | expression OR expression { $$ = mix_two(IS_OR, $1, $3); }
  | expression AND expression { $$ = mix_two(IS_AND, $1, $3); }
  | expression '|' expression { $$ = mix_two('|', $1, $3); }
  | expression '&' expression { $$ = mix_two('&', $1, $3); }
  | expression EQUAL expression { $$ = mix_two(IS_EQUAL, $1, $3); }
  | expression UNEQUAL expression { $$ = mix_two(IS_UNEQUAL, $1, $3); }
  | expression '<' expression { $$ = mix_two('<', $1, $3); }
  | expression '>' expression { $$ = mix_two('>', $1, $3); }
  | expression AT_MOST expression { $$ = mix_two(IS_AT_MOST, $1, $3); }
  | expression AT_LEAST expression { $$ = mix_two(IS_AT_LEAST, $1, $3); }
  | expression SHIFT_LEFT expression { $$ = mix_two(IS_SHIFT_LEFT, $1, $3); }
  | expression SHIFT_RIGHT expression { $$ = mix_two(IS_SHIFT_RIGHT, $1, $3); }
  | expression '+' expression { $$ = mix_two('+', $1, $3); }
  | expression '-' expression { $$ = mix_two('-', $1, $3); }
  | expression '*' expression { $$ = mix_two('*', $1, $3); }
  | expression '/' expression { $$ = mix_two('/', $1, $3); }
  | expression '%' expression { $$ = mix_two('%', $1, $3); }
  | '-' expression %prec '!' { $$ = mix('-', $2); }
  | '!' expression { $$ = mix('!', $2); }
  | expression '(' ')' { $$ = mix_two('(', $1, IS_LIST); }
  | expression '(' arguments ')' { $$ = mix_two('(', $1, $3); }
  | expression '[' expression ']' { $$ = mix_two('[', $1, $3); }
  | expression '.' NAME { $$ = mix_two('.', $1, $3); }
  ;

arguments
  : expression { $$ = mix(IS_LIST, $1); }
  | arguments ',' expression { $$ = mix($1, $3); }
  ;

%%

#include "flex-bison-driver.h"
