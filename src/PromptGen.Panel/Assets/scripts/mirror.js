import { make } from "./page.js";

/** @typedef {{ line: number, column: number, message: string, isError: boolean }} Mark */

// A longer text would make typing slow, so it gets a plain textarea.
const mostLines = 5_000;
const mostCharacters = 300_000;
const mostShownKeys = 10;

// What looks like a tag in any of the syntaxes. It is only a tint; the server judges the text.
const slot = /(\{\{.{0,200}?\}\}|\{%.{0,200}?%\}|<%.{0,200}?%>|\$\{.{0,200}?\}|^ {0,40}@\w+.*|^==> .* <==$)/;
const token = /^(?:\{\{.*?\}\}|[$@]?[\p{L}\p{N}_]+(?:(?:->|\.)[\p{L}\p{N}_]+)*|\S+)/u;

/** Draws what lies under the textarea: line numbers, tinted tags, and each diagnostic on its line. */
export class Mirror {
  /** @type {string[]} */
  #lines = [];
  /** @type {HTMLElement[]} */
  #rows = [];
  #element;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
  }

  /**
   * Draws only the lines that changed, so the marks of the others move with them until the next check.
   * @param {string} text
   */
  show(text) {
    const all = text.split("\n");
    const lines = all.length > mostLines || text.length > mostCharacters ? [] : all;
    const old = this.#lines;
    const shorter = Math.min(old.length, lines.length);
    let head = 0;
    while (head < shorter && old[head] === lines[head]) {
      head++;
    }

    let tail = 0;
    while (head + tail < shorter && old.at(-1 - tail) === lines.at(-1 - tail)) {
      tail++;
    }

    const added = lines.slice(head, lines.length - tail).map((line) => make("div", "", ...tinted(line)));
    for (const row of this.#rows.splice(head, old.length - head - tail, ...added)) {
      row.remove();
    }

    const fragment = new DocumentFragment();
    fragment.append(...added);
    this.#element.insertBefore(fragment, this.#rows[head + added.length] ?? null);
    this.#lines = lines;
  }

  /** @param {Mark[]} marks Errors first, since a line shows only its first. */
  mark(marks) {
    this.#rows.forEach((row, index) => {
      const line = this.#lines[index] ?? "";
      const mark = marks.find((each) => each.line === index + 1);
      if (mark || row.className) {
        row.className = mark ? (mark.isError ? "error" : "warning") : "";
        row.replaceChildren(...(mark ? marked(line, mark) : tinted(line)));
      }
    });
  }

  /** Scrolls past a long front matter, since it is the wording that most people come for. */
  skipFrontMatter() {
    const end = this.#lines[0] === "---" ? this.#lines.indexOf("---", 1) : -1;
    const row = end > mostShownKeys ? this.#rows[end] : undefined;
    this.#element.closest(".code")?.scrollTo({ top: row?.offsetTop ?? 0 });
  }

  /** @param {number} line */
  reveal(line) {
    this.#rows[line - 1]?.scrollIntoView({ block: "nearest" });
  }
}

/** @param {string} line */
function tinted(line) {
  return line.split(slot).map((part, index) => (index % 2 ? make("span", "slot", part) : part));
}

/**
 * @param {string} line
 * @param {Mark} mark
 */
function marked(line, mark) {
  const start = mark.column - 1;
  const fault = token.exec(line.slice(start))?.[0] ?? "";
  const lens = make("span", "lens");
  lens.dataset["message"] = mark.message;
  return [line.slice(0, start), make("span", "fault", fault), line.slice(start + fault.length), lens];
}
