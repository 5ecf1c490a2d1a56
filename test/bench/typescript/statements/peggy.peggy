{{
import { KEYWORDS } from "./lexicon.js";
import * as tree from "./tree.ts";

function fold(left, tail) {
  for (const step of tail) left = tree.binary(step[0], left, step[1]);
  return left;
}
}}

// Each token takes the white space after it, and no rule reads the same text twice.
Program = _ body:Statement* { return tree.program(body, location().end.line); }

Block = "{" _ body:Statement* "}" _ { return tree.block(body); }

Statement
  = Block
  / If
  / "var" End name:Name value:("=" _ @Expression)? ";" _ { return tree.variable(name, value ?? undefined); }
  / "return" End value:Option ";" _ { return tree.jump("return", value); }
  / "while" End "(" _ test:Expression ")" _ body:Block { return tree.whileLoop(test, body); }
  / "for" End "(" _ start:Option ";" _ test:Option ";" _ step:Option ")" _ body:Block {
      return tree.forLoop(start, test, step, body);
    }
  / "function" End name:Name "(" _ list:Name|.., "," _| ")" _ body:Block { return tree.definition(name, list, body); }
  / kind:("break" / "continue") End ";" _ { return tree.jump(kind); }
  / @Expression ";" _

If = "if" End "(" _ test:Expression ")" _ body:Block other:("else" End @(Block / If))? {
  return tree.branch(test, body, other ?? undefined);
}

Option = value:Expression? { return value ?? undefined; }

Expression = left:Disjunction right:("=" _ @Expression)? { return right ? tree.binary("=", left, right) : left; }
Disjunction = head:Conjunction tail:(@"||" _ @Conjunction)* { return fold(head, tail); }
Conjunction = head:BitUnion tail:(@"&&" _ @BitUnion)* { return fold(head, tail); }
BitUnion = head:BitIntersection tail:(@"|" !"|" _ @BitIntersection)* { return fold(head, tail); }
BitIntersection = head:Equality tail:(@"&" !"&" _ @Equality)* { return fold(head, tail); }
Equality = head:Comparison tail:(@("==" / "!=") _ @Comparison)* { return fold(head, tail); }
Comparison = head:Shift tail:(@$([<>] "="?) _ @Shift)* { return fold(head, tail); }
Shift = head:Sum tail:(@("<<" / ">>") _ @Sum)* { return fold(head, tail); }
Sum = head:Product tail:(@[-+] _ @Product)* { return fold(head, tail); }
Product = head:Unary tail:(@[*/%] _ @Unary)* { return fold(head, tail); }

Unary
  = operator:[-!] _ operand:Unary { return tree.unary(operator, operand); }
  / head:Primary tail:Suffix* {
      for (const apply of tail) head = apply(head);
      return head;
    }

Suffix
  = "(" _ list:Expression|.., "," _| ")" _ { return (callee) => tree.call(callee, list); }
  / "[" _ position:Expression "]" _ { return (array) => tree.index(array, position); }
  / "." _ name:Name { return (object) => tree.member(object, name); }

Primary
  = name:Name { return tree.reference(name); }
  / digits:$[0-9]+ _ { return tree.number(digits); }
  / source:$('"' ([^"\\\n] / "\\" [^\n])* '"') _ { return tree.string(source); }
  / "(" _ @Expression ")" _

Name "name" = name:$([a-zA-Z_] [a-zA-Z_0-9]*) !{ return KEYWORDS.has(name); } _ { return name; }

End = ![a-zA-Z_0-9] _

_ "white space" = ([ \t\r\n]+ / "//" [^\n]* "\n" / "/*" ([^*]+ / "*" !"/")* "*/")*
