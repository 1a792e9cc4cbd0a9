
// Follows the notebooks' script.js, whose `pageTurner` shows every page. This part only looks up
// the pages that states.py stored for the controls as they stand.

function bringToLife(root) {
  const { tree, pieces, step } = JSON.parse(root.querySelector("script").textContent);
  const form = root.querySelector("form");
  const show = pageTurner(root.querySelector(".ftp-shown"));

  function valueOf(name) {
    const control = form.elements[name];
    return control.type === "checkbox" ? control.checked : control.value;
  }

  function choose() {
    const asked = [];
    let node = tree;
    while (node.control) {
      asked.push(node.control);
      node = node.branches[valueOf(node.control)];
    }
    for (const box of form.children) {
      box.hidden = !asked.includes(box.dataset.control);
    }
    for (const readout of form.querySelectorAll("output")) {
      readout.value = readout.previousElementSibling.value;
    }
    const pages = {};
    node.forEach((page, k) => (pages[k + 1] = page.map((piece) => pieces[piece]).join("")));
    root.querySelector(".ftp-turner").hidden = node.length === 1;
    show({ count: node.length, pages });
  }

  form.addEventListener("input", choose);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  choose();
  show({ step });
}

document.querySelectorAll(".ftp-live").forEach(bringToLife);
