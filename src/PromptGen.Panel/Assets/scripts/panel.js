// Every page works without this script. It adds the live editor, the live search and local times.
import { startEditor } from "./editor.js";
import { startSearch } from "./search.js";

const editor = document.querySelector("#editor");
if (editor instanceof HTMLFormElement) {
  startEditor(editor);
}

const search = document.querySelector("#search");
if (search instanceof HTMLFormElement) {
  startSearch(search);
}

// A time with a title says how long ago it was, and has the exact one there.
const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });
for (const time of document.querySelectorAll("time")) {
  time[time.title ? "title" : "textContent"] = format.format(new Date(time.dateTime));
}

document.addEventListener("keydown", (event) => {
  const question = document.querySelector(".confirm[open]");
  if (event.key === "Escape" && question) {
    question.removeAttribute("open");
    question.querySelector("summary")?.focus();
  }
});
