// Guided solving on the site. practice.py has stored every question and all that can be said to an
// answer. This looks them up, and compares a typed figure with the stored one.

function guide(root) {
  const stored = root.querySelector("script");
  const { problems, pieces } = JSON.parse(stored.textContent);
  const part = (name) => root.querySelector(`.ftp-${name}`);
  const form = root.querySelector("form");
  const menu = root.querySelector("select");
  const buttons = form.elements;
  const place = recall(stored.dataset.key) ?? { problem: 0, done: problems.map(() => 0) };
  const question = () => problems[place.problem].questions[place.done[place.problem]];

  function draw(view) {
    const scroller = () => part("picture").querySelector("div:has(> table)");
    const across = scroller()?.scrollLeft ?? 0;
    part("picture").innerHTML = view.map((piece) => pieces[piece]).join("");
    scroller().scrollLeft = across;
    for (const [cell, [, , name]] of Object.entries(question()?.cells ?? {})) {
      const cost = root.querySelectorAll(`[data-cell="${cell}"]`)[1]; // of the cell's four parts
      if (cost) {
        Object.assign(cost, { tabIndex: 0, role: "button" });
        cost.ariaLabel = `${pieces[name]}, at ${cost.textContent}`;
      }
    }
  }

  function say(isRight, words) {
    part("feedback").textContent = words && `${isRight ? "✓" : "✗"} ${words}`;
    part("feedback").dataset.right = Boolean(isRight);
  }

  function ask() {
    const { questions, end } = problems[place.problem];
    const asked = question();
    const done = place.done[place.problem];
    draw(asked ? asked.view : end);
    part("given").textContent = asked && pieces[asked.given] ? `Done for you: ${pieces[asked.given]}` : "";
    part("prompt").textContent = asked
      ? `${done + 1} of ${questions.length}. ${pieces[asked.prompt]}`
      : "Solved. Choose another problem from the menu above.";
    part("hint").textContent = "";
    part("fields").replaceChildren(...(asked?.fields ?? []).map(boxes), ...(asked?.lines ?? []).map(tick));
    buttons.check.hidden = !asked || Boolean(asked.cells);
    buttons.optimal.hidden = !asked?.cells?.optimal;
    buttons.hint.hidden = buttons.show.hidden = !asked;
    buttons.skip.hidden = !asked?.skippable;
    buttons.undo.hidden = !done;
    buttons.restart.hidden = Boolean(asked);
    remember(stored.dataset.key, place);
  }

  function move(by, words) {
    const wasTyping = document.activeElement.matches("input[type=text]");
    place.done[place.problem] += by;
    say(true, words);
    ask();
    // Keep the keyboard within the exercise, if what it was on has gone.
    if (!root.contains(document.activeElement) || document.activeElement.hidden) {
      const next = root.querySelector(wasTyping ? "input, [role=button]" : "[role=button]");
      (next ?? part("prompt")).focus({ preventScroll: true });
    }
    part("feedback").scrollIntoView({ block: "nearest" });
  }

  function judge([isRight, words]) {
    if (isRight) {
      move(1, pieces[words]);
    } else {
      say(false, pieces[words]);
      part("feedback").scrollIntoView({ block: "nearest" });
    }
  }

  /** What is wrong with the figures typed in a field, or nothing. */
  function objection(field, inputs) {
    const figures = inputs.map((input) => figureIn(input.value));
    const unread = figures.findIndex(Number.isNaN);
    if (unread >= 0) {
      return [inputs[unread], `“${inputs[unread].ariaLabel}” needs one number, such as 7 or −2.5.`];
    }
    const k = field.boxes.findIndex(([right], k) => Math.abs(figures[k] - right) > 0.005);
    if (k >= 0) {
      const [right, tooLow, tooHigh] = field.boxes[k];
      const slip = field.slips.find(([points]) => points.every((x, k) => x === figures[k]));
      const words = pieces[slip ? slip[1] : figures[k] < right ? tooLow : tooHigh];
      return [inputs[k], words.replaceAll("{}", String(figures[k]).replace("-", "−"))];
    }
  }

  function check() {
    const asked = question();
    const inputsOf = (element) => [...element.querySelectorAll("input")];
    if (asked.covers) {
      return judge(asked.covers[inputsOf(form).map((box) => Number(box.checked)).join("")]);
    }
    const fault = asked.fields
      .map((field, k) => objection(field, inputsOf(part("fields").children[k])))
      .find(Boolean);
    if (!fault) {
      return move(1, pieces[asked.praise]);
    }
    say(false, fault[1]);
    fault[0].focus();
  }

  function choose(event) {
    const cell = event.target.closest("[data-cell]");
    if (cell && (event.type === "click" || ["Enter", " "].includes(event.key))) {
      event.preventDefault();
      judge(question().cells[cell.dataset.cell]);
    }
  }

  part("picture").onclick = part("picture").onkeydown = choose;
  form.onsubmit = (event) => {
    event.preventDefault();
    check();
  };
  buttons.optimal.onclick = () => judge(question().cells.optimal);
  buttons.show.onclick = () => move(1, pieces[question().answer]);
  buttons.skip.onclick = () => move(1, "Skipped.");
  buttons.undo.onclick = () => move(-1, "");
  buttons.restart.onclick = () => move(-place.done[place.problem], "");
  buttons.hint.onclick = () => {
    part("hint").textContent = `Hint. ${pieces[question().hint]}`;
    draw(question().hinted ?? question().view);
  };
  menu.append(...problems.map((_, k) => new Option(`${k + 1} of ${problems.length}`, k)));
  menu.value = place.problem;
  menu.onchange = () => {
    place.problem = Number(menu.value);
    say(true, "");
    ask();
  };
  form.hidden = part("problems").hidden = false;
  ask();
}

function figureIn(text) {
  const typed = text.trim().replace(/[−–]/g, "-");
  return typed === "ε" ? 0 : /^[+-]?(\d+\.?\d*|\.\d+)$/.test(typed) ? Number(typed) : NaN;
}

/** A box for each point, so that nobody has to find brackets and commas on a phone. */
function boxes(field) {
  const row = document.createElement("div");
  row.append(Object.assign(document.createElement("span"), { textContent: field.name }));
  field.boxes.forEach((_, k) => {
    const ariaLabel = field.boxes.length > 1 ? `${field.name}, point ${k + 1}` : field.name;
    row.append(Object.assign(document.createElement("input"), { type: "text", ariaLabel }));
  });
  return row;
}

function tick(name) {
  const label = document.createElement("label");
  label.append(Object.assign(document.createElement("input"), { type: "checkbox" }), ` ${name}`);
  return label;
}

// A browser may refuse to store anything. The exercise then works, but forgets its place.
function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

function remember(key, place) {
  try {
    localStorage.setItem(key, JSON.stringify(place));
  } catch {}
}

document.querySelectorAll(".ftp-guided").forEach(guide);
