// Makes the search box a combobox (WAI-ARIA's list autocomplete with manual selection).

const PAUSE = 140;

for (const input of document.querySelectorAll("[data-suggest]")) {
  const kinds = JSON.parse(input.dataset.kinds);
  const list = Object.assign(document.createElement("ul"), { id: "suggestions", className: "suggestions", hidden: true });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", input.dataset.label);
  input.form.append(list);
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);

  let timer;
  let pending;
  let active = -1;
  let composing = false;

  const activate = (index) => {
    active = index;
    [...list.children].forEach((option, n) => option.setAttribute("aria-selected", n === index));
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  };

  const show = (items) => {
    list.replaceChildren(...items.map(optionFor));
    list.hidden = !items.length;
    input.setAttribute("aria-expanded", items.length > 0);
    activate(-1);
  };

  const cancel = () => {
    clearTimeout(timer);
    pending?.abort();
  };

  const close = () => {
    cancel();
    show([]);
  };

  const choose = (option) => {
    input.value = option.firstChild.textContent;
    close();
    input.form.requestSubmit();
  };

  const optionFor = (item, n) => {
    const option = Object.assign(document.createElement("li"), { id: `suggestion-${n}` });
    option.setAttribute("role", "option");
    option.append(
      Object.assign(document.createElement("span"), { textContent: item.text }),
      Object.assign(document.createElement("span"), { textContent: kinds[item.kind] ?? "", className: "muted" }),
    );
    option.addEventListener("click", () => choose(option));
    return option;
  };

  const ask = () => {
    cancel();
    activate(-1);
    const text = input.value.trim();
    if (!text) return close();
    timer = setTimeout(async () => {
      pending = new AbortController();
      try {
        const response = await fetch(`${input.dataset.suggest}?q=${encodeURIComponent(text)}`, { signal: pending.signal });
        show(response.ok ? (await response.json()).items : []);
      } catch (error) {
        if (error.name !== "AbortError") show([]);
      }
    }, PAUSE);
  };

  input.addEventListener("compositionstart", () => {
    composing = true;
    close();
  });
  input.addEventListener("compositionend", () => {
    composing = false;
    ask();
  });
  input.addEventListener("input", (event) => {
    if (!composing && !event.isComposing) ask();
  });
  input.addEventListener("keydown", (event) => {
    // Safari ends the composition before the key that ended it arrives, and marks that key only by code 229.
    if (composing || event.isComposing || event.keyCode === 229) return;
    const stops = list.children.length + 1;
    if (list.hidden) {
      if (event.key === "ArrowDown") ask();
      return;
    }
    if (event.key === "ArrowDown") activate(((active + 2) % stops) - 1);
    else if (event.key === "ArrowUp") activate(((active + stops) % stops) - 1);
    else if (event.key === "Escape") close();
    else if (event.key === "Enter" && active >= 0) choose(list.children[active]);
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault());
  close();
}
