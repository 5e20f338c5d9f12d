// Dragging across the timeline's bars picks their years. A click still follows the dynasty's link.

const timeline = document.querySelector(".timeline");

if (timeline) {
  const LEAST_DRAG = 6;
  const bars = [...timeline.querySelectorAll("rect")];
  const barAt = (x) => Math.max(bars.findLastIndex((bar) => bar.getBoundingClientRect().left <= x), 0);
  let start = null;
  let range = null;

  const stop = () => {
    start = range = null;
    timeline.classList.remove("dragging");
  };

  timeline.addEventListener("pointerdown", (event) => {
    if (event.pointerType !== "touch" && event.button === 0) start = event.clientX;
  });
  document.addEventListener("pointermove", (event) => {
    if (start === null || (!range && Math.abs(event.clientX - start) < LEAST_DRAG)) return;
    timeline.setPointerCapture(event.pointerId);
    timeline.classList.add("dragging");
    range = [barAt(Math.min(start, event.clientX)), barAt(Math.max(start, event.clientX))];
    bars.forEach((bar, n) => bar.classList.toggle("dragged", n >= range[0] && n <= range[1]));
  });
  document.addEventListener("pointercancel", stop);
  document.addEventListener("pointerup", () => {
    if (range) {
      const url = new URL(timeline.dataset.url, location.href);
      url.searchParams.set("year_from", bars[range[0]].dataset.years.split(" ")[0]);
      url.searchParams.set("year_to", bars[range[1]].dataset.years.split(" ")[1]);
      location.assign(url);
    }
    stop();
  });

  // Where it does not fit, begin at the tallest bar that is chosen.
  const height = (bar) => (bar.classList.contains("chosen") ? bar.height.baseVal.value : -1);
  const tallest = bars.reduce((one, other) => (height(other) > height(one) ? other : one)).closest(".period");
  timeline.scrollLeft = tallest.offsetLeft + (tallest.offsetWidth - timeline.clientWidth) / 2;
}
