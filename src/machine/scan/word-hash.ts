// "keyword look-up" in C: a perfect hash of the keywords that are short words of ASCII, by "hash and displace" (Belazzougui,
// Botelho and Dietzfelbinger). A word's two halves are read as numbers, and each is multiplied by a factor. The top bits of
// the sum are a place, and those below them a bucket, whose shift changes the place so that no two keywords share one.
import { isWord, type Lexicon } from "../../scanner/lexicon.ts";
import { listCodes } from "../../support/code-set.ts";
import { groupBy, range } from "../../support/collections.ts";

/** In bytes. A shorter spelling is padded with zeros. */
const SPELLING = 16;
const CASE_BIT = 0x20;
/** After so many pairs of factors the table is doubled, but only so often. */
const TRIES = 16;
const DOUBLINGS = 2;

interface WordHash {
  readonly factors: readonly [front: bigint, back: bigint];
  /** There are as many buckets as places. */
  readonly placeBits: number;
  /** By bucket. */
  readonly shifts: readonly number[];
  /** By place: a keyword or 0, and its spelling. */
  readonly keywords: readonly number[];
  readonly spellings: readonly number[];
  /** Is set in each byte of a word first. It makes capitals small if case is ignored, and makes no two other words alike. */
  readonly caseBit: number;
  /** Some keyword can be spelled with a character beyond ASCII, as when case is ignored. The hash does not find that. */
  readonly hasWide: boolean;
}

interface Entry {
  readonly keyword: number;
  readonly bytes: readonly number[];
  readonly halves: readonly bigint[];
}

type Layout = Pick<WordHash, "factors" | "placeBits">;

/** The fullest buckets are placed first. Nothing comes back if one does not fit. */
function place(entries: readonly Entry[], { factors, placeBits }: Layout) {
  const hashed = entries.map((entry) => {
    const hash = BigInt.asUintN(64, entry.halves[0] * factors[0] + entry.halves[1] * factors[1]);
    const bits = Number(hash >> BigInt(64 - 2 * placeBits));
    return { entry, home: Math.floor(bits / 2 ** placeBits), bucket: bits % 2 ** placeBits };
  });
  const places = range(2 ** placeBits);
  const placed: (Entry | undefined)[] = places.map(() => undefined);
  const shifts = range(2 ** placeBits).fill(0);
  for (const [bucket, own] of [...groupBy(hashed, ({ bucket }) => bucket)].sort(
    ([, a], [, b]) => b.length - a.length,
  )) {
    if (new Set(own.map(({ home }) => home)).size < own.length) return undefined;
    shifts[bucket] = places.findIndex((shift) => own.every(({ home }) => !placed[home ^ shift]));
    if (shifts[bucket] < 0) return undefined;
    for (const { entry, home } of own) placed[home ^ shifts[bucket]] = entry;
  }
  return { placed, shifts };
}

/** Nothing if there is no such keyword, or if very many differ only in the last bytes of their halves, which reach few bits. */
export function buildWordHash(lexicon: Lexicon): WordHash | undefined {
  const words = [...lexicon.keywords].flatMap(([keyword, word]) =>
    isWord(lexicon, keyword)
      ? { keyword, codes: word.map((own) => own.flatMap((id) => listCodes(lexicon.classCodes[id]))) }
      : [],
  );
  const someLetter = (test: (codes: number[]) => boolean): boolean => words.some(({ codes }) => codes.some(test));
  const caseBit = someLetter((codes) => codes.length > 1) ? CASE_BIT : 0;
  const entries = words.flatMap(({ keyword, codes }): Entry | [] => {
    const bytes = codes.map((own) => Math.min(...own) | caseBit);
    if (bytes.length > SPELLING || bytes.some((byte) => byte > 127)) return [];
    const numberAt = (start: number): bigint =>
      bytes.slice(start, start + 8).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    return { keyword, bytes, halves: [numberAt(0), numberAt(8)] };
  });
  if (entries.length === 0) return undefined;

  // Knuth's linear congruential generator, so that the output is always the same.
  let seed = 1n;
  const nextFactor = (): bigint => (seed = BigInt.asUintN(64, seed * 6364136223846793005n + 1442695040888963407n)) | 1n;
  for (let tries = 0; tries < TRIES * (DOUBLINGS + 1); tries++) {
    const placeBits = Math.ceil(Math.log2(1.25 * entries.length)) + Math.floor(tries / TRIES);
    const layout = { factors: [nextFactor(), nextFactor()] as const, placeBits };
    const { placed, shifts } = place(entries, layout) ?? {};
    if (!placed || !shifts) continue;
    return {
      ...layout,
      shifts,
      keywords: placed.map((entry) => entry?.keyword ?? 0),
      spellings: placed.flatMap((entry) => range(SPELLING).map((index) => entry?.bytes[index] ?? 0)),
      caseBit,
      hasWide: someLetter((codes) => codes.some((code) => code > 127)),
    };
  }
  return undefined;
}
