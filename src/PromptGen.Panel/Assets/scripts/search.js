import { find, settled } from "./page.js";
import { ask } from "./server.js";

/**
 * Narrows the list as its search changes. "/" goes to the search, and the down arrow from there to the first prompt.
 * @param {HTMLFormElement} form
 */
export function startSearch(form) {
  const input = find(form, "[name=q]", HTMLInputElement);
  const found = find(document, "#found", HTMLElement);

  async function refresh() {
    const address = new URL(location.href);
    address.searchParams.set("q", input.value);
    address.searchParams.delete("page");
    const answer = await ask(address.href);
    if ("content" in answer) {
      const hadFocus = found.contains(document.activeElement);
      found.replaceChildren(...answer.content.childNodes);
      history.replaceState(null, "", address);
      if (hadFocus) {
        focusFirst();
      }
    }
  }

  function focusFirst() {
    const first = found.querySelector(".name");
    (first instanceof HTMLElement ? first : input).focus();
  }

  input.addEventListener("input", settled(120, refresh));
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== input && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      input.focus();
      input.select();
    } else if (event.key === "ArrowDown" && event.target === input && !event.isComposing) {
      event.preventDefault();
      focusFirst();
    }
  });
}
