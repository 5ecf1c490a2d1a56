{{
import { ESCAPES, fromHex, setMember } from "./values.js";
}}

Document = _ @Value _

Value
  = String
  / Number
  / Object
  / Array
  / "true" { return true; }
  / "false" { return false; }
  / "null" { return null; }

Object = "{" _ members:Member|.., "," _| "}" {
  const object = {};
  for (const member of members) setMember(object, member[0], member[1]);
  return object;
}

Member = @String _ ":" _ @Value _

Array = "[" _ @(@Value _)|.., "," _| "]"

Number "number" = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?) { return Number(digits); }

String "string" = '"' head:Plain tail:Escaped* '"' { return tail.length === 0 ? head : head + tail.join(""); }

Plain = $[^"\\\0-\x1f]*

Escaped
  = "\\" letter:["\\/bfnrt] rest:Plain { return ESCAPES[letter] + rest; }
  / "\\u" digits:$[0-9a-fA-F]|4| rest:Plain { return fromHex(digits) + rest; }

_ "white space" = [ \t\r\n]*
