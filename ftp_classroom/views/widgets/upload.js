// A button that sends a file to upload.py. A Jupyter server drops a message of over 10 MiB
// without a word, so the file goes in pieces.

const PIECE = 512 * 1024;

async function send(model, file) {
  model.send({ event: "start", name: file.name, size: file.size });
  try {
    // A file past the limit is not sent. The kernel refuses it by its size.
    const size = file.size <= model.get("limit") ? file.size : 0;
    for (let start = 0; start < size; start += PIECE) {
      const piece = await file.slice(start, start + PIECE).arrayBuffer();
      model.send({ event: "piece" }, undefined, [piece]);
    }
  } finally {
    model.send({ event: "end" });
  }
}

export default {
  render({ model, el }) {
    el.innerHTML = `
      <button type="button" class="ftp-upload jupyter-widgets jupyter-button"
        style="margin: 0.15em 1.1em 0.15em 0">Upload a file</button>
      <input type="file" style="display: none">`;
    const [button, chooser] = el.children;
    button.addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", async () => {
      const [file] = chooser.files;
      if (!file) {
        return;
      }
      button.disabled = true;
      try {
        await send(model, file);
      } finally {
        button.disabled = false;
        chooser.value = ""; // so that the same file can be chosen again once mended
      }
    });
  },
};
