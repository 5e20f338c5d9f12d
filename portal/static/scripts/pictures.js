// Hides the drawing under a picture that has loaded, and changes the gallery's picture in place.

const settle = (image) => {
  const plate = image.closest?.(".plate");
  if (!plate || !image.complete) return;
  plate.classList.toggle("loaded", image.naturalWidth > 0);
  plate.classList.toggle("dead", image.naturalWidth === 0);
  if (plate.matches("a")) plate.inert = image.naturalWidth === 0;
};
for (const type of ["load", "error"]) document.addEventListener(type, (event) => settle(event.target), true);
for (const image of document.querySelectorAll(".plate img")) if (image.currentSrc) settle(image);

const thumbnails = document.querySelectorAll("[data-picture]");
for (const link of thumbnails) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const stage = document.querySelector(".stage");
    stage.href = link.dataset.zoom;
    stage.querySelector("img").src = link.dataset.picture;
    for (const other of thumbnails) other.setAttribute("aria-current", other === link);
    history.replaceState(null, "", link.href);
  });
}
