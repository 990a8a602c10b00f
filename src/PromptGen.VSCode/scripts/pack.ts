import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import * as path from "node:path";
import { artifacts, extension, repository, vsix } from "./places";

const dist = path.join(extension, "dist");

function addServer(): void {
  const project = path.join(repository, "src", "PromptGen.Cli");
  const options = ["--nologo", "-v:q", "-p:PublishDocumentationFile=false", "-p:PublishReferencesDocumentationFiles=false"];
  execFileSync("dotnet", ["publish", project, "-o", path.join(dist, "server"), ...options], { stdio: "inherit" });
  cpSync(path.join(repository, "THIRD-PARTY-NOTICES.md"), path.join(dist, "THIRD-PARTY-NOTICES.md"));
  for (const library of readdirSync(path.join(dist, "server")).filter((name) => /^(?!PromptGen).*\.dll$/.test(name))) {
    const name = path.basename(library, ".dll");
    cpSync(path.join(repository, "packaging", "licenses", name), path.join(dist, "licenses", name), { recursive: true });
  }
}

function addScripts(): void {
  const shared = { absWorkingDir: extension, bundle: true, minify: true };
  buildSync({ ...shared, entryPoints: ["page/preview.ts"], outdir: "dist/page" });
  const { metafile } = buildSync({
    ...shared,
    entryPoints: ["src/extension.ts"],
    outdir: "dist",
    platform: "node",
    external: ["vscode"],
    metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  new Set(packages).forEach(addLicence);
}

function addLicence(folder: string): void {
  const licence = readdirSync(path.join(extension, folder)).find((name) => /^licen[cs]e/i.test(name));
  if (licence === undefined) {
    throw new Error(`${folder} has no licence file.`);
  }

  cpSync(path.join(extension, folder, licence), path.join(dist, "licenses", path.basename(folder), "LICENSE.txt"));
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(artifacts, { recursive: true });
addServer();
addScripts();
void createVSIX({ cwd: extension, packagePath: vsix, dependencies: false, allowMissingRepository: true, skipLicense: true });
