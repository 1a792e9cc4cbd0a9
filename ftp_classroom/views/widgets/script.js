// All that the widgets do in the browser: turn the pages of a solution, and report a click on a
// tableau. `pageTurner` needs nothing from Jupyter, so a page without a kernel can import it.

/**
 * Put Back, Forward, a slider and one page into `root`. Steps count from 1.
 * `onTurn(step)` hears of each turn that the reader makes.
 * Returns `show({step, count, pages})`, where `pages[step]` is that step's HTML.
 */
export function pageTurner(root, onTurn = () => {}) {
  root.innerHTML = `
    <div class="ftp-turner">
      <button type="button" class="ftp-back">◀ Back</button>
      <button type="button" class="ftp-forward">Forward ▶</button>
      <label class="ftp-step">Step <input type="range" min="1"> <output></output></label>
    </div>
    <div class="ftp-page"></div>`;
  const [back, forward] = root.querySelectorAll("button");
  const slider = root.querySelector("input");
  const readout = root.querySelector("output");
  const page = root.querySelector(".ftp-page");
  for (const control of [back, forward, slider]) {
    control.dataset.lmSuppressShortcuts = true; // or JupyterLab takes Enter and the arrow keys
  }
  let state = { step: 1, count: 1, pages: {} };
  let drawn;

  function show(changes) {
    state = { ...state, ...changes };
    const { step, count, pages } = state;
    slider.max = count;
    slider.value = readout.value = step;
    back.disabled = step <= 1;
    forward.disabled = step >= count;
    // Until a page arrives, the last one stays, faded, so that nothing jumps.
    page.setAttribute("aria-busy", !(step in pages));
    if (step in pages && pages[step] !== drawn) {
      const scroller = () => page.querySelector(".ftp-tableau > div");
      const across = scroller()?.scrollLeft; // on a narrow screen, stay with the same columns
      page.innerHTML = drawn = pages[step];
      if (across) {
        scroller()?.scrollTo(across, 0);
      }
    }
  }

  function turn(step) {
    show({ step });
    onTurn(step);
  }

  back.addEventListener("click", () => turn(state.step - 1));
  forward.addEventListener("click", () => turn(state.step + 1));
  slider.addEventListener("input", () => turn(slider.valueAsNumber));
  return show;
}

// The rest joins the browser to the classes of script.py, by way of anywidget.

function pages(model, el) {
  const show = pageTurner(el, (step) => {
    model.set("value", step);
    model.save_changes();
  });
  follow(model, ["value", "max", "pages"], () =>
    show({ step: model.get("value"), count: model.get("max"), pages: model.get("pages") }),
  );
}

function clickable(model, el) {
  follow(model, ["value"], () => (el.innerHTML = model.get("value")));
  el.addEventListener("click", (event) => {
    const cell = event.target.closest("[data-cell]");
    if (cell) {
      model.send({ cell: cell.dataset.cell.split("-").map(Number) });
    }
  });
}

function follow(model, names, draw) {
  for (const name of names) {
    model.on(`change:${name}`, draw);
  }
  draw();
}

export default {
  render({ model, el }) {
    const views = { pages, clickable };
    views[model.get("kind")](model, el);
  },
};
