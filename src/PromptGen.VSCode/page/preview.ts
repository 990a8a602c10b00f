import type { Choice, Preview, Showing } from "../src/protocol";

const editor = acquireVsCodeApi();
const title = part("title", HTMLHeadingElement);
const example = part("example", HTMLSelectElement);
const tokens = part("tokens", HTMLSpanElement);
const problem = part("problem", HTMLParagraphElement);
const messages = part("messages", HTMLElement);
let shownFile: string | undefined;

function part<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no '${id}'.`);
  }

  return found;
}

function element(tag: string, text: string): HTMLElement {
  const created = document.createElement(tag);
  created.textContent = text;
  return created;
}

function messageOf({ role, content, depth }: Preview["messages"][number]): HTMLElement {
  const section = document.createElement("section");
  section.className = role === "step" ? "step" : "message";
  section.style.marginLeft = `${depth * 1.5}em`;
  section.append(...(role === "step" ? [] : [element("h2", role)]), element("pre", content));
  return section;
}

function sizeOf({ tokens, budget }: Preview): string {
  if (tokens === undefined) {
    return "";
  }

  return budget === undefined ? `${tokens} ${tokens === 1 ? "token" : "tokens"}` : `${tokens} / ${budget} tokens`;
}

function show({ file, preview }: Showing): void {
  const trouble =
    preview === null ? "This file is no PromptFile item, and no prompt includes it. A new file must be saved first." : preview.problem;
  title.textContent = preview?.title ?? "";
  problem.textContent = trouble ?? "";
  problem.hidden = trouble === undefined;
  tokens.textContent = preview === null ? "" : sizeOf(preview);
  tokens.classList.toggle("over", (preview?.tokens ?? 0) > (preview?.budget ?? Infinity));

  const examples = (preview?.examples ?? []).map((name) => new Option(`example: ${name}`, name));
  example.replaceChildren(...examples, new Option("stand-in values", ""));
  example.value = preview?.example ?? "";
  example.hidden = preview === null;

  // Half-typed text has errors most of the time, so the last messages stay, dimmed.
  messages.classList.toggle("stale", trouble !== undefined);
  if (trouble === undefined || file !== shownFile) {
    messages.replaceChildren(...(preview?.messages ?? []).map(messageOf));
  }

  shownFile = file;
}

function tell(choice: Choice): void {
  editor.postMessage(choice);
}

window.addEventListener("message", (event: MessageEvent<Showing>) => {
  show(event.data);
});
example.addEventListener("change", () => {
  tell({ example: example.value });
});
tell({});
