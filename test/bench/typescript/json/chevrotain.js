import { EmbeddedActionsParser, Lexer } from "chevrotain";
import { createParse, token } from "../chevrotain.js";
import { setMember, unescaped } from "./values.js";

token(/[ \t\r\n]+/, { group: Lexer.SKIPPED });
const Text = token(/"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/);
const Numeral = token(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/);
const [Comma, Colon, OpenBrace, CloseBrace, OpenBracket, CloseBracket, True, False, Null] =
  ", : { } [ ] true false null".split(" ").map((text) => token(text));

function decode({ image }) {
  const body = image.slice(1, -1);
  return body.includes("\\") ? unescaped(body) : body;
}

class Parser extends EmbeddedActionsParser {
  constructor(vocabulary) {
    super(vocabulary);

    // Made once, not on each call, as the performance guide says.
    const values = [
      { ALT: () => decode(this.CONSUME(Text)) },
      { ALT: () => Number(this.CONSUME(Numeral).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => (this.CONSUME(True), true) },
      { ALT: () => (this.CONSUME(False), false) },
      { ALT: () => (this.CONSUME(Null), null) },
    ];
    this.RULE("start", () => this.OR(values));

    this.RULE("object", () => {
      const object = {};
      this.CONSUME(OpenBrace);
      this.MANY_SEP({
        SEP: Comma,
        DEF: () => {
          const name = decode(this.CONSUME(Text));
          this.CONSUME(Colon);
          setMember(object, name, this.SUBRULE(this.start));
        },
      });
      this.CONSUME(CloseBrace);
      return object;
    });

    this.RULE("array", () => {
      const array = [];
      this.CONSUME(OpenBracket);
      this.MANY_SEP({ SEP: Comma, DEF: () => array.push(this.SUBRULE(this.start)) });
      this.CONSUME(CloseBracket);
      return array;
    });

    this.performSelfAnalysis();
  }
}

export const parse = createParse(Parser);
