import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Page } from "playwright-core";
import { artifacts, vsix } from "./places";

const release = "code-server@4.100.3";
const home = path.join(artifacts, "code-server");
const editor = path.join(home, "package", "lib", "vscode");

function run(folder: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** code-server is VS Code itself, with its window in a browser. */
function install(): void {
  const done = path.join(home, release);
  if (existsSync(done)) {
    return;
  }

  mkdirSync(home, { recursive: true });
  run(home, "tar", "xzf", run(home, "npm", "pack", "--silent", release).trim());
  run(editor, "npm", "install", "--ignore-scripts", "--omit=dev");
  const headers = path.dirname(path.dirname(process.execPath));
  run(editor, "env", `npm_config_nodedir=${headers}`, "npm", "rebuild", "--ignore-scripts=false", "native-watchdog", "@vscode/spdlog");
  writeFileSync(done, "");
}

/** Starts VS Code with the packed extension and no other, opens a folder in it, and stops it all afterwards. */
export async function inVSCode(state: string, folder: string, use: (page: Page) => Promise<void>): Promise<void> {
  install();
  const extensions = path.join(state, "extensions");
  mkdirSync(extensions, { recursive: true });
  run(state, "unzip", "-q", vsix);
  renameSync(path.join(state, "extension"), path.join(extensions, "promptgen.promptgen"));

  const places = ["--extensions-dir", extensions, "--server-data-dir", path.join(state, "data")];
  const options = ["--host", "127.0.0.1", "--port", "0", "--without-connection-token", "--telemetry-level", "off", ...places];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  const server = spawn("node", ["out/server-main.js", ...options], {
    cwd: editor,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const port = await portOf(server.stdout);
    const args = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1"];
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args });
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme: "light" });
      page.setDefaultTimeout(120_000);
      await page.goto(`http://127.0.0.1:${port}/?folder=${encodeURIComponent(folder)}`);
      await use(page);
    } finally {
      await browser.close();
    }
  } finally {
    // Its group holds the extension host and the language server too.
    if (server.pid !== undefined && server.exitCode === null) {
      process.kill(-server.pid);
      await once(server, "exit");
    }
  }
}

async function portOf(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(output)) {
    const port = /listening on (\d+)/.exec(line)?.[1];
    if (port !== undefined) {
      output.resume();
      return port;
    }
  }

  throw new Error("VS Code did not start.");
}
