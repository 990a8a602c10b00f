import * as vscode from "vscode";
import { LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { PreviewPanel } from "./preview";
import type { Preview } from "./protocol";
import { chooseServer, dotnetAt } from "./server";

const previewCommand = "promptgen.showPreview";

// The server knows which of these are prompts, and says nothing of the rest.
const documents = [
  ...["margarita", "metaphor", "markdown", "plaintext", "yaml", "json"].map((language) => ({ scheme: "file", language })),
  { scheme: "file", pattern: "**/*.{md,txt,mld,meld,liquid,prompty,jinja,jinja2,j2,erb}" },
  { scheme: "file", pattern: "**/prompts/**" },
];

let client: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("PromptGen");
  const preview = new PreviewPanel(context.extensionUri, async (file, example) => {
    const textDocument = { uri: file.toString() };
    return (await client?.sendRequest<Preview | null>("promptgen/preview", { textDocument, example })) ?? null;
  });

  // One start follows another, so that two servers never run.
  let starting = Promise.resolve();
  const restart = () => (starting = starting.then(() => start(context, output, preview)));
  context.subscriptions.push(
    output,
    preview,
    vscode.commands.registerCommand("promptgen.restart", restart),
    vscode.commands.registerCommand(previewCommand, async (file?: string | vscode.Uri) => {
      await starting;
      showPreview(preview, typeof file === "string" ? vscode.Uri.parse(file) : file);
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => (change.affectsConfiguration("promptgen") ? restart() : undefined)),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;

  // One that never started, or has crashed, cannot be stopped.
  await running?.dispose().catch(() => undefined);
}

async function start(context: vscode.ExtensionContext, output: vscode.OutputChannel, preview: PreviewPanel): Promise<void> {
  await deactivate();

  // Reading a project runs MSBuild. A window with no folder counts as trusted, whatever file it opens.
  const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath);
  if (!vscode.workspace.isTrusted || folders.length === 0) {
    return;
  }

  const command = vscode.workspace.getConfiguration("promptgen").get("dotnetPath", "dotnet");
  const dotnet = dotnetAt(command);
  if ((await dotnet(["--list-runtimes"], context.extensionPath).catch(() => undefined)) === undefined) {
    void vscode.window.showErrorMessage(`PromptGen cannot run '${command}'. Install the .NET SDK, or set promptgen.dotnetPath.`);
    return;
  }

  const { args, cwd, warning } = await chooseServer(folders, context.asAbsolutePath("dist/server/PromptGen.Cli.dll"), dotnet);
  if (warning !== undefined) {
    void vscode.window.showWarningMessage(warning);
  }

  output.appendLine(`Starting: ${command} ${args.join(" ")}`);
  client = new LanguageClient(
    "promptgen",
    "PromptGen",
    { command, args, options: { cwd, env: { ...process.env, DOTNET_NOLOGO: "true" } } },
    {
      documentSelector: documents,
      initializationOptions: { previewCommand },
      outputChannel: output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
  client.onNotification("promptgen/compiled", () => void preview.refresh());

  // The client library tells the user why it could not start.
  await client.start().catch(() => undefined);
}

function showPreview(preview: PreviewPanel, file = vscode.window.activeTextEditor?.document.uri): void {
  if (client?.isRunning() !== true) {
    const cure = vscode.workspace.isTrusted ? "Open the project's folder, or see the PromptGen output." : "Trust the workspace first.";
    void vscode.window.showWarningMessage(`PromptGen's server is not running. ${cure}`);
  } else if (file === undefined) {
    void vscode.window.showWarningMessage("Open a prompt first.");
  } else {
    preview.show(file);
  }
}
