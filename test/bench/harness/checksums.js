import { basename } from "node:path";
import { SAMPLES } from "../inputs/samples.js";

/**
 * Has a parser read an input and the corner cases of its language, and returns its checksum of each.
 * `checksumOf` takes a file, and answers with a checksum or "rejected".
 */
export async function collectChecksums(workspace, language, input, checksumOf) {
  const { valid, invalid } = SAMPLES[language];
  const cases = [...valid, ...invalid].map((text, index) => ({
    name: JSON.stringify(text),
    file: workspace.file("samples", `${language}-${index}.txt`, () => text),
    isValid: index < valid.length,
  }));
  const checksums = new Map();
  for (const { name, file, isValid } of [{ name: basename(input), file: input, isValid: true }, ...cases]) {
    const checksum = await checksumOf(file);
    if ((checksum !== "rejected") !== isValid) throw new Error(`wrongly ${isValid ? "rejects" : "accepts"} ${name}`);
    checksums.set(name, checksum);
  }
  return checksums;
}

/** Throws if a parser's checksum of some text is not one that more than half of all the parsers gave. */
export function requireAgreement(own, all) {
  for (const [name, checksum] of own) {
    const given = all.map((checksums) => checksums.get(name));
    if (given.filter((other) => other === checksum).length * 2 > given.length) continue;
    throw new Error(`gives the checksum ${checksum} for ${name}, where the contestants gave ${given.join(", ")}`);
  }
}
