import * as path from "node:path";
import * as vscode from "vscode";
import type { Choice, Preview, Showing } from "./protocol";

type Ask = (file: vscode.Uri, example: string | undefined) => Promise<Preview | null>;

/** The one panel beside the editor. It follows the active prompt, and stays on it while other files are active. */
export class PreviewPanel implements vscode.Disposable {
  private readonly following = vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor?.document.uri));
  private readonly examples = new Map<string, string>();
  private panel: vscode.WebviewPanel | undefined;
  private file: vscode.Uri | undefined;

  constructor(
    private readonly root: vscode.Uri,
    private readonly ask: Ask,
  ) {}

  show(file: vscode.Uri): void {
    this.file = file;
    if (this.panel === undefined) {
      this.panel = this.create();
    } else {
      this.panel.reveal(undefined, true);
      void this.refresh();
    }
  }

  async refresh(): Promise<void> {
    const file = this.file;
    const preview = file === undefined ? undefined : await this.previewOf(file);
    if (this.panel !== undefined && preview !== undefined && file !== undefined && file === this.file) {
      const showing: Showing = { file: file.toString(), preview };
      this.panel.title = `Preview ${path.basename(file.fsPath)}`;
      await this.panel.webview.postMessage(showing);
    }
  }

  dispose(): void {
    this.following.dispose();
    this.panel?.dispose();
  }

  // An edit cancels the request, and the server then asks for another.
  private async previewOf(file: vscode.Uri): Promise<Preview | null | undefined> {
    return this.panel?.visible === true ? this.ask(file, this.examples.get(file.toString())).catch(() => undefined) : undefined;
  }

  private async follow(file: vscode.Uri | undefined): Promise<void> {
    if (file !== undefined && (await this.previewOf(file))) {
      this.file = file;
      await this.refresh();
    }
  }

  private create(): vscode.WebviewPanel {
    const script = vscode.Uri.joinPath(this.root, "dist", "page");
    const style = vscode.Uri.joinPath(this.root, "page");
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("promptgen.preview", "Preview", place, {
      enableScripts: true,
      localResourceRoots: [script, style],
    });
    const { webview } = panel;
    const addressOf = (folder: vscode.Uri, name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();

    // The page is fixed. A prompt's text reaches it only as data.
    webview.html = `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
          <link rel="stylesheet" href="${addressOf(style, "preview.css")}">
        </head>
        <body>
          <header><h1 id="title"></h1><select id="example" aria-label="Values" hidden></select><span id="tokens"></span></header>
          <p id="problem" role="status" hidden></p>
          <main id="messages"></main>
          <script src="${addressOf(script, "preview.js")}"></script>
        </body>
      </html>`;
    webview.onDidReceiveMessage(({ example }: Choice) => {
      if (example !== undefined && this.file !== undefined) {
        this.examples.set(this.file.toString(), example);
      }

      return this.refresh();
    });
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }
}
