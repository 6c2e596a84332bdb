// Zooming and dragging the graphs of a support.
"use strict";

const LEGIBLE = 0.85; // the least scale at which a graph opens, unless it is so large that it opens as a whole
const STEP = 1.5;

for (const frame of document.querySelectorAll(".graph")) {
  const svg = frame.querySelector("svg");
  const { width, height } = svg.viewBox.baseVal;
  const fitting = () => Math.min(1, frame.clientWidth / width, (0.84 * innerHeight) / height);
  let scale = svg.getBoundingClientRect().width / width;

  // The point of the picture that was at (x, y) in the frame stays there.
  function zoom(wanted, x = frame.clientWidth / 2, y = frame.clientHeight / 2) {
    const [outer, before] = [frame.getBoundingClientRect(), svg.getBoundingClientRect()];
    const [across, down] = [(outer.left + x - before.left) / scale, (outer.top + y - before.top) / scale];
    const [wasX, wasY] = [x / frame.clientWidth, y / frame.clientHeight];
    scale = Math.min(3, Math.max(fitting(), wanted));
    Object.assign(svg.style, { width: `${width * scale}px`, height: `${height * scale}px`, maxHeight: "none" });
    frame.scrollTo(across * scale - wasX * frame.clientWidth, down * scale - wasY * frame.clientHeight);
    frame.classList.toggle("overflows", scale > fitting());
  }

  const tools = [
    ["−", "Zoom out", () => zoom(scale / STEP)],
    ["+", "Zoom in", () => zoom(scale * STEP)],
    ["Fit", "Fit the whole graph", () => zoom(0)],
    ["100%", "Full size", () => zoom(1)],
  ];
  for (const [textContent, ariaLabel, onclick] of tools) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent, ariaLabel, onclick });
    frame.previousElementSibling.lastElementChild.before(button);
  }

  if (frame.classList.contains("whole")) {
    zoom(0);
  } else {
    zoom(Math.max(LEGIBLE, Math.min(1, frame.clientWidth / width)));
    const top = svg.querySelector(".packet").getBBox();
    frame.scrollTo(Math.min(top.x * scale - 8, (top.x + top.width / 2) * scale - frame.clientWidth / 2), 0);
  }

  frame.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey) return; // which is also how a touchpad pinches
      event.preventDefault();
      const { left, top } = frame.getBoundingClientRect();
      zoom(scale * Math.exp(-event.deltaY / 200), event.clientX - left, event.clientY - top);
    },
    { passive: false },
  );
  frame.addEventListener("pointerdown", (event) => {
    if (event.pointerType !== "mouse" || event.target === frame || event.target.closest("a")) return;
    event.preventDefault();
    svg.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "mouse" || !svg.hasPointerCapture(event.pointerId)) return;
    frame.scrollBy(-event.movementX, -event.movementY);
  });
}
