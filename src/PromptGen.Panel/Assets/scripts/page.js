/**
 * The element that the server's page is known to have.
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${selector}.`);
  }

  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Runs work a little after the last of a burst of calls, and never twice at once, so that answers cannot overtake each other.
 * @param {number} milliseconds
 * @param {() => Promise<void>} work
 */
export function settled(milliseconds, work) {
  let timer = 0;
  let running = Promise.resolve();
  let isQueued = false;
  const run = () => {
    isQueued = false;
    return work();
  };
  const enqueue = () => {
    if (!isQueued) {
      isQueued = true;
      running = running.then(run, run);
    }
  };
  return () => {
    clearTimeout(timer);
    timer = setTimeout(enqueue, milliseconds);
  };
}
