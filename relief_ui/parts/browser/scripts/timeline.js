// Scrolls, pans and zooms the timeline, and moves its cursor, with no help from the server.
//
// The chart stays put inside a scrolling box and draws only the rows in view. It learns what is in view through its
// one bound parameter (template.py), so its axis never scrolls away and a long list costs no more than a short one.

import { gestures, keep, link, watch, zoomButtons } from "./shared.js";

const LEAST_ROW = 19, MOST_ROW = 44, LANE = 24, LOAD = 26, KEY_WIDTH = 100, KEY_LINE = 16, TICK_ROOM = 33; // pixels
const USUAL_BAR = 70; // pixels, where rows hold many flights
const SHORTEST = 20; // minutes in view
const MINUTE = 60000;

export default (component, tools) => keep(component, (root, signal) => new Timeline(root, signal, tools));

class Timeline {
  data = {};
  from = 0;
  top = 0;
  size = [0, 0];
  // The minutes in view, once the user has zoomed.
  chosen = null;

  constructor(root, signal, tools) {
    Object.assign(this, { signal, clamp: tools.clamp });
    const centred = (factor) => () => this.zoom(factor, this.cursor.hidden ? this.x(this.from + this.length / 2) : this.x(link.moment.time));
    this.buttons = zoomButtons(tools, {
      "Zoom to flight": () => this.closeUp(),
      "Zoom out": centred(1 / 1.6),
      "Zoom in": centred(1.6),
      "Show all": () => this.zoom(0, 0),
    });
    this.cursor = tools.element("div", { className: "time-cursor", hidden: true }, tools.element("span", {}, ""));
    root.append(this.buttons);
    this.panel = root.closest('[class*="-timeline-panel"]');
    watch(new MutationObserver(() => this.connect()), this.panel, signal, { childList: true, subtree: true });
    link.addEventListener("moment", ({ detail }) => this.follow(detail), { signal });
  }

  /** Streamlit draws the chart in its own time, and anew when the theme changes. */
  connect() {
    if (this.input?.isConnected) return;
    this.input = this.panel.querySelector(".vega-bindings input");
    if (!this.input) return;
    const box = this.input.closest('[class*="-timeline-plot"]'), { signal } = this;
    if (box !== this.box) {
      this.box = Object.assign(box, { tabIndex: 0, role: "group", ariaLabel: "Timeline. The arrow keys scroll it." });
      box.addEventListener("scroll", () => this.scrolled(), { signal });
      box.addEventListener("click", (event) => this.clicked(event), { signal });
      box.addEventListener("keydown", ({ key }) => this.pan({ ArrowLeft: 60, ArrowRight: -60 }[key] ?? 0), { signal });
      const reset = () => this.arrange(true);
      gestures(box, { pan: (dx) => this.pan(dx), zoom: (factor, x) => this.zoom(factor, x), reset }, signal);
      watch(new ResizeObserver(() => this.resized()), box, signal);
    }
    this.input.closest('[data-testid="stElementContainer"]').append(this.cursor);
    this.arrange();
  }

  update({ data, setTriggerValue }) {
    const before = this.data;
    Object.assign(this, { data, trigger: setTriggerValue });
    this.buttons.firstChild.disabled = !data.picked;
    this.fresh ||= data.by !== before.by || data.sitting !== before.sitting;
    // A flight that was clicked here is in view already, so this moves nothing.
    this.seeking ||= `${data.picked}` !== `${before.picked}`;
    this.connect();
    this.arrange();
    if (before.starts && `${data.starts}` !== `${before.starts}`) this.findBars();
  }

  /** A list that has changed much may have left every flight in view outside the time in view. */
  findBars() {
    const { starts, ends } = this.data, first = Math.floor(this.top / this.row);
    const shown = (start, row) => start < this.from + this.length && ends[first + row] > this.from;
    if (this.hidden || !starts.length || starts.slice(first, first + Math.ceil(this.inView)).some(shown)) return;
    this.top = null;
    this.scrolled();
  }

  /** The size is read only here, since reading it in the middle of a redraw makes the browser lay the page out. */
  resized() {
    this.size = [this.box.clientWidth, this.box.clientHeight];
    this.arrange();
  }

  /** Sizes, which follow from the box and the plan. */
  arrange(afresh = this.fresh) {
    const { box, data, size: [wide, high] } = this;
    // A box that is hidden forgets how far it was scrolled.
    const wasHidden = this.hidden;
    this.hidden = !wide || !high;
    if (this.hidden) return;
    const [left, above, right] = data.padding;
    this.width = wide - left - right;
    this.columns = data.keysInLine <= wide ? 0 : Math.max(1, Math.floor(wide / KEY_WIDTH));
    this.lane = Math.min(LANE, high / 5 / data.runways);
    this.head = data.runways * this.lane + LOAD + 4;
    this.foot = (this.columns ? Math.ceil(data.keys / this.columns) : 1) * KEY_LINE + 6;
    const room = Math.max(LEAST_ROW, high - above - this.head - this.foot);
    this.row = this.clamp(room / data.rows, LEAST_ROW, MOST_ROW);
    this.inView = room / this.row;
    const beyond = Math.max(0, Math.floor(data.rows * this.row - room));
    box.style.setProperty("--beyond", `${beyond}px`);
    this.top = Math.min(this.top, beyond);
    if (wasHidden) box.scrollTop = this.top;
    if (afresh) Object.assign(this, { chosen: null, fresh: false, from: data.span[0] });
    this.length = Math.min(this.chosen ?? this.usualLength(), data.span[1] - data.span[0]);
    if (afresh) {
      this.scrollTo(0);
      this.reveal(link.moment?.time ?? data.opening);
    } else if (wasHidden && link.moment && link.moment.time !== this.followed) this.reveal(link.moment.time);
    if (data.picked && (afresh || this.seeking)) this.showPicked();
    this.seeking = false;
    this.draw();
  }

  /** Enough for most screenfuls of flights, or for bars that can be named. */
  usualLength() {
    const { starts, ends, usual, span } = this.data, count = Math.ceil(this.inView);
    const needed = starts.slice(0, Math.max(1, starts.length - count + 1))
      .map((start, row) => Math.max(...ends.slice(row, row + count)) - start).sort((a, b) => a - b);
    const length = needed.length
      ? needed[Math.floor(0.85 * needed.length)] * (1 + Math.min(0.4, 130 / this.width))
      : Math.max(3 * usual, usual * this.width / USUAL_BAR);
    return length > 0.8 * (span[1] - span[0]) ? Infinity : Math.max(SHORTEST, length);
  }

  x(minute) {
    return this.data.padding[0] + (minute - this.from) / this.length * this.width;
  }

  minute(x) {
    return this.from + (x - this.data.padding[0]) / this.width * this.length;
  }

  scrollTo(row) {
    this.box.scrollTop = row * this.row;
    this.top = null;
    this.slide();
  }

  scrolled() {
    if (!this.box.clientHeight) return;
    this.slide();
    this.draw();
  }

  /** Flights lie in order of ETA, so time slides along with their rows. */
  slide() {
    if (this.top === this.box.scrollTop) return;
    this.top = this.box.scrollTop;
    const { starts } = this.data, place = this.clamp(this.top / this.row, 0, starts.length - 1), row = Math.floor(place);
    if (!starts.length) return;
    this.from = starts[row] + (place - row) * (starts[Math.ceil(place)] - starts[row]) - this.length / 40;
  }

  showRow(row, share) {
    const first = this.top / this.row;
    if (row < first - 0.5 || row + 0.5 > first + this.inView) this.scrollTo(Math.round(row - share * this.inView));
  }

  reveal(time) {
    if (this.data.starts.length) this.showRow(Math.max(0, this.data.starts.findLastIndex((start) => start <= time)), 0.55);
    if (time < this.from || time > this.from + 0.92 * this.length) this.from = time - 0.3 * this.length;
  }

  showPicked() {
    const [row, start, end] = this.data.picked;
    this.showRow(row, 0.3);
    if (end < this.from || start > this.from + this.length) this.from = start - this.length / 5;
  }

  closeUp() {
    const [row, start, end] = this.data.picked;
    this.showRow(row, 0.3);
    this.chosen = this.length = Math.min(Math.max(SHORTEST, 1.5 * (end - start)), this.data.span[1] - this.data.span[0]);
    this.from = start - this.length / 10;
    this.draw();
  }

  pan(dx) {
    this.from -= dx / this.width * this.length;
    this.draw();
  }

  zoom(factor, x) {
    const [start, end] = this.data.span, fixed = this.minute(x);
    this.chosen = this.length = this.clamp(this.length / factor, SHORTEST, end - start);
    this.from += fixed - this.minute(x);
    this.draw();
  }

  /** A click picks a flight. On the axis, it takes the airport picture to that time. */
  clicked({ clientX, clientY, target, detail }) {
    // Vega's own selections do not report a second click on the same flight.
    const { left, top } = this.box.getBoundingClientRect(), flight = target.__data__?.datum?.flight;
    if (clientY - top < this.data.padding[1]) link.tell("seek", Math.round(this.minute(clientX - left)));
    else if (flight && detail < 2) this.trigger("pick", flight);
  }

  follow(moment) {
    if (!this.length || this.hidden) return;
    this.followed = moment?.time;
    if (moment && !moment.quiet) this.reveal(moment.time);
    this.draw();
  }

  draw() {
    const { data, input, cursor } = this;
    if (!this.length || !input || this.hidden) return;
    this.from = this.clamp(this.from, data.span[0], Math.max(data.span[0], data.span[1] - this.length));
    const times = [this.from, this.from + this.length].map((minute) => Math.round(minute * MINUTE + data.shift));
    const value = [...times, this.top, this.row, this.lane, this.head, this.foot, this.columns].join();
    if (input.value !== value) {
      input.value = value;
      input.dispatchEvent(new Event("input"));
    }
    const { moment } = link, x = moment && this.x(moment.time);
    cursor.hidden = !moment || x < data.padding[0] - 1 || x > data.padding[0] + this.width + 1;
    // Vega has drawn its ticks by the next frame.
    requestAnimationFrame(() => this.clearTicks(cursor.hidden ? Infinity : x));
    if (cursor.hidden) return;
    cursor.style.cssText = `translate: ${x.toFixed(1)}px; top: ${data.padding[1]}px; bottom: ${this.foot}px`;
    cursor.firstChild.firstChild.data = moment.text;
  }

  /** A time on the axis gives way to the cursor's, which would cover half of it. */
  clearTicks(x) {
    for (const time of this.box.querySelectorAll(".role-axis-label tspan:last-child")) {
      const covered = Math.abs(this.data.padding[0] + time.parentNode.__data__.x - x) < TICK_ROOM;
      time.style.visibility = covered ? "hidden" : "";
    }
  }
}
