import { ESCAPES, fromHex, setMember } from "./values.js";

// Characters are written as codes because V8 does not fold named constants of a module into a switch.
class Parser {
  constructor(text) {
    this.text = text;
    this.at = 0;
  }

  reject() {
    throw new SyntaxError(`Unexpected input at offset ${this.at}`);
  }

  /** Skips white space, and returns the code after it. */
  peek() {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09)) {
        this.at = at;
        return code;
      }
    }
    return -1;
  }

  accept(code) {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  value() {
    switch (this.peek()) {
      case 0x22: // "
        return this.string();
      case 0x7b: // {
        return this.object();
      case 0x5b: // [
        return this.array();
      case 0x74:
        return this.word("true", true);
      case 0x66:
        return this.word("false", false);
      case 0x6e:
        return this.word("null", null);
      default:
        return this.number();
    }
  }

  word(word, value) {
    if (!this.text.startsWith(word, this.at)) this.reject();
    this.at += word.length;
    return value;
  }

  object() {
    const object = {};
    this.at++;
    if (this.accept(0x7d)) return object;
    do {
      if (this.peek() !== 0x22) this.reject();
      const name = this.string();
      if (!this.accept(0x3a)) this.reject();
      setMember(object, name, this.value());
    } while (this.accept(0x2c));
    return this.accept(0x7d) ? object : this.reject();
  }

  array() {
    const array = [];
    this.at++;
    if (this.accept(0x5d)) return array;
    do array.push(this.value());
    while (this.accept(0x2c));
    return this.accept(0x5d) ? array : this.reject();
  }

  string() {
    const { text } = this;
    let decoded = "";
    for (let start = this.at + 1, at = start; ;) {
      const code = text.charCodeAt(at);
      if (code === 0x22) {
        this.at = at + 1;
        return decoded + text.slice(start, at);
      }
      if (code === 0x5c) {
        decoded += text.slice(start, at) + this.escape(at + 1);
        start = at = this.at;
      } else if (code >= 0x20) at++;
      else this.reject();
    }
  }

  escape(at) {
    const letter = this.text[at];
    this.at = at + (letter === "u" ? 5 : 1);
    if (letter !== "u") return ESCAPES[letter] ?? this.reject();
    const digits = this.text.slice(at + 1, this.at);
    return /^[0-9a-f]{4}$/i.test(digits) ? fromHex(digits) : this.reject();
  }

  number() {
    const { text, at: start } = this;
    let at = text.charCodeAt(start) === 0x2d ? start + 1 : start;
    at = text.charCodeAt(at) === 0x30 ? at + 1 : this.skipDigits(at);
    if (text.charCodeAt(at) === 0x2e) at = this.skipDigits(at + 1);
    if ((text.charCodeAt(at) | 0x20) === 0x65) {
      const sign = text.charCodeAt(++at);
      at = this.skipDigits(sign === 0x2b || sign === 0x2d ? at + 1 : at);
    }
    this.at = at;
    return Number(text.slice(start, at));
  }

  skipDigits(start) {
    let at = start;
    for (let code; (code = this.text.charCodeAt(at)) >= 0x30 && code <= 0x39;) at++;
    return at > start ? at : this.reject();
  }
}

export function parse(text) {
  const parser = new Parser(text);
  const value = parser.value();
  return parser.peek() === -1 ? value : parser.reject();
}
