import { startChecking } from "./checking.js";
import { Drafts } from "./drafts.js";
import { find, make } from "./page.js";
import { ask } from "./server.js";

/**
 * Saves without leaving the page, so that the text stays where it is whatever goes wrong.
 * @param {HTMLFormElement} form
 */
export function startEditor(form) {
  const text = find(form, "textarea", HTMLTextAreaElement);
  const refusal = find(form, "#refusal", HTMLElement);

  // A draft has the revision that it knew of, so it still meets a conflict with a later one.
  const fields = [...form.querySelectorAll("input"), ...form.querySelectorAll("select"), text];
  const drafted = fields.filter((field) => ["text", "note", "known", "new-name", "syntax"].includes(field.name));
  const drafts = new Drafts(`promptgen:${form.dataset["author"] ?? ""}:${location.pathname}${location.search}`, drafted);
  const noteChange = startChecking(form, send);
  let isFollowingLink = false;

  /**
   * @param {string} address
   * @param {HTMLElement | null} [button]
   * @returns {Promise<import("./server.js").Answer>}
   */
  async function send(address, button) {
    // A server that refuses a large body may close the connection before the browser has read why.
    if (new Blob([text.value]).size > Number(form.dataset["mostBytes"])) {
      return { failure: "That is too much text: the panel takes at most 4 MB at once." };
    }

    return ask(address, new FormData(form, button));
  }

  /** @param {HTMLElement | null} button */
  async function save(button) {
    // What is typed during the save would be in no revision.
    form.ariaBusy = "true";
    text.readOnly = true;
    const answer = await send(form.action, button);
    if ("location" in answer) {
      drafts.release();
      location.assign(answer.location);
      return;
    }

    form.ariaBusy = null;
    text.readOnly = false;
    refusal.replaceChildren(...("content" in answer ? answer.content.childNodes : [failureNotice(answer.failure)]));
    refusal.focus();
  }

  function offerDiscard() {
    const discard = make("button", "end", "Discard them");
    discard.type = "button";
    discard.addEventListener("click", () => {
      drafts.release();
      location.reload();
    });
    refusal.append(make("div", "notice", make("p", "row", "Your unsaved changes are back in the editor.", discard)));
  }

  form.addEventListener("input", (event) => {
    drafts.keep();
    if (!(event.target instanceof HTMLInputElement)) {
      noteChange();
    }
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (form.ariaBusy !== "true") {
      void save(event.submitter);
    }
  });
  document.addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      form.requestSubmit();
    }
  });

  // A draft outlives a link within the panel, but not its tab.
  document.addEventListener("click", (event) => {
    const isPlain = !event.ctrlKey && !event.metaKey && !event.shiftKey;
    isFollowingLink = isPlain && event.target instanceof Element && event.target.closest("a[href^='/']:not([target])") !== null;
  });
  addEventListener("beforeunload", (event) => {
    if (drafts.isChanged && !(drafts.keep() && isFollowingLink)) {
      event.preventDefault();
    }
  });

  // The back button can bring the page back as it was when its save succeeded.
  addEventListener("pageshow", (event) => {
    if (event.persisted && text.readOnly) {
      location.reload();
    }
  });

  if (drafts.restore()) {
    offerDiscard();
    noteChange();
  }
}

/** @param {string} failure */
function failureNotice(failure) {
  const notice = make("div", "notice bad", make("p", "", make("strong", "", "Not saved."), ` ${failure} Your text is still here.`));
  notice.role = "alert";
  return notice;
}
