// What every page shares: its embedded data, its heading, and helpers that fill its sidebar.

/** @typedef {{ label: string, colour: string }} LegendKey */
/** @typedef {{ name: string, title: string, remark: string, keys: LegendKey[] }} Layer */

/**
 * The grid of the page's images. A grid pixel spans `stride` cells each way.
 * @typedef {object} Grid
 * @property {number} columns in grid pixels
 * @property {number} rows in grid pixels
 * @property {number} pixelWidth in metres
 * @property {number} pixelHeight in metres
 * @property {number} stride
 * @property {number} west in CRS units
 * @property {number} north in CRS units
 * @property {number} metresPerX
 * @property {number} metresPerY
 * @property {number} decimals how many decimals a displayed coordinate has
 */

/**
 * The JSON that Java embedded in the page. Each module declares the type of the fields that it reads.
 * @type {unknown}
 */
export const pageData = JSON.parse(byId("data").textContent);

/**
 * Returns an element that must exist.
 * @param {string} id
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}.`);
  return found;
}

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const selectById = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/**
 * Creates an element. Its text is never parsed as HTML, so it may come from the user's files.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 */
export function element(tag, text = "", className = "") {
  const created = document.createElement(tag);
  created.textContent = text;
  if (className) created.className = className;
  return created;
}

const heading = /** @type {{ title: string, subtitle: string, credits?: string[] }} */ (pageData);
document.title = byId("title").textContent = heading.title;
byId("subtitle").textContent = heading.subtitle;
byId("credits").textContent = (heading.credits ?? []).join("\n");

/**
 * @param {string} title
 * @param {LegendKey[]} keys
 * @param {string} remark a note below the keys
 */
export function showLegend(title, keys, remark) {
  const lines = keys.map((key) => {
    const line = element("div", "", "key");
    const swatch = element("span", "", "swatch");
    swatch.style.background = key.colour;
    line.append(swatch, element("span", key.label));
    return line;
  });
  byId("legend").replaceChildren(element("h2", title), ...lines, element("div", remark));
}

/**
 * Fills a table.
 * @param {string} id
 * @param {string[][]} rows each begins with its heading. A row with an empty heading holds the column headings.
 */
export function showRows(id, rows) {
  byId(id).replaceChildren(...rows.map((texts) => {
    const row = element("tr");
    row.append(...texts.map((text, column) => element(column === 0 || texts[0] === "" ? "th" : "td", text)));
    return row;
  }));
}

/** @param {string[]} notes */
export function showNotes(notes) {
  byId("notes").replaceChildren(...notes.map((note) => element("li", note)));
}

/**
 * Wraps `task` so that it never runs concurrently. Any calls made during a run cause one more run after it.
 * @param {() => Promise<void>} task
 */
export function oneAtATime(task) {
  let wanted = false;
  let running = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = false;
    }
  };
}
