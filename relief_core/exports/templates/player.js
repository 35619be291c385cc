"use strict";
(() => {
  const MOVE_MILLISECONDS = 900;
  const [hangar, caption, controls, previous, play, next, slider, captionList] =
    ["hangar", "caption", "controls", "previous", "play", "next", "slider", "captions"]
      .map((id) => document.getElementById(id));
  const captions = JSON.parse(captionList.textContent);
  const last = captions.length - 1;
  const outside = Number(hangar.dataset.outside);
  const fleet = [...hangar.querySelectorAll(".aircraft")].map((node) => {
    const [x, y, enters, leaves] = ["x", "y", "enters", "leaves"].map((key) => Number(node.dataset[key]));
    return { node, x, y, enters, leaves };
  });
  // Counted in moves: at 2.5, two are done and the third is half way.
  let position = Number(slider.value);
  let target = position;
  let playing = false;
  let frame = 0;

  function draw() {
    const move = Math.ceil(position);
    for (const { node, x, y, enters, leaves } of fleet) {
      const inside = Math.min(1, position - enters + 1, leaves - position);
      node.classList.toggle("gone", inside <= 0);
      if (inside <= 0) continue;
      const eased = inside * inside * (3 - 2 * inside);
      node.classList.toggle("moving", inside < 1);
      node.setAttribute("transform", `translate(${x} ${-(y + (outside - y) * (1 - eased))})`);
    }
    slider.value = move;
    slider.setAttribute("aria-valuetext", captions[move]);
    caption.textContent = captions[move];
    play.textContent = playing ? "Pause" : "Play";
  }

  function glide(to, keepPlaying = false) {
    cancelAnimationFrame(frame);
    target = Math.max(0, Math.min(last, to));
    const from = position;
    const started = performance.now();
    // Several quick presses take no longer than one.
    const duration = MOVE_MILLISECONDS * Math.min(Math.abs(target - from), keepPlaying ? Infinity : 1);
    (function step() {
      const share = duration ? (performance.now() - started) / duration : 1;
      position = share < 1 ? from + (target - from) * share : target;
      playing = keepPlaying && share < 1;
      draw();
      if (share < 1) frame = requestAnimationFrame(step);
    })();
  }

  previous.onclick = () => glide((playing ? Math.ceil(position) : target) - 1);
  next.onclick = () => glide((playing ? Math.floor(position) : target) + 1);
  play.onclick = () => {
    if (playing) return glide(Math.ceil(position));
    if (position === last) position = 0;
    glide(last, true);
  };
  slider.oninput = () => {
    position = Number(slider.value);
    glide(position);
  };
  controls.hidden = false;
  draw();
})();
