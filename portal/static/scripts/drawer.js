// Makes the filters a modal drawer on a narrow screen, which stays open, and in its place, as filters are chosen.

const drawer = document.querySelector(".filters");
const opener = document.querySelector(".open-filters");

if (drawer && opener) {
  const KEY = "jinshi:drawer";
  const narrow = matchMedia("(max-width: 59.99rem)");
  const body = drawer.querySelector(".drawer-body");
  const outside = document.querySelectorAll("body > header, body > footer, .results");

  const setOpen = (open) => {
    drawer.classList.toggle("open", open);
    for (const part of outside) part.inert = open;
    for (const [name, value] of [["role", "dialog"], ["aria-modal", "true"]]) {
      if (open) drawer.setAttribute(name, value);
      else drawer.removeAttribute(name);
    }
    (open ? drawer.querySelector("[data-close]") : opener).focus({ preventScroll: true });
  };
  const isOpen = () => drawer.classList.contains("open");

  drawer.classList.add("scripted");
  // Folded, the facets all fit on one screen.
  if (narrow.matches) {
    for (const facet of body.querySelectorAll(".facet ~ [data-idle]")) facet.open = false;
  }
  opener.addEventListener("click", (event) => {
    event.preventDefault();
    event.stopPropagation();
    setOpen(true);
  });
  document.addEventListener("click", (event) => {
    if (!isOpen() || (drawer.contains(event.target) && !event.target.closest("[data-close]"))) return;
    event.preventDefault();
    setOpen(false);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && isOpen()) setOpen(false);
  });
  narrow.addEventListener("change", () => isOpen() && setOpen(false));

  drawer.addEventListener("click", (event) => {
    const link = event.target.closest(".value, .exclude, .tile-map a");
    if (!link || !isOpen()) return;
    const facet = link.closest(".facet");
    try {
      sessionStorage.setItem(KEY, JSON.stringify({ url: link.href, facet: facet.id, top: facet.offsetTop - body.scrollTop }));
    } catch {
      // Without storage, the drawer closes after each choice.
    }
  });
  try {
    const left = JSON.parse(sessionStorage.getItem(KEY));
    sessionStorage.removeItem(KEY);
    if (narrow.matches && left?.url === location.href) {
      setOpen(true);
      const facet = document.getElementById(left.facet);
      if (facet) {
        facet.open = true;
        body.scrollTop = facet.offsetTop - left.top;
      }
    }
  } catch {
    // As above.
  }
}
