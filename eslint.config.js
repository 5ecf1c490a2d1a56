import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder of src/ may import only from those before it. */
const LAYERS =
  "support diagnostics syntax scanner resolve lower lalr interpret machine emit check explain inspect".split(" ");

function forbid(files, patterns, ignores = []) {
  return { files, ignores, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const upward = (...folders) => ({
  regex: `(^|/)\\.\\./(${folders.join("|")})[/.]`,
  message: "Imports run one way: see docs/architecture.md.",
});
const portable = {
  regex: "^(?!get-east-asian-width$)[a-z@]",
  message: "This code runs in a browser too. It may use only the small packages that eslint.config.js names.",
};
const aboveSource = upward("stage0", "stage1", "bootstrap", "test");

export default typescript.config(
  { ignores: ["**/dist/", "**/build/", "**/generated/"] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.{js,mjs,cjs}", "grammar/**", "test/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { rules: { eqeqeq: "error", "no-control-regex": "off" } },
  {
    // In one file stand the lines of several parsers, and holes whose code assigns to variables.
    files: ["src/emit/typescript/runtime/**"],
    rules: { "prefer-const": "off", "no-useless-assignment": "off" },
  },
  {
    files: ["src/**", "stage0/**", "stage1/{reader,library}/**"],
    rules: { "no-console": "error", "no-restricted-globals": ["error", "process", "Buffer"] },
  },
  forbid(["src/*.ts"], [portable, aboveSource]),
  LAYERS.map((layer, index) =>
    forbid([`src/${layer}/**`], [portable, aboveSource, upward("pipeline", ...LAYERS.slice(index + 1))]),
  ),
  forbid(["stage0/**"], [portable, upward("stage1", "bootstrap", "test")]),
  forbid(
    ["stage1/reader/**"],
    [portable, upward("stage0", "bootstrap", "test", "library", "cli", "explorer", "language-server")],
  ),
  forbid(
    ["stage1/library/**"],
    [portable, upward("stage0", "bootstrap", "test", "cli", "explorer", "language-server")],
  ),
  forbid(["stage1/{cli,language-server}/**"], [upward("stage0", "bootstrap", "test")]),
  forbid(
    ["stage1/explorer/**"],
    [upward("stage0", "bootstrap", "test", "cli", "language-server"), { regex: "^node:" }],
  ),
);
