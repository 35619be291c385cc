// Draws a pydeck description with the deck.gl that comes with pydeck.

const REST_AFTER = 400; // milliseconds
let library = null;

/** Streamlit gives the file no validator, so only a forced cache keeps it from being fetched on every visit. */
async function fetchLibrary(url) {
  const response = await fetch(new URL(url, document.baseURI), { cache: "force-cache", priority: "low" })
    .then((cached) => (cached.ok ? cached : fetch(cached.url, { cache: "reload" })));
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  const source = URL.createObjectURL(await response.blob());
  await new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src: source, onload, onerror }));
  });
  URL.revokeObjectURL(source);
  return window.deck;
}

/** Asked first, to spare those without it the download. */
function hasWebGL() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

function channels(colour) {
  const context = Object.assign(document.createElement("canvas").getContext("2d"), { fillStyle: colour });
  return [1, 3, 5].map((at) => parseInt(context.fillStyle.slice(at, at + 2), 16));
}

/** Turns [paint, points, opacity] into a row with colours for this background. `paints` is looks.PAINTS. */
export function painter(paints, background) {
  const behind = channels(background);
  const colours = Object.fromEntries(Object.entries(paints).map(([name, [colour, fill, line, width, covering]]) => {
    const own = channels(colour), mixed = own.map((value, at) => value * fill + behind[at] * (1 - fill));
    return [name, { fill: covering ? [...mixed, 255] : [...own, 255 * fill], line: [...own, 255 * line], width }];
  }));
  return ([paint, points, opacity = 1]) => {
    const { fill, line, width } = colours[paint], faded = (colour) => colour.with(3, colour[3] * opacity);
    return { points, width, fill: faded(fill), line: faded(line) };
  };
}

export class Canvas {
  #shown = new Map();
  #rest = 0;

  /** Gives a canvas that is ready to draw, or fails. */
  static async open(parent, url, signal) {
    if (!library && !hasWebGL()) throw new Error("WebGL is switched off");
    library ??= fetchLibrary(url).catch((error) => {
      library = null;
      throw error;
    });
    const deckgl = await library;
    signal.throwIfAborted();
    return new Promise((resolve, reject) => new Canvas(deckgl, parent, signal, resolve, reject));
  }

  constructor(deckgl, parent, signal, onReady, onError) {
    const { Deck, JSONConverter, OrthographicView, PathLayer, PolygonLayer } = deckgl;
    this.converter = new JSONConverter({ configuration: { classes: { OrthographicView, PathLayer, PolygonLayer } } });
    this.deck = new Deck({
      parent, onError, controller: false, touchAction: "pan-y", _pickable: false, getCursor: () => "inherit",
      views: new OrthographicView({ flipY: false }), viewState: { target: [0, 0, 0], zoom: 0 },
      onLoad: () => onReady(this), onResize: () => this.#wake(), onAfterRender: () => this.#wake(),
    });
    signal.addEventListener("abort", () => {
      clearTimeout(this.#rest);
      this.deck.finalize();
    });
  }

  /** `description` is pydeck's JSON, and `paint` comes from `painter`. */
  describe(description, paint) {
    const { layers, views } = this.converter.convert(description);
    Object.assign(this, { layers, views, paint });
    this.#shown.clear();
  }

  /** `changing` maps a layer's id to [key, rows()]: its rows are asked for only when its key has changed. */
  draw({ x, y, scale }, changing) {
    let changed = false;
    for (const layer of this.layers) {
      const [key, rows] = changing[layer.id] ?? ["", () => layer.props.data];
      if (this.#shown.get(layer.id)?.key === key) continue;
      const data = rows().map(this.paint);
      this.#shown.set(layer.id, { key, layer: layer.clone({ data }), empty: !data.length });
      changed = true;
    }
    if (!changed && this.camera === `${x} ${y} ${scale}`) return;
    this.camera = `${x} ${y} ${scale}`;
    const layers = this.layers.map(({ id }) => this.#shown.get(id)).filter(({ empty }) => !empty).map(({ layer }) => layer);
    this.deck.setProps({ layers, views: this.views, viewState: { target: [x, y, 0], zoom: Math.log2(scale) } });
    this.#wake();
  }

  /** deck.gl asks for every frame even when idle, so its loop is stopped soon after the last one that it drew. */
  #wake() {
    const { animationLoop: loop } = this.deck;
    if (!this.deck.isInitialized) return;
    loop.start();
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => loop.waitForRender().then(() => this.#sleep(loop)), REST_AFTER);
    this.awake = performance.now();
  }

  #sleep(loop) {
    if (performance.now() - this.awake >= REST_AFTER - 20) loop.stop();
  }
}
