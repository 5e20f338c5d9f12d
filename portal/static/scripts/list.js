// Keeps a visitor's list in the browser. Without this script or without storage, the forms put it in the address.

const link = document.querySelector("[data-list-link]");
const all = (selector) => [...document.querySelectorAll(selector)];

// One portal's ids mean nothing to another under the same host.
const KEY = `jinshi:list:1:${link.pathname}`;
const LONGEST = Number(link.dataset.listLink);

const stored = () => {
  try {
    const ids = JSON.parse(localStorage.getItem(KEY));
    return Array.isArray(ids) ? ids.filter((id) => typeof id === "string") : [];
  } catch {
    return [];
  }
};

const canStore = () => {
  try {
    localStorage.setItem(KEY, JSON.stringify(stored()));
    return true;
  } catch {
    return false;
  }
};

const addressOf = (ids, path = link.pathname) => (ids.length ? `${path}?${new URLSearchParams(ids.map((id) => ["id", id]))}` : path);
const listed = document.getElementById("listed");
const onPage = listed ? new FormData(listed).getAll("id") : [];
const isMine = () => onPage.length > 0 && addressOf(onPage) === addressOf(stored());

const draw = () => {
  const ids = stored();
  for (const anchor of [link, ...(ids.length ? all("[data-own-list]") : [])]) anchor.href = addressOf(ids);
  Object.assign(link.querySelector(".badge"), { textContent: ids.length, hidden: !ids.length });
  for (const box of all("[data-tick=list]")) box.checked = ids.includes(box.value);
  for (const count of all("[data-tray-count]")) {
    count.textContent = `${count.dataset.trayCount} ${ids.length}`;
    count.parentElement.classList.toggle("filled", ids.length > 0);
  }
  for (const button of all("[data-keep]")) {
    const label = button.querySelector("span");
    button.dataset.add ??= label.textContent;
    label.textContent = button.classList.toggle("kept", ids.includes(button.value)) ? button.dataset.keep : button.dataset.add;
  }
  for (const button of all("[data-adopt]")) button.hidden = onPage.every((id) => ids.includes(id));
  for (const button of all("[data-empty]")) button.hidden = !isMine();
};

const store = (ids) => {
  const distinct = [...new Set(ids)];
  if (distinct.length > LONGEST) alert(link.dataset.full);
  else localStorage.setItem(KEY, JSON.stringify(distinct));
  draw();
};
const keep = (id, wanted) => store(wanted ? [...stored(), id] : stored().filter((other) => other !== id));
const on = (selector, type, act) => all(selector).forEach((element) => element.addEventListener(type, (event) => act(element, event)));

if (canStore()) {
  on("[data-tick=list]", "change", (box) => keep(box.value, box.checked));
  on("[data-keep]", "click", (button, event) => {
    event.preventDefault();
    keep(button.value, !stored().includes(button.value));
  });
  on("form:has([data-tray-count])", "submit", (form, event) => {
    event.preventDefault();
    const ids = stored();
    const compared = event.submitter?.getAttribute("formaction");
    // With too many to compare, the list is where to choose.
    const fits = ids.length <= Number(form.querySelector(".tray").dataset.mostCompared);
    location.assign(addressOf(ids, compared && fits ? compared : undefined));
  });
  on("[name=remove]", "click", (button) => isMine() && keep(button.value, false));
  on("[data-adopt]", "click", () => {
    store([...stored(), ...onPage]);
    if (onPage.every((id) => stored().includes(id))) location.assign(link.href);
  });
  on("[data-empty]", "click", (button) => {
    if (!confirm(button.dataset.empty)) return;
    store([]);
    location.assign(link.href);
  });
  for (const type of ["storage", "pageshow"]) addEventListener(type, draw);
  draw();
  if (listed && !onPage.length && stored().length) location.replace(link.href);
}

on("form[data-most-compared]", "change", (form) => {
  const boxes = all("[data-tick=compare]");
  const full = boxes.filter((box) => box.checked).length >= Number(form.dataset.mostCompared);
  for (const box of boxes) box.disabled = full && !box.checked;
});
