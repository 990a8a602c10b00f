/** Keeps unsaved fields for as long as the browser's tab lives, so that a reload, a link or a new sign-in loses none. */
export class Drafts {
  #key;
  #fields;
  #saved;

  /**
   * @param {string} key
   * @param {(HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement)[]} fields
   */
  constructor(key, fields) {
    this.#key = key;
    this.#fields = fields;
    this.#saved = this.#read();
  }

  get isChanged() {
    return this.#read() !== this.#saved;
  }

  /** Says whether there was a draft. */
  restore() {
    const draft = attempt(() => sessionStorage.getItem(this.#key));
    const values = new URLSearchParams(draft ?? "");
    for (const field of this.#fields) {
      field.value = values.get(field.name) ?? field.value;
    }

    return this.isChanged;
  }

  /** Says whether nothing would be lost. */
  keep() {
    this.forget();
    const store = () => {
      sessionStorage.setItem(this.#key, this.#read());
      return true;
    };
    return !this.isChanged || attempt(store) === true;
  }

  /** Takes the fields as they are for saved. */
  release() {
    this.#saved = this.#read();
    this.forget();
  }

  forget() {
    attempt(() => {
      sessionStorage.removeItem(this.#key);
    });
  }

  #read() {
    return new URLSearchParams(this.#fields.map((field) => [field.name, field.value])).toString();
  }
}

/**
 * Storage can be full, or turned off.
 * @template T
 * @param {() => T} use
 */
function attempt(use) {
  try {
    return use();
  } catch {
    return null;
  }
}
