import { deepEqual, equal, match } from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test, type TestContext } from "node:test";
import { extension, repository } from "../scripts/places";
import { chooseServer } from "../src/server";

const withTool = '{ "isRoot": true, "tools": { "promptgen.cli": { "commands": ["promptgen"] } } }';
const carried = ["carried.dll", "lsp"];

/** The folder `app` of a new repository with these files. */
function workspace(context: TestContext, files: Record<string, string>): string {
  const root = mkdtempSync(path.join(tmpdir(), "promptgen-"));
  context.after(() => {
    rmSync(root, { recursive: true });
  });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  }

  return path.join(root, "app");
}

test("the workspace's own tool comes first, also from a folder above", async (context) => {
  const folder = workspace(context, { ".config/dotnet-tools.json": withTool });

  const server = await chooseServer([folder], "carried.dll", () => Promise.resolve("Commands:\n  check\n  lsp  Serves"));

  deepEqual(server, { args: ["tool", "run", "promptgen", "--", "lsp"], cwd: folder });
});

test("a tool above the root manifest is not the workspace's", async (context) => {
  const folder = workspace(context, { "dotnet-tools.json": withTool, "app/dotnet-tools.json": '{ "isRoot": true }' });

  deepEqual(await chooseServer([folder], "carried.dll", () => Promise.resolve("  lsp")), { args: carried, cwd: folder });
});

test("a tool that is not restored, or is too old, gives way with the cure", async (context) => {
  const folder = workspace(context, { "app/dotnet-tools.json": withTool });

  const missing = await chooseServer([folder], "carried.dll", () => Promise.reject(new Error()));
  const old = await chooseServer([folder], "carried.dll", () => Promise.resolve("Commands:\n  check"));

  deepEqual([missing.args, old.args], [carried, carried]);
  match(missing.warning ?? "", /dotnet tool restore/);
  match(old.warning ?? "", /dotnet tool update/);
});

test("the extension has the version of the server that it carries", () => {
  const { version } = JSON.parse(readFileSync(path.join(extension, "package.json"), "utf8")) as { version: string };

  equal(version, /<Version>(.*?)</.exec(readFileSync(path.join(repository, "Directory.Build.props"), "utf8"))?.[1]);
});
