// What each procedure may do with `PCB`. It is a parameter, so only a procedure that names it can obtain it.
//
// The tests here are made on the raw text, strings and comments included. Each is sufficient, and none is necessary:
// code that fails one only makes the parser a little slower.
import { actionsOf, type Action, type Grammar } from "../../lower/grammar.ts";

export interface ControlUse {
  /** It has PCB as a parameter. */
  readonly named: boolean;
  /** It may read or move the position. */
  readonly position: boolean;
  /** It may move the position. */
  readonly moves: boolean;
  /** It may read where its rule starts and ends, or locate what lies between. */
  readonly span: boolean;
  /** It may read the reduction token. */
  readonly token: boolean;
  /** It may call `fail`, and catch what that throws. */
  readonly fails: boolean;
}

const NAME = /\bPCB\b/;
/** Code that can run later, or reach PCB without spelling its name. A name can be spelled with `\u`. */
const INDIRECT = /=>|\b(?:function|class|eval|arguments)\b|\\u/;
/** After the parameters of a method come its body, its type or a comment. */
const END_OF_PARAMETERS = /\)[^!-~]*[{:/]/;

/** These hold a number or a string. */
const PRIMITIVE = /(?:text|offset|line|column|start|end)(?![\w$\x80-\uffff])/;
const METHOD_CALL = /(?:fail|locate)\(/;
/** These hold what the user gave. Called, even as `(PCB.context)()`, that would get PCB as `this`. */
const NOT_CALLED = /(?:context|reductionToken)[\s)!]*(?:[.[,;=}]|\?\.\w|$)/;
const MENTION_THAT_MAY_KEEP = new RegExp(
  `${NAME.source}(?!\\.(?:${PRIMITIVE.source}|${METHOD_CALL.source}|${NOT_CALLED.source}))`,
);

/** Whether PCB may be used by other code than this, or after this has returned. */
function mayKeep(text: string): boolean {
  const brace = text.indexOf("{");
  const mayHaveMethod = brace >= 0 && END_OF_PARAMETERS.test(text.slice(brace));
  return NAME.test(text) && (INDIRECT.test(text) || mayHaveMethod || MENTION_THAT_MAY_KEEP.test(text));
}

/** Once one procedure may keep PCB, all may do anything with it. `traditional engine` takes that for granted. */
export function findControlUses(grammar: Grammar): Map<Action, ControlUse> {
  const { settings } = grammar;
  const actions = actionsOf(grammar);
  const isKept = actions.some(({ procedure: { code } }) =>
    settings["traditional engine"] ? NAME.test(code.text) : mayKeep(code.text),
  );
  const useIn = (text: string): ControlUse => {
    const uses = (...members: string[]): boolean => isKept || members.some((member) => text.includes(`PCB.${member}`));
    return {
      named: NAME.test(text),
      position: uses("offset", "line", "column", "fail"),
      moves: uses("offset"),
      span: uses("start", "end", "locate", "fail"),
      token: uses("reductionToken"),
      fails: uses("fail"),
    };
  };
  return new Map(actions.map((action) => [action, useIn(action.procedure.code.text)]));
}
