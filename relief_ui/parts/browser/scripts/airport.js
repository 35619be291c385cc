// The airport picture: the map, the film played over it, and the overlays. Only a click on a flight asks the server.

import { Canvas, painter } from "./canvas.js";
import { aircraftShapes, flightLines, marksAt, placeLines, poseAt, trialLines, verdictAt } from "./shapes.js";
import { gestures, keep, link, watch, zoomButtons } from "./shared.js";
import { Signs } from "./signs.js";
import { Sketch } from "./sketch.js";

const SIGN_ROOM = 18; // pixels above and below the map
const BUTTON_ROOM = 30; // pixels to its right
const MOST_ZOOM = 40;
const LEAST_NAMED = 16; // pixels of wingspan
const LONGEST_NAME = 12;

export default (component, tools) => keep(component, (root, signal) => new Airport(root, signal, tools));

const shortened = (name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);

class Airport {
  data = {};
  poses = [];
  moment = { time: 0, done: 0 };
  // The user's zoom, and shift in metres, from the view that fits the map.
  view = { zoom: 1, dx: 0, dy: 0 };

  constructor(root, signal, tools) {
    Object.assign(this, { signal, tools });
    const part = (className) => tools.element("div", { className });
    const names = ["ground", "signs", "frame", "airport-board", "airport-key", "player part-buttons", "tip", "ruler"];
    [this.ground, this.signsNode, this.frame, this.board, this.key, this.controls, this.tip, this.ruler] = names.map(part);
    const centred = (factor) => () => this.zoom(factor, ...this.middle());
    const reset = () => this.look({ zoom: 1, dx: 0, dy: 0 });
    this.buttons = zoomButtons(tools, { "Zoom out": centred(1 / 1.6), "Zoom in": centred(1.6), "Show all": reset });
    this.node = part("airport");
    this.frame.append(this.ruler, this.buttons);
    const around = tools.element("div", { className: "around" }, this.frame, this.board, this.key, this.controls);
    this.node.append(this.ground, this.signsNode, around, this.tip);
    root.append(this.node);
    Object.assign(this.ground, { role: "img", ariaLabel: "The airport from above, to scale" });
    this.canvas = new Sketch(this.ground);
    this.signs = new Signs(this.signsNode);
    gestures(this.ground, { pan: (dx, dy) => this.pan(dx, dy), zoom: (...how) => this.zoom(...how), reset }, signal);
    this.ground.onclick = (event) => this.pick(this.under(event).pose?.actor.name);
    this.ground.onpointermove = (event) => this.hover(event);
    this.ground.onpointerleave = () => this.hover(null);
    watch(new ResizeObserver(() => this.look(this.view)), this.frame, signal);
    link.addEventListener("seek", ({ detail }) => this.player?.seek(detail), { signal });
    signal.addEventListener("abort", () => {
      this.player?.stop();
      if (link.moment?.source === this) link.tell("moment", null);
    });
  }

  update({ data, setTriggerValue }) {
    const before = this.data, background = getComputedStyle(this.node).getPropertyValue("--st-background-color");
    Object.assign(this, { data, pick: (name) => name && data.film && setTriggerValue("pick", name) });
    if (data.map !== before.map || background !== this.background) {
      const map = JSON.parse(data.map);
      if (`${map.bounds}` !== `${this.map?.bounds}`) this.view = { zoom: 1, dx: 0, dy: 0 };
      Object.assign(this, { map, background, paint: painter(map.paints, background) });
      this.canvas.describe(map.deck, this.paint);
      this.measure();
    }
    if (data.overlays !== before.overlays) this.overlays = JSON.parse(data.overlays);
    if (data.film !== before.film) this.film = data.film && JSON.parse(data.film);
    this.versions = (this.versions ?? 0) + (data.map !== before.map || data.overlays !== before.overlays);
    this.node.classList.toggle("still", !data.film);
    this.legend();
    if (data.film) this.follow(before);
    this.draw();
    // If deck.gl does not come, the sketch stays.
    this.opening ??= Canvas.open(this.ground, data.urls.deck, this.signal).then((canvas) => {
      this.canvas.close();
      this.canvas = canvas;
      canvas.describe(this.map.deck, this.paint);
      this.draw();
    }, () => {});
  }

  /** Go to the stay of a flight that is newly picked, or that was in view and has moved. */
  follow(before) {
    const { film, picked, eta, sitting } = this.data;
    this.player ??= new this.tools.Player(this.controls, this.board, (poses, moment) => {
      Object.assign(this, { poses, moment });
      this.draw();
      const text = this.tools.clock(this.film, moment.time).slice(-5);
      link.tell("moment", { source: this, time: moment.time, text, quiet: this.quiet });
    }, (name) => this.pick(name));
    const watched = film !== before.film && !this.player.playing && this.poses.some(({ actor }) => actor.name === picked);
    // The timeline stays on the flight that the user is working on.
    const afresh = sitting !== before.sitting || (film !== before.film && this.player.leapsTo(this.film));
    this.quiet = !afresh && (picked !== null || this.player.steered || this.film.now !== null);
    if (afresh || film !== before.film) this.player.load(this.film, afresh);
    if (picked !== null && (picked !== before.picked || watched)) this.player.visit(picked, eta);
    this.quiet = false;
  }

  legend() {
    const { element } = this.tools, keys = this.overlays.keys;
    if (`${keys}` === this.keysShown) return;
    this.keysShown = `${keys}`;
    this.key.replaceChildren(...keys.map(([paint, words]) => {
      if (!paint) return element("b", {}, words);
      const [colour, fill, , width] = this.map.paints[paint], swatch = element("i", { className: paint });
      swatch.style.cssText = `--paint: ${colour}; --fill: ${100 * fill}%; --width: ${width}px`;
      return element("span", {}, swatch, words);
    }));
  }

  /** The frame is the part of the canvas that nothing lies over. */
  measure() {
    const { offsetWidth, offsetHeight: height } = this.frame, width = offsetWidth - BUTTON_ROOM;
    this.size = [this.node.clientWidth, this.node.clientHeight];
    const [west, south, east, north] = this.map.bounds, { zoom, dx, dy } = this.view;
    const fit = Math.min((width - 16) / (east - west), (height - 2 * SIGN_ROOM) / (north - south));
    const scale = Math.max(fit, 1e-3) * zoom, [x, y] = [(west + east) / 2 + dx, (south + north) / 2 + dy];
    this.origin = { scale, x: width / 2 - x * scale, y: height / 2 + y * scale };
    const [middleX, middleY] = this.metres(this.size[0] / 2, this.size[1] / 2);
    this.camera = { x: middleX, y: middleY, scale, size: this.size };
    const power = 10 ** Math.floor(Math.log10(70 / scale));
    const length = power * [5, 2, 1].find((step) => step * power * scale <= 70.01);
    Object.assign(this.ruler, { textContent: `${+length.toPrecision(1)} m` }).style.width = `${length * scale}px`;
  }

  middle() {
    return [(this.frame.offsetWidth - BUTTON_ROOM) / 2, this.frame.offsetHeight / 2];
  }

  pixels(x, y) {
    return [this.origin.x + x * this.origin.scale, this.origin.y - y * this.origin.scale];
  }

  metres(x, y) {
    return [(x - this.origin.x) / this.origin.scale, (this.origin.y - y) / this.origin.scale];
  }

  look({ zoom, dx, dy }) {
    const [west, south, east, north] = this.map.bounds;
    const within = (shift, size) => this.tools.clamp(shift, ...[-1, 1].map((side) => side * size / 2 * (1 - 1 / zoom ** 2)));
    this.view = { zoom, dx: within(dx, east - west), dy: within(dy, north - south) };
    this.node.classList.toggle("zoomed", zoom > 1);
    this.measure();
    this.draw();
  }

  pan(dx, dy) {
    const { view, origin: { scale } } = this;
    this.look({ ...view, dx: view.dx - dx / scale, dy: view.dy + dy / scale });
  }

  zoom(factor, x, y) {
    const { view } = this, zoom = this.tools.clamp(view.zoom * factor, 1, MOST_ZOOM), [middleX, middleY] = this.middle();
    const pull = (1 - view.zoom / zoom) / this.origin.scale;
    this.look({ zoom, dx: view.dx + (x - middleX) * pull, dy: view.dy - (y - middleY) * pull });
  }

  draw() {
    if (!this.size[0]) return;
    const { film, poses, moment: { time, done }, data: { picked }, overlays, trial } = this;
    const closed = film ? this.tools.closedAt(film, time) : [], next = film && this.tools.nextIn(film, poses, done);
    // These keys say what is in view, so a revised plan that looks the same at this moment draws nothing.
    const moves = overlays.areas.length ? [Math.floor(done), Math.ceil(done)] : "";
    const steady = `${this.versions} ${moves} ${closed.map(({ text }) => text)}`, all = next ? [next, ...poses] : poses;
    const marks = (kind) => [...closed.flatMap((one) => one[kind]), ...marksAt(overlays[kind], done)];
    const posed = `${picked} ${all.map(({ actor, state, x, y }) => [actor.name, film.drawings[actor.drawing].title, state, x, y])}`;
    this.canvas.draw(this.camera, {
      marks: [steady, () => marks("areas")],
      "mark-lines": [`${steady} ${trial}`, () => [...marks("lines"), ...trialLines(overlays.subject, trial)]],
      aircraft: [`${this.versions} ${posed}`, () => all.flatMap((pose) => aircraftShapes(film, pose, picked))],
    });
    const signs = `${Object.values(this.origin)} ${steady} ${posed}`;
    if (signs === this.signsShown) return;
    this.signsShown = signs;
    const standing = poses.filter((pose) => pose.opacity === 1)
      .sort((a, b) => (b.actor.name === picked) - (a.actor.name === picked) || a.x - b.x);
    const named = ({ actor }) => actor.name === picked || film.drawings[actor.drawing].span * this.origin.scale >= LEAST_NAMED;
    const tags = [...standing, ...(next ? [next] : [])].filter(named).map((pose) => this.tag(pose));
    // The picked flight's name comes before all others to the room.
    const first = tags.splice(0, standing[0]?.actor.name === picked ? 1 : 0);
    this.signs.show([...first, ...this.placeSigns(closed), ...tags], ...this.size);
  }

  placeSigns(closed) {
    const signs = this.map.signs.map(([text, brief, east, north, room, above], index) => {
      const [x, y] = this.pixels(east, north), fits = this.signs.width(text) <= room * this.origin.scale;
      return { key: `place ${index}`, lines: [fits ? text : brief], className: "", x, tops: [above ? y - 15 : y + 2] };
    });
    return [...signs, ...closed.flatMap(({ areas }) => areas).map(([, [[left, top], , [right, bottom]]], index) => {
      const [x, y] = this.pixels((left + right) / 2, (top + bottom) / 2);
      const fits = this.signs.width("closed") <= (right - left) * this.origin.scale + 6;
      return { key: `closed ${index}`, lines: ["closed"], className: "tag closed", x, tops: fits ? [y - 7] : [] };
    })];
  }

  /** Behind the wing, or clear of an aircraft so small that the tag would hide it. */
  tag({ actor, state, x: east, y: north }) {
    const drawing = this.film.drawings[actor.drawing], length = drawing.length * this.origin.scale;
    const [x, tail] = this.pixels(east, north), roomy = length > 36;
    // Solid and hollow can be told apart at any size. Every other state is always put in words.
    const worded = state !== "work" && (roomy || state !== "wait");
    const more = [worded && (this.tools.STATES[state] ?? state), roomy && drawing.wing_heights];
    const lines = [shortened(actor.name), ...more.filter(Boolean)], ahead = tail - length - 13 * lines.length - 1;
    const beside = ahead + 4 < this.pixels(east, actor.door)[1] ? [tail + 1, ahead] : [ahead, tail + 1];
    const behindWing = tail - 0.24 * length - 7;
    const tops = length > 64 ? [behindWing, ahead] : [...beside, ...(length > 28 ? [behindWing] : [])];
    return { key: `flight ${actor.name}`, lines, className: `tag ${actor.name === this.data.picked ? "picked" : state}`, x, tops };
  }

  /** What lies under the pointer. */
  under({ clientX, clientY }) {
    const box = this.node.getBoundingClientRect(), at = [clientX - box.left, clientY - box.top], point = this.metres(...at);
    const tagged = this.poses.find(({ actor }) => this.signs.covers(`flight ${actor.name}`, ...at));
    return { at, point, pose: tagged ?? poseAt(this.film, this.poses, point, 4 / this.origin.scale) };
  }

  /** Over the no-fit polygons, the type that they are for follows the pointer by its tail. */
  hover(event) {
    const { at: [x, y] = [], point, pose } = event && !event.buttons ? this.under(event) : {};
    const verdict = point && !pose && verdictAt(this.overlays, this.moment.done, point);
    const lines = pose ? flightLines(this.film, pose.actor, this.tools.clock) : verdict ? [verdict] : placeLines(this.map, point);
    this.trial = verdict ? point : null;
    this.draw();
    this.ground.style.cursor = pose ? "pointer" : "";
    this.tip.replaceChildren(...lines.map((line) => this.tools.element("div", {}, line)));
    if (!point) return;
    const left = this.tools.clamp(x + 14, 0, this.node.clientWidth - this.tip.offsetWidth);
    const above = !verdict && y > this.node.clientHeight / 2;
    this.tip.style.translate = `${left}px ${above ? y - 12 - this.tip.offsetHeight : y + 18}px`;
  }
}
