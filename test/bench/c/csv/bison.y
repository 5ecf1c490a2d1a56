%{
#include "bison-settings.h"
%}

%parse-param {Hash *result}
%define api.value.type {Hash}

%token FIELD NEWLINE

%%

table: records { *result = $1; };

records
  : %empty { $$ = IS_LIST; }
  | records fields NEWLINE { $$ = mix($1, $2); }
  ;

fields
  : %empty { $$ = mix(IS_LIST, 0); }
  | FIELD { $$ = mix(IS_LIST, $1); }
  | fields ',' { $$ = mix($1, 0); }
  | fields ',' FIELD { $$ = mix($1, $3); }
  ;

%%

#include "flex-bison-driver.h"
