// Adding files by choosing or dropping them, and a list of them. The form works without this.
const form = document.getElementById("upload");
if (form) {
  const input = form.elements.files;
  const zone = form.querySelector(".drop");
  // The input forgets its files at each new choice.
  let chosen = [];
  const replacements = new WeakSet();

  const keep = (files) => {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    input.files = transfer.files;
    show();
  };

  // A corrected file takes the place of its namesake.
  const add = (files) => {
    const namesakes = (a) => (b) => a.name === b.name;
    for (const file of files) if (chosen.some(namesakes(file))) replacements.add(file);
    keep([...chosen.filter((old) => !files.some(namesakes(old))), ...files]);
  };

  const entry = (file) => {
    const item = document.createElement("li");
    const remove = document.createElement("button");
    Object.assign(remove, { type: "button", className: "quiet", textContent: form.dataset.remove });
    remove.ariaLabel = form.dataset.removeFile.replace("{name}", () => file.name);
    remove.onclick = () => {
      keep(chosen.filter((other) => other !== file));
      input.focus();
    };
    item.append(file.name, " ", replacements.has(file) ? `${form.dataset.replaced} ` : "", remove);
    return item;
  };

  const show = () => {
    chosen = [...input.files];
    const limit = Number(form.dataset.maxBytes);
    const sent = [...chosen, ...form.elements.attachments.files];
    const tooLarge = sent.reduce((sum, file) => sum + file.size, 0) > limit;
    input.setCustomValidity(tooLarge ? form.dataset.tooLarge : "");
    document.getElementById("chosen").replaceChildren(...chosen.map(entry));
  };

  // Anywhere on the page, or a near miss would open the file in place of the form.
  addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    add([...event.dataTransfer.files]);
  });
  input.addEventListener("change", () => add([...input.files]));
  form.elements.attachments.addEventListener("change", show);
  addEventListener("pageshow", show);
}
