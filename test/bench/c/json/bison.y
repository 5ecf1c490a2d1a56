%{
#include "bison-settings.h"
%}

%parse-param {Hash *result}
%union {
  Hash hash;
  const Byte *text;
}

%token <text> STRING
%token <hash> LITERAL
%type <hash> value members elements

%%

document: value { *result = $1; };

value
  : '{' '}' { $$ = IS_OBJECT; }
  | '{' members '}' { $$ = $2; }
  | '[' ']' { $$ = IS_LIST; }
  | '[' elements ']' { $$ = $2; }
  | STRING { $$ = IS_STRING; }
  | LITERAL
  ;

members
  : STRING ':' value { $$ = mix_two(IS_OBJECT, member_name_value($1), $3); }
  | members ',' STRING ':' value { $$ = mix_two($1, member_name_value($3), $5); }
  ;

elements
  : value { $$ = mix(IS_LIST, $1); }
  | elements ',' value { $$ = mix($1, $3); }
  ;

%%

#include "flex-bison-driver.h"
