import { test } from "uvu";
import { requireSameAsReference } from "./reference/seeds.js";

test("the parsers and traces of random scan grammars do what a naive canonical LR(1) parser does", () => {
  requireSameAsReference(1, 40);
});

test.run();
