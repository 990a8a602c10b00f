import { equal } from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import type { Page } from "playwright-core";
import { artifacts } from "./places";
import { sample } from "./sample";
import { inVSCode } from "./workbench";

const pictures = path.join(artifacts, "screenshots");

/** Does what a user would, and waits for what they should then see. Each step leaves a picture. */
async function walkThrough(page: Page, folder: string): Promise<void> {
  const { keyboard } = page;
  const preview = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  const squiggle = page.locator(".squiggly-error");
  const lines = page.locator(".editor-instance .view-lines").first();

  async function picture(name: string): Promise<void> {
    // Colours and lenses come a moment after the text.
    await page.waitForTimeout(1500);
    await page.screenshot({ path: path.join(pictures, `${name}.png`) });
  }

  async function step(name: string, act: () => Promise<void>): Promise<void> {
    try {
      await act();
      console.log(`ok: ${name}`);
    } finally {
      await picture(name);
    }
  }

  async function pick(typed: string, shown: string): Promise<void> {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(typed);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: shown }).first().click();
  }

  async function open(...names: string[]): Promise<void> {
    for (const name of names) {
      await page.locator(`.explorer-folders-view .monaco-list-row[aria-label^="${name}"]`).dblclick();
    }

    await page.locator(".tab.active", { hasText: names.at(-1) ?? "" }).waitFor();
  }

  async function goTo(line: number, column: number): Promise<void> {
    await pick(`:${line}:${column}`, "Go to line");
  }

  await step("untrusted", async () => {
    await page.getByRole("button", { name: /No, I don't trust/ }).click();
    await page.locator('.explorer-folders-view .monaco-list-row[aria-label^="prompts"]').click();
    await open("title.mgx");
    await pick(">PromptGen: Open Preview", "Open Preview to the Side");
    await page.locator(".notification-toast", { hasText: "Trust the workspace first" }).waitFor();
    equal(await page.locator(".codelens-decoration").count(), 0);
  });

  await step("trusted", async () => {
    await pick(">Workspaces: Manage Workspace Trust", "Manage Workspace Trust");
    await page
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await page.getByText("You trust this folder").waitFor();
    await pick(">View: Close All Editors", "Close All Editors");
    await pick(">Notifications: Clear All", "Clear All Notifications");
    await open("reply.md");
    await page.locator(".codelens-decoration", { hasText: /Shop.Prompts.ReplyPrompt.*200.tokens/ }).waitFor();
  });

  await step("preview", async () => {
    await page.locator(".codelens-decoration a", { hasText: "Preview" }).click();
    await preview.getByText("- <b>two</b> cups").waitFor();
    equal(await preview.locator("b").count(), 0);
  });

  await step("squiggle", async () => {
    await lines.click();
    await goTo(20, 1);
    await keyboard.type("Thank {{ custmer }}");
    await squiggle.waitFor();
    await preview.getByText("Did you mean 'customer'?").waitFor();
  });

  await step("fix", async () => {
    await goTo(20, 12);
    await keyboard.press("Control+.");
    await page.locator(".action-widget", { hasText: "Change to 'customer'" }).waitFor();
    await picture("fix offered");
    await keyboard.press("Enter");
    await squiggle.waitFor({ state: "detached" });
    await preview.getByText("Thank Kim").waitFor();
  });

  await step("completion", async () => {
    await keyboard.press("Control+End");
    await keyboard.type(" for {{ count($");
    await page.locator(".suggest-widget .monaco-list-row", { hasText: "orders" }).waitFor();
  });

  await step("completed", async () => {
    await keyboard.type("or");
    await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "orders" }).waitFor();
    await keyboard.press("Tab");
    await keyboard.type(") }} orders.");
    await preview.getByText("Thank Kim for 2 orders.").waitFor();
  });

  await step("hover", async () => {
    await goTo(16, 6);
    await pick(">Show or Focus Hover", "Show or Focus Hover");
    await page.locator(".monaco-hover", { hasText: /ReplyPrompt.Customer.*Who wrote to us/s }).waitFor();
  });

  await step("rename", async () => {
    await keyboard.press("Escape");
    await keyboard.press("F2");
    await page.locator(".rename-box input").fill("buyer");
    await keyboard.press("Enter");
    await page.locator(".notification-toast", { hasText: "ReplyPrompt.Customer becomes Buyer" }).waitFor();
    await lines.getByText("buyer").first().waitFor();
    await preview.locator("select").selectOption("");
    await preview.getByText("call ‹buyer› by name").waitFor();
  });

  await step("file rename", async () => {
    await lines.click();
    await goTo(14, 13);
    await keyboard.press("F2");
    await page.locator(".rename-box input").fill("_voice");
    await keyboard.press("Enter");
    await page.locator('.explorer-folders-view .monaco-list-row[aria-label^="_voice.md"]').waitFor();
    await lines.getByText("_voice").waitFor();
    await page.locator('.statusbar-item [aria-label^="No Problems"]').waitFor();
  });

  await step("script", async () => {
    await open("title.mgx");
    await preview.getByText("Draft a title about ‹topic›").waitFor();
    await page.locator(".codelens-decoration", { hasText: "TitleAgent" }).waitFor();
  });

  await step("new file", async () => {
    await open("notes.md");
    writeFileSync(path.join(folder, "prompts", "new.m6r"), "Rloe:\n    x\n");
    await pick(">Problems: Focus on Problems View", "Focus on Problems View");
    await page.locator(".markers-panel", { hasText: "Did you mean 'Role:'?" }).waitFor();
    equal(await page.locator(".markers-panel").getByText("notes.md").count(), 0);
  });
}

async function main(): Promise<void> {
  const state = mkdtempSync(path.join(tmpdir(), "promptgen-"));
  const folder = path.join(state, "shop");
  for (const [name, text] of Object.entries(sample)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }

  try {
    await inVSCode(state, folder, (page) => walkThrough(page, folder));
    console.log(`The pictures are in ${pictures}.`);
  } finally {
    rmSync(state, { recursive: true, force: true });
  }
}

void main();
