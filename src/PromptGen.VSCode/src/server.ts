import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import * as path from "node:path";
import { promisify } from "node:util";

export interface Server {
  args: string[];
  cwd: string | undefined;
  /** Why the workspace's own tool is not used, where it has one. */
  warning?: string;
}

/** Runs dotnet in a folder, and gives its output. It rejects if that fails. */
export type Dotnet = (args: string[], cwd: string) => Promise<string>;

const localTool = ["tool", "run", "promptgen", "--"];

export function dotnetAt(program: string): Dotnet {
  return async (args, cwd) => (await promisify(execFile)(program, args, { cwd, timeout: 60_000 })).stdout;
}

/** The workspace's own tool has the version of its build, so it comes before the server that the extension carries. */
export async function chooseServer(folders: string[], carried: string, dotnet: Dotnet): Promise<Server> {
  const fallback = { args: [carried, "lsp"], cwd: folders[0] };
  for (const folder of folders) {
    if (await listsTool(folder)) {
      const help = await dotnet([...localTool, "--help"], folder).catch(() => undefined);
      if (help !== undefined && /^\s+lsp\b/m.test(help)) {
        return { args: [...localTool, "lsp"], cwd: folder };
      }

      const cure = help === undefined ? "Run 'dotnet tool restore'" : "It has no language server. Run 'dotnet tool update PromptGen.Cli'";
      const problem = "The workspace's promptgen tool cannot be used, so errors come from the extension's version.";
      return { ...fallback, warning: `${problem} ${cure}, and then 'PromptGen: Restart Server'.` };
    }
  }

  return fallback;
}

async function listsTool(folder: string): Promise<boolean> {
  const manifests = [path.join(folder, ".config", "dotnet-tools.json"), path.join(folder, "dotnet-tools.json")];
  const texts = await Promise.all(manifests.map((manifest) => readFile(manifest, "utf8").catch(() => "")));
  if (texts.some((text) => /"promptgen\.cli"/i.test(text))) {
    return true;
  }

  const above = path.dirname(folder);
  const isRoot = above === folder || texts.some((text) => /"isRoot"\s*:\s*true/.test(text));
  return !isRoot && listsTool(above);
}
