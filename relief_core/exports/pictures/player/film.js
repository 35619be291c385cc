// Plays a film (film.py) in the browser. The page and the briefing each draw what this says is where.

const SPEEDS = { Slow: 0.4, Normal: 1, Fast: 5 };
// In seconds at normal speed: one move, the usual time between two, and the most that any quiet spell takes.
const MOVE = 0.45, USUAL_GAP = 0.9, LONGEST_GAP = 2.5;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const ICONS = {
  "Previous move": "M5 5h2v14H5zM19 5v14L8 12z", "Next move": "M17 5h2v14h-2zM5 5v14l11-7z",
  Play: "M7 4v16l13-8z", Pause: "M6 5h4v14H6zM14 5h4v14h-4z",
};
const MOST_NAMED = 6;
const CLOCK_STEP = 5; // minutes
export const STATES = { work: "unloading", wait: "waits", done: "done", stranded: "stranded" };

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function icon(path) {
  const [svg, shape] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 24 24");
  shape.setAttribute("d", path);
  svg.append(shape);
  return svg;
}

/** `8 Mar 06:00` in the site's zone, without the date if that is the same as at `near`. */
export function clock(film, minute, near) {
  const offset = (film.offsets.findLast(([from]) => from <= minute) ?? film.offsets[0])[1];
  const date = new Date((Math.floor(minute) + offset) * 60000);
  const text = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.toISOString().slice(11, 16)}`;
  return near !== undefined && clock(film, near).slice(0, -5) === text.slice(0, -5) ? text.slice(-5) : text;
}

const spellAt = (actor, time) => actor.spells.find(([, start, end]) => start <= time && time < end);
export const closedAt = (film, time) => film.closed.filter(({ start, end }) => start <= time && time < end);

/** Those in their places. `done` counts moves: at 2.5, two are done and the third is half way. */
export function poses(film, { time, done }) {
  const found = [];
  film.actors.forEach((actor, index) => {
    const inside = Math.min(1, done - actor.enters + 1, actor.leaves - done);
    if (!actor.at || inside <= 0) return;
    const own = actor.spells.filter(([kind]) => kind in STATES);
    const state = (own.find(([, , end]) => time < end) ?? own.at(-1) ?? ["done"])[0];
    const [x, y] = actor.at, eased = inside * inside * (3 - 2 * inside);
    found.push({ actor, index, state, x, y: y + (actor.door - y) * (1 - eased), opacity: Math.min(1, 3 * inside) });
  });
  return found;
}

/** The next to roll in, as a pose, if its ground is clear. */
export function nextIn(film, shown, done) {
  const actor = film.actors[film.moves.find(([, , inwards], number) => inwards && number >= done)?.[1]];
  if (!actor) return null;
  const [x, y] = actor.at, own = film.drawings[actor.drawing];
  const inTheWay = (pose) => {
    const { span, length } = film.drawings[pose.actor.drawing], [otherX, otherY] = pose.actor.at;
    return Math.abs(x - otherX) < (own.span + span) / 2 && y < otherY + length && otherY < y + own.length;
  };
  return shown.some(inTheWay) ? null : { actor, state: "next", x, y, opacity: 1 };
}

/** What the map does not show, as headings with [flight or null, words] under each. */
function notices(film, time) {
  const during = (kind, words) => film.actors.flatMap((actor) => {
    const spell = spellAt(actor, time);
    return spell?.[0] === kind ? [[actor.name, words(actor, clock(film, spell[2], time)), spell[2]]] : [];
  }).sort((a, b) => a[2] - b[2]);
  const place = (actor) => (film.actors.some((other) => other.place !== actor.place) ? ` · ${actor.place.replace(" ", "\u00a0")}` : "");
  const due = film.actors.filter((actor) => actor.landing > time).sort((a, b) => a.landing - b.landing).slice(0, 3);
  const unplaced = film.actors.filter((actor) => !actor.at && spellAt(actor, time)?.[0] in STATES);
  return [
    ["Closed", closedAt(film, time).map(({ text }) => [null, text])],
    ["Due next", due.map((actor) => [actor.name, clock(film, actor.landing, time) + place(actor)]), "no more flights"],
    ["On the apron", [
      ...unplaced.map((actor) => [actor.name, "has no place"]), ...during("apron", (_, end) => `until ${end}`),
    ], "none waiting"],
    ["Waiting to land", during("hold", (_, end) => `until ${end}`)],
    ["Being unloaded", during("work", (_, end) => `until ${end}`)],
    ["Taxiing", during("taxi", (actor) => (time < actor.spells.findLast(([kind]) => kind in STATES)?.[1] ? "in" : "out"))],
  ].filter(([, entries, otherwise]) => entries.length || otherwise);
}

/** The buttons, slider and clock in `controls`, and the lists in `board`. `onChange` draws; `onPick` is optional. */
export class Player {
  film = null;
  moment = null;
  playing = false;
  steered = false;
  #frame = 0;
  #boardText = "";

  constructor(controls, board, onChange, onPick) {
    Object.assign(this, { board, onChange, onPick });
    const button = (name, onclick) => element("button", { title: name, ariaLabel: name, onclick }, icon(ICONS[name]));
    this.play = Object.assign(button("Play", () => this.toggle()), { className: "play" });
    this.speed = element("select", { ariaLabel: "Speed" },
      ...Object.keys(SPEEDS).map((name) => new Option(name, name, false, name === "Normal")));
    this.slider = element("input", { type: "range", ariaLabel: "Time", oninput: () => this.seek(+this.slider.value) });
    this.status = element("span", { className: "status" }, element("b", {}, ""), "");
    controls.append(
      button("Previous move", () => this.step(-1)), this.play, button("Next move", () => this.step(1)),
      this.speed, this.slider, this.status,
    );
  }

  /** Whether the user has set a new "now" in this film, rather than let the clock run on. */
  leapsTo({ now }) {
    return now !== null && !this.playing && Math.abs(now - (this.film?.now ?? Infinity)) > CLOCK_STEP;
  }

  /** Unless it is opened `afresh`, a revised plan keeps the time that the user chose, and keeps playing. */
  load(film, afresh = true) {
    if (afresh) Object.assign(this, { playing: false, steered: false });
    this.film = film;
    const times = [...new Set([...film.span, ...film.moves.map(([time]) => time)])].sort((a, b) => a - b);
    const gaps = times.slice(1).map((time, index) => time - times[index]).sort((a, b) => a - b);
    this.pace = gaps[gaps.length >> 1] / USUAL_GAP;
    [this.slider.min, this.slider.max] = film.span;
    if (!this.playing) {
      cancelAnimationFrame(this.#frame);
      this.target = null;
    }
    this.#show(this.#at(this.steered ? this.moment.time : film.opening[0]));
  }

  seek(time) {
    this.stop();
    this.#show(this.#at(time));
  }

  /** Go to the flight's stay, unless it is in view. */
  visit(name, otherwise) {
    const actor = this.film.actors.find((one) => one.name === name);
    if (!actor?.at) return this.seek(actor?.landing ?? otherwise);
    if (actor.enters <= this.moment.done && this.moment.done < actor.leaves) return undefined;
    this.stop();
    return this.#show({ time: this.#timeOf(actor.enters), done: actor.enters });
  }

  step(direction) {
    const { time, done: from } = this.moment, last = this.film.moves.length;
    const base = this.target ?? (direction > 0 ? Math.floor(from) : Math.ceil(from));
    const to = clamp(direction < 0 && this.#timeOf(base) < time ? base : base + direction, 0, last);
    const then = direction > 0 && base === last ? this.film.span[1] : this.#timeOf(to);
    this.stop();
    this.target = to;
    let share = 0;
    this.#animate((seconds) => {
      share = Math.min(1, share + seconds / MOVE);
      if (share === 1) this.target = null;
      this.#show({ time: then, done: share < 1 ? from + (to - from) * share : to });
      return share < 1;
    });
  }

  toggle() {
    if (this.playing) return this.seek(this.moment.time);
    this.stop();
    this.playing = true;
    this.#show(this.moment.time >= this.film.span[1] ? this.#at(this.film.span[0]) : this.moment);
    return this.#animate((seconds) => {
      const moment = this.#later(seconds * SPEEDS[this.speed.value]);
      this.playing = moment.time < this.film.span[1] || moment.done < this.film.moves.length;
      this.#show(moment);
      return this.playing;
    });
  }

  stop() {
    cancelAnimationFrame(this.#frame);
    Object.assign(this, { playing: false, steered: true, target: null });
  }

  #timeOf(done) {
    return done ? this.film.moves[done - 1][0] : this.film.span[0];
  }

  #at(wanted) {
    const time = clamp(wanted, ...this.film.span);
    return { time, done: this.film.moves.findLastIndex(([minute]) => minute <= time) + 1 };
  }

  /** One aircraft moves at a time, in an order that works, and the clock waits if the next is due. */
  #later(seconds) {
    const { moves, span } = this.film;
    let { time, done } = this.moment;
    for (let left = seconds; left > 0; left -= 0.01) {
      const slice = Math.min(left, 0.01), begun = Math.ceil(done), next = moves[begun]?.[0] ?? span[1];
      if (done < begun) done = Math.min(begun, done + slice / MOVE);
      else if (time >= next && begun < moves.length) done += slice / MOVE;
      time = Math.min(next, time + slice * Math.max(this.pace, (next - this.#timeOf(begun)) / LONGEST_GAP));
    }
    return { time, done };
  }

  #animate(advance) {
    let before = performance.now();
    const frame = () => {
      // A tab that was hidden goes on from where it was.
      const now = performance.now(), seconds = Math.min(1, (now - before) / 1000);
      before = now;
      if (advance(seconds)) this.#frame = requestAnimationFrame(frame);
    };
    this.#frame = requestAnimationFrame(frame);
  }

  #show(moment) {
    this.moment = moment;
    const { film } = this, { time, done } = moment, name = this.playing ? "Pause" : "Play";
    if (this.play.title !== name) {
      Object.assign(this.play, { title: name, ariaLabel: name }).replaceChildren(icon(ICONS[name]));
    }
    const shown = poses(film, moment), working = shown.filter((pose) => pose.state === "work").length;
    const [when, who, inwards] = film.moves[Math.ceil(done) - 1] ?? [];
    const words = when === time && !this.playing
      ? `${film.actors[who].name} rolls ${inwards ? "in" : "out"}` : `${shown.length} parked, ${working} unloading`;
    this.status.firstChild.firstChild.data = clock(film, time);
    this.status.lastChild.data = ` · ${words}`;
    Object.assign(this.slider, { value: Math.floor(time), ariaValueText: this.status.textContent });
    this.#list(notices(film, time));
    this.onChange(shown, moment);
  }

  #list(sections) {
    const text = JSON.stringify(sections);
    if (text === this.#boardText) return;
    this.#boardText = text;
    const entry = ([name, words]) => element("li", name && this.onPick ? { className: "flight", onclick: () => this.onPick(name) } : {},
      ...(name ? [element("b", {}, name), " "] : []), words);
    this.board.replaceChildren(...sections.map(([title, entries, otherwise]) => {
      const rest = entries.length > MOST_NAMED ? [[null, `and ${entries.length - MOST_NAMED} more`]] : [];
      const listed = entries.length ? [...entries.slice(0, MOST_NAMED), ...rest] : [[null, otherwise]];
      return element("section", {}, element("span", {}, title), element("ul", {}, ...listed.map(entry)));
    }));
  }
}
