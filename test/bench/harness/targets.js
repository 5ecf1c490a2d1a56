import { quantile } from "./contest.js";
import { names } from "./filters.js";

const speed = (suite, subject, rivals, must, aim) => ({
  suite,
  subject,
  rivals,
  compare: (own, others) => own.median / Math.max(...others.map(({ median }) => median)),
  unit: "×",
  must,
  aim,
});

const limit = (target) => ({ rivals: [], atMost: true, ...target });
const ratio = (own, [other]) => own.median / other.median;
/** For a ratio near its bound. The samples of one round are taken back to back, so a slow spell mostly meets both. */
function ratioByRound(own, [other]) {
  const ratios = own.samples.map((sample, round) => sample / other.samples[round]);
  return quantile(ratios, 0.5);
}
const stateRatio = (own, [other]) => own.states / other.states;
const excess = (own, [other]) => own.median - other.median;

const on = (workloads, target) => ({ ...target, workloads });
const c11 = (rest) => on(["c11"], limit({ suite: "c", subject: "scan", ...rest }));
const generator = (workload, rest) => on([workload], limit({ suite: "generator", subject: "anagram", ...rest }));
const tenfold = (id, rest) => limit({ suite: "scaling", subject: `${id}-tenfold`, rivals: [id], ...rest });

const ENGINES = ["direct", "tables", "event-driven", "scan", "scan-tables"];

/** A target applies to each contest of its suite, and of its workloads if it lists any, that measured all it names. */
const TARGETS = [
  on(["json", "statements", "csv"], speed("c", "scan", ["re2c-lemon"], 1.2, 2)),
  speed("c", "scan", ["hand-written"], 0.8, 1.1),
  on(["c11", "sql"], speed("c", "scan", ["re2c-lemon"], 1.1, 1.5)),
  c11({ compare: (own) => own.compileSeconds, unit: "s to compile", must: 10, aim: 3 }),
  c11({ compare: (own) => own.codeBytes / 1000, unit: "KB", must: 100, aim: 50 }),
  speed("typescript", "scan", ["hand-written"], 0.9, 1.2),
  speed("trees-c", "scan", ["tree-sitter"], 15, 40),
  speed("trees-typescript", "scan", ["lezer"], 4, 10),
  {
    ...speed("first-parse", "scan", ["peggy", "chevrotain"], 1.5, 3),
    compare: (own, others) => Math.min(...others.map(({ median }) => median)) / own.median,
  },
  on(["json", "csv"], speed("c", "direct", ["flex-bison"], 2.5, 4)),
  speed("c", "direct", ["re2c-lemon"], 1.1, 1.5),
  speed("c", "direct", ["hand-written"], 0.7, 1),
  speed("c", "tables", ["flex-bison"], 1, 2),
  ...["get-input-direct", "get-input-tables", "event-driven"].map((id) => speed("c", id, ["tables"], 0.4, 0.7)),
  ...["typescript", "large-heap"].flatMap((suite) => [
    on(["json"], speed(suite, "anagram", ["peggy", "chevrotain"], 4, 8)),
    speed(suite, "anagram", ["hand-written"], 0.5, 0.9),
  ]),
  // The time with repair over that without, from the speeds.
  ...[
    ["c", "scan"],
    ["c", "scan-tables"],
    ["typescript", "scan"],
  ].map(([suite, id]) =>
    limit({
      suite,
      subject: `${id}-repair`,
      rivals: [id],
      compare: (own, [other]) => ratioByRound(other, [own]),
      unit: "×",
      must: 1.2,
    }),
  ),
  generator("sql-build", { rivals: ["bison"], compare: ratio, unit: "×", must: 2, aim: 1 }),
  ...["anagram", "anagram-scan"].map((subject) =>
    generator("sql-build", { subject, compare: (own) => own.peakBytes / 2 ** 20, unit: "MiB", must: 300 }),
  ),
  generator("sql-build", { subject: "anagram-scan", rivals: ["bison-ielr"], compare: ratio, unit: "×", must: 2 }),
  generator("sql-build", {
    subject: "anagram-scan",
    rivals: ["bison-ielr"],
    compare: stateRatio,
    unit: "× states",
    must: 1.2,
  }),
  generator("start-up", { rivals: ["node"], compare: excess, unit: "ms more", must: 100, aim: 50 }),
  ...["anagram", "anagram-characters"].map((subject) =>
    generator("sql-compile", { subject, compare: (own) => own.median, unit: "s", must: 30 }),
  ),
  ...ENGINES.map((id) => tenfold(id, { compare: ratioByRound, unit: "×", must: 11 })),
  // Linear is 10 and quadratic 100. These inputs are small, so how far V8 has got with compiling shows.
  ...ENGINES.map((id) => tenfold(id, { suite: "hostile", compare: ratioByRound, unit: "×", must: 30 })),
  // The memory of a process varies by this much from run to run, with where its libraries are mapped.
  tenfold("stream", { compare: excess, unit: "KiB more", must: 256 }),
];

export const judge = (contests) => TARGETS.flatMap((target) => contests.flatMap((contest) => apply(target, contest)));

function apply({ suite, workloads, subject, rivals, compare, unit, atMost = false, must, aim }, contest) {
  if (contest.suite !== suite || (workloads && !workloads.some((word) => names(word, contest.workload)))) return [];
  const results = [subject, ...rivals].map((wanted) => contest.results.find(({ id }) => id === wanted));
  if (results.some((result) => result?.median === undefined)) return [];

  const [own, ...others] = results;
  const value = compare(own, others);
  const against = others.map(({ label }) => label).join(" and ");
  const verdict = (bound) =>
    bound === undefined ? undefined : { bound, met: atMost ? value <= bound : value >= bound };
  return [
    {
      contest: contest.title,
      subject: own.label,
      against,
      value,
      unit,
      atMost,
      must: verdict(must),
      aim: verdict(aim),
    },
  ];
}
