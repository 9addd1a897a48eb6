"use strict";
// What every page has: its data, its heading, and ways to fill its sidebar.
/* exported showLegend, showRows, showNotes, oneAtATime */
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

// All text goes in as text, never as markup.
function element(tag, text, className) {
  const made = document.createElement(tag);
  made.textContent = text ?? "";
  if (className) made.className = className;
  return made;
}

document.title = byId("title").textContent = data.title;
byId("subtitle").textContent = data.subtitle;

function showLegend(title, keys, remark) {
  const lines = keys.map((key) => {
    const line = element("div", "", "key");
    const swatch = element("span", "", "swatch");
    swatch.style.background = key.colour;
    line.append(swatch, element("span", key.label));
    return line;
  });
  byId("legend").replaceChildren(element("h2", title), ...lines, element("div", remark));
}

/** Fills a table from rows of texts, each of which begins with its heading. */
function showRows(id, rows) {
  byId(id).replaceChildren(...rows.map((texts) => {
    const row = element("tr");
    row.append(...texts.map((text, column) => element(column === 0 || texts[0] === "" ? "th" : "td", text)));
    return row;
  }));
}

function showNotes(notes) {
  byId("notes").replaceChildren(...notes.map((note) => element("li", note)));
}

/** Returns what runs an asynchronous step. Calls that come while it runs make it run once more. */
function oneAtATime(step) {
  let wanted = false;
  let running = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await step();
      }
    } finally {
      running = false;
    }
  };
}
