// Dropping files, and a list of them. The form works without this.
const form = document.getElementById("upload");
if (form) {
  const input = form.elements.files;
  const zone = form.querySelector(".drop");

  const keep = (files) => {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    input.files = transfer.files;
    show();
  };

  const entry = (file) => {
    const item = document.createElement("li");
    const remove = document.createElement("button");
    Object.assign(remove, { type: "button", className: "quiet", textContent: form.dataset.remove });
    remove.ariaLabel = form.dataset.removeFile.replace("{name}", () => file.name);
    remove.onclick = () => keep([...input.files].filter((other) => other !== file));
    item.append(file.name, " ", remove);
    return item;
  };

  const show = () => {
    const files = [...input.files];
    const limit = Number(form.dataset.maxBytes);
    const tooLarge = files.reduce((sum, file) => sum + file.size, 0) > limit;
    input.setCustomValidity(tooLarge ? form.dataset.tooLarge : "");
    document.getElementById("chosen").replaceChildren(...files.map(entry));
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
    // A corrected file takes the place of its namesake.
    const dropped = [...event.dataTransfer.files];
    const kept = [...input.files].filter((old) => !dropped.some((file) => file.name === old.name));
    keep([...kept, ...dropped]);
  });
  input.addEventListener("change", show);
  addEventListener("pageshow", show);
}
