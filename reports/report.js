// The index's filters, and the results that are packed away. The report reads without this.
"use strict";
const rows = [...document.querySelectorAll(".rows > li")];
const control = (id) => document.getElementById(id);

function filter() {
  const verdict = control("by-verdict").value;
  const rule = control("by-rule").value;
  const name = control("by-name").value.trim().toLowerCase();
  let shown = 0;
  for (const row of rows) {
    const matches =
      (!verdict || row.dataset.verdict === verdict) &&
      (!rule || row.dataset.rules.split(" ").includes(rule)) &&
      (!name || row.querySelector(".name").textContent.toLowerCase().includes(name));
    row.hidden = !matches;
    control(`record-${row.dataset.position}`)?.toggleAttribute("hidden", !matches);
    shown += matches;
  }
  for (const block of document.querySelectorAll(".rows")) {
    block.hidden = !block.querySelector("li:not([hidden])");
  }
  count(shown);
}

function count(shown) {
  const written = (number) => number.toLocaleString(document.documentElement.lang);
  const output = control("shown");
  output.value = output.dataset.words.replace("{shown}", written(shown)).replace("{total}", written(rows.length));
}

async function unpack(event) {
  const row = event.target.closest(".rows > li");
  if (!row || row.dataset.unpacked) return;
  row.dataset.unpacked = "yes";
  const block = [...document.querySelectorAll(".rows")].indexOf(row.parentNode);
  const text = document.querySelectorAll(".packed")[block].textContent;
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const details = await new Response(stream).json();
  // This markup is the report's own: every text in it was escaped when it was written.
  row.querySelector(".more").insertAdjacentHTML("afterend", `<div class="unpacked">${details[[...row.parentNode.children].indexOf(row)]}</div>`);
}

if (rows.length) {
  const filters = document.querySelector(".filters");
  filters.hidden = false;
  filters.addEventListener("input", filter);
  control("index").addEventListener("toggle", unpack, true);
  count(rows.length);
}
