import { Mirror } from "./mirror.js";
import { find, make, settled } from "./page.js";

/**
 * Shows the diagnostics and the preview of the text as it changes, and gives the function that tells it of a change.
 * @param {HTMLFormElement} form
 * @param {(address: string) => Promise<import("./server.js").Answer>} send
 */
export function startChecking(form, send) {
  const text = find(form, "textarea", HTMLTextAreaElement);
  const problems = find(form, "#problems", HTMLElement);
  const preview = find(form, "#preview", HTMLElement);
  const stale = find(form, "#stale", HTMLElement);
  const mirror = new Mirror(find(form, "#mirror", HTMLElement));

  function markLines() {
    const marks = [...problems.querySelectorAll("button")].map(markOf);
    mirror.mark(marks);
    text.ariaInvalid = String(marks.some((mark) => mark.isError));
  }

  /** @param {Element | null} fresh Null keeps the last preview, so that a slip does not make it flicker. */
  function showPreview(fresh) {
    if (fresh) {
      preview.replaceChildren(...fresh.childNodes);
    }

    stale.hidden = fresh !== null || preview.querySelector(".turn") === null;
    preview.classList.toggle("stale", !stale.hidden);
  }

  async function check() {
    const sent = text.value;
    const answer = await send(form.dataset["check"] ?? "");
    if (sent !== text.value) {
      return;
    }

    const content = "content" in answer ? answer.content : null;
    const found = content?.querySelector("#problems");
    if (found) {
      // A screen reader would read out the same problems again.
      if (found.innerHTML !== problems.innerHTML) {
        problems.replaceChildren(...found.childNodes);
      }
    } else {
      const verdict = make("p", "warn", "Not checked. ", "failure" in answer ? answer.failure : (content?.textContent ?? ""));
      verdict.id = "verdict";
      problems.replaceChildren(verdict);
    }

    markLines();
    showPreview(content?.querySelector("#preview[data-valid]") ?? null);
  }

  problems.addEventListener("click", (event) => {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    if (button?.dataset["line"]) {
      const { line, column } = markOf(button);
      const before = text.value.split("\n", line - 1).reduce((length, each) => length + each.length + 1, 0);
      text.setSelectionRange(before + column - 1, before + column - 1);
      text.focus();
      mirror.reveal(line);
    }
  });

  const checkSoon = settled(200, check);
  mirror.show(text.value);
  mirror.skipFrontMatter();
  markLines();
  return () => {
    mirror.show(text.value);
    checkSoon();
  };
}

/**
 * @param {HTMLElement} button
 * @returns {import("./mirror.js").Mark}
 */
function markOf(button) {
  return {
    line: Number(button.dataset["line"]),
    column: Number(button.dataset["column"]),
    message: find(button, ".message", HTMLElement).textContent,
    isError: button.classList.contains("error"),
  };
}
