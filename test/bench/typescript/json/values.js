export const ESCAPES = { '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

export const fromHex = (digits) => String.fromCharCode(parseInt(digits, 16));

/** Assigning to __proto__ would change the prototype, where JSON.parse makes a member. */
export function setMember(object, name, value) {
  if (name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
  return object;
}

/** The value of what a scanner has found between quotes. */
export const unescaped = (body) =>
  body.replace(/\\(?:u(....)|(.))/g, (_, digits, letter) => (digits ? fromHex(digits) : ESCAPES[letter]));
