// The zoom view: wheel, pinch, double click and + or - to scale, and dragging to move.

const frame = document.querySelector(".zoom-frame");

if (frame) {
  const LARGEST = 16;
  const radios = document.querySelectorAll(".zoom [name=scale]");
  const pointers = new Map();
  let scale = 1;

  // The point under (x, y) stays where it is.
  const scaleTo = (wanted, x, y) => {
    const box = frame.getBoundingClientRect();
    const left = x === undefined ? box.width / 2 : x - box.left;
    const top = y === undefined ? box.height / 2 : y - box.top;
    const next = Math.min(Math.max(wanted, 1), LARGEST);
    const corner = [((frame.scrollLeft + left) * next) / scale - left, ((frame.scrollTop + top) * next) / scale - top];
    scale = next;
    frame.style.setProperty("--scale", scale);
    frame.scrollTo(...corner);
    for (const radio of radios) radio.checked = Number(radio.value) === 2 ** Math.min(Math.round(Math.log2(scale)), 3);
  };

  frame.classList.add("scripted");
  scaleTo(1);
  for (const radio of radios) radio.addEventListener("click", () => scaleTo(Number(radio.value)));
  frame.addEventListener("dblclick", (event) => scaleTo(scale >= 8 ? 1 : scale * 2, event.clientX, event.clientY));
  frame.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      scaleTo(scale * Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400)), event.clientX, event.clientY);
    },
    { passive: false },
  );
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key === "+" || event.key === "=") scaleTo(scale * 2);
    else if (event.key === "-") scaleTo(scale / 2);
    else if (event.key === "Escape") document.querySelector("[data-leave]").click();
  });

  frame.addEventListener("pointerdown", (event) => {
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  frame.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    const apart = (pointer) => Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) || 1;
    if (other) scaleTo((scale * apart(event)) / apart(before), other.clientX, other.clientY);
    else frame.scrollBy(before.clientX - event.clientX, before.clientY - event.clientY);
    pointers.set(event.pointerId, event);
  });
  for (const type of ["pointerup", "pointercancel"]) frame.addEventListener(type, (event) => pointers.delete(event.pointerId));
}
