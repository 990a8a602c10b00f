import * as path from "node:path";

// This file runs from out/scripts.
export const extension = path.resolve(__dirname, "..", "..");
export const repository = path.resolve(extension, "..", "..");
export const artifacts = path.join(repository, "artifacts");
export const vsix = path.join(artifacts, "promptgen.vsix");
