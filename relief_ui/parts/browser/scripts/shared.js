// What the airport picture and the timeline share: their life cycle, the moment shown, and dragging and zooming.

const parts = new WeakMap();

/** Streamlit calls a component again for each change, and may call its clean-up while it is still on the page. */
export function keep(component, make) {
  const root = component.parentElement;
  if (!parts.has(root)) {
    const life = new AbortController();
    parts.set(root, { life, part: make(root, life.signal) });
  }
  const { life, part } = parts.get(root);
  part.update(component);
  return () => setTimeout(() => root.isConnected || life.abort());
}

export function watch(observer, target, signal, options) {
  observer.observe(target, options);
  signal.addEventListener("abort", () => observer.disconnect());
}

/** The picture announces each "moment" that it shows, and the timeline may ask it to "seek". */
export const link = Object.assign(new EventTarget(), {
  moment: null,
  tell(name, detail) {
    if (name === "moment") this.moment = detail;
    this.dispatchEvent(new CustomEvent(name, { detail }));
  },
});

const LEAST_DRAG = 5; // pixels

/** Calls pan(dx, dy) and zoom(factor, x, y). The plain wheel is left to scroll, and a drag is no click. */
export function gestures(target, { pan, zoom, reset }, signal) {
  const pointers = new Map(), on = (node, name, handler, more) => node.addEventListener(name, handler, { signal, ...more });
  let dragged = false;
  const zoomAt = (factor, x, y) => {
    const box = target.getBoundingClientRect();
    zoom(factor, x - box.left, y - box.top);
  };
  on(target, "pointerdown", (event) => {
    dragged = false;
    const onScrollbar = event.target === target && event.offsetX >= target.clientWidth;
    if (event.button === 0 && !onScrollbar) pointers.set(event.pointerId, event);
  });
  on(window, "pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    dragged ||= apart(event, before) >= LEAST_DRAG;
    if (!dragged) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((one) => one !== event);
    if (!other) pan(event.clientX - before.clientX, event.clientY - before.clientY);
    else if (apart(before, other)) zoomAt(apart(event, other) / apart(before, other), other.clientX, other.clientY);
  });
  for (const name of ["pointerup", "pointercancel"]) on(window, name, (event) => pointers.delete(event.pointerId));
  on(target, "click", (event) => dragged && event.stopPropagation(), { capture: true });
  on(target, "dblclick", reset);
  on(target, "wheel", (event) => {
    if (event.ctrlKey || event.metaKey) zoomAt(2 ** (-Math.max(-60, Math.min(60, event.deltaY)) / 150), event.clientX, event.clientY);
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(-event.deltaX, 0);
    else return;
    event.preventDefault();
  }, { passive: false });
}

const ICONS = {
  "Zoom in": "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  "Zoom out": "M5 11h14v2H5z",
  "Show all": "M3 6h2v12H3zM19 6h2v12h-2zM6 12l4-4v3h4V8l4 4-4 4v-3h-4v3z",
  "Zoom to flight": "M11 2h2v3a7 7 0 0 1 6 6h3v2h-3a7 7 0 0 1-6 6v3h-2v-3a7 7 0 0 1-6-6H2v-2h3a7 7 0 0 1 6-6zM7 12a5 5 0 0 0 10 0a5 5 0 0 0-10 0M10 12a2 2 0 0 1 4 0a2 2 0 0 1-4 0",
};

export function zoomButtons({ element, icon }, actions) {
  return element("div", { className: "part-buttons zoom" }, ...Object.entries(actions).map(
    ([name, onclick]) => element("button", { title: name, ariaLabel: name, onclick }, icon(ICONS[name])),
  ));
}
