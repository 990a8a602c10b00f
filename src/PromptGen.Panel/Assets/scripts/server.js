/** @typedef {{ content: HTMLElement } | { location: string } | { failure: string }} Answer */

const header = "Prompt-Panel";
const longestWait = 60_000;

/**
 * Asks the panel for a part of a page, or sends it a form. Only an answer with the panel's header is taken for one,
 * so that a sign-in page or a proxy's error is never put into this page.
 * @param {string} address
 * @param {FormData} [form]
 * @returns {Promise<Answer>}
 */
export async function ask(address, form) {
  try {
    const response = await fetch(address, {
      method: form ? "POST" : "GET",
      body: form ?? null,
      headers: { [header]: "script" },
      redirect: "manual",
      signal: AbortSignal.timeout(longestWait),
    });
    switch (response.headers.get(header)) {
      case "html":
        return { content: new DOMParser().parseFromString(await response.text(), "text/html").body };
      case "done":
        return { location: response.headers.get("Location") ?? "" };
      default:
        return { failure: explain(response) };
    }
  } catch {
    return { failure: "The server cannot be reached. Try again in a moment." };
  }
}

/** @param {Response} response */
function explain(response) {
  if (response.type === "opaqueredirect" || response.status === 401 || response.status === 403) {
    return "You are signed out, or may no longer edit prompts. Sign in from another tab, and try again.";
  }

  return `The server answered with the error ${String(response.status)}. Try again in a moment.`;
}
