import { deepEqual, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { OnigScanner, OnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, Registry, parseRawGrammar } from "vscode-textmate";
import { extension } from "../scripts/places";

interface Manifest {
  contributes: { languages: { id: string; extensions: string[] }[]; grammars: { scopeName: string; path: string }[] };
}

const { contributes } = JSON.parse(readFileSync(path.join(extension, "package.json"), "utf8")) as Manifest;
const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: (scope) => {
    const file = path.join(extension, contributes.grammars.find((grammar) => grammar.scopeName === scope)?.path ?? "");
    return Promise.resolve(parseRawGrammar(readFileSync(file, "utf8"), file));
  },
});

/** Each token that has a colour, as its text and the first word of its innermost scope. */
async function colours(language: string, ...lines: string[]): Promise<string[]> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  ok(grammar);
  let state = INITIAL;
  return lines.flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map((token) => ({ text: line.slice(token.startIndex, token.endIndex).trim(), scope: token.scopes.at(-1)?.split(".")[0] ?? "" }))
      .filter(({ text, scope }) => text !== "" && scope !== "source" && scope !== "meta")
      .map(({ text, scope }) => `${text} ${scope}`);
  });
}

test("the extension has .mg, .mgx and .m6r, and leaves .md to Markdown", () => {
  deepEqual(
    contributes.languages.flatMap((language) => language.extensions),
    [".mg", ".mgx", ".m6r"],
  );
});

test("front matter is only at the top", async () => {
  deepEqual(await colours("margarita", "---", "model: if", "---", "---", "key: x"), ["--- punctuation", "model entity", "--- punctuation"]);
});

test("a Margarita statement has keywords, values and constants", async () => {
  deepEqual(await colours("margarita", "for i in range(3):", "  if a == 'in' or None:"), [
    ...["for keyword", "i variable", "in keyword", "range entity", "3 constant"],
    ...["if keyword", "a variable", "== keyword", "' string", "in string", "' string", "or keyword", "None constant"],
  ]);
});

test("a block is text but for its values and comments, and ends only at a line that is its closer", async () => {
  deepEqual(await colours("margarita", "<<", "if a >> b ${user.name} ${ x }", "// note", ">>", "break"), [
    ...["<< keyword", "if a >> b string", "${ punctuation", "user.name variable", "} punctuation", "${ x } string"],
    ...["// note comment", ">> keyword", "break keyword"],
  ]);
});

test("a block of one line ends there", async () => {
  deepEqual(await colours("margarita", "<< it's >>", "@User"), ["<< keyword", "it's string", ">> keyword", "@User keyword"]);
});

test("fenced code in a block has no comments", async () => {
  deepEqual(await colours("margarita", "<<", "```js", "// kept", "```", ">>"), [
    "<< keyword",
    "``` string",
    "js string",
    "// kept string",
    "``` string",
    ">> keyword",
  ]);
});

test("an include has a path and arguments", async () => {
  deepEqual(await colours("margarita", "[[ parts/tone level=${n} ]]"), [
    ...["[[ keyword", "parts/tone string", "level variable", "${ punctuation", "n variable", "} punctuation", "]] keyword"],
  ]);
});

test("a script has effects, and a log's words are text", async () => {
  deepEqual(await colours("margarita", "@await-all", "  @effect run => a", "@effect log it's in", "@memory clear", "from a import b"), [
    ...["@await-all keyword", "@effect keyword", "run support", "=> keyword", "a variable"],
    ...["@effect keyword", "log support", "it's in string", "@memory keyword", "clear support", "from keyword", "import keyword"],
  ]);
});

test("a string that is never closed ends with its line", async () => {
  deepEqual(await colours("margarita", 'if "open', "else:"), ["if keyword", '" string', "open string", "else keyword"]);
});

test("a Metaphor keyword starts its line and has a space after its colon", async () => {
  deepEqual(await colours("metaphor", "# note", "role: {{ who }} now", "    Action:x and Role: y", "    Embed: $files", "Include: a.m6r"), [
    ...["# note comment", "role: keyword", "{{ punctuation", "who variable", "}} punctuation", "now markup"],
    ...["Embed: keyword", "$files variable", "Include: keyword", "a.m6r string"],
  ]);
});

test("fenced code in Metaphor has no keywords or comments", async () => {
  deepEqual(await colours("metaphor", "    ```", "    # kept", "    Role: x", "    ```", "Action:"), [
    ...["``` markup", "# kept markup", "Role: x markup", "``` markup", "Action: keyword"],
  ]);
});
