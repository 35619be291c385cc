// Draws the pydeck description as SVG, while deck.gl is on its way over a slow line and where WebGL is switched off.

const svg = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
const rgba = ([red, green, blue, alpha]) => `rgba(${red}, ${green}, ${blue}, ${alpha / 255})`;

export class Sketch {
  constructor(parent) {
    this.node = parent.appendChild(svg("svg"));
  }

  describe({ layers }, paint) {
    this.paint = paint;
    this.layers = layers.map((layer) => ({ ...layer, group: svg("g"), key: null }));
    this.node.replaceChildren(...this.layers.map(({ group }) => group));
  }

  draw({ x, y, scale, size: [width, height] }, changing) {
    this.node.setAttribute("viewBox", [x - width / scale / 2, -y - height / scale / 2, width / scale, height / scale].join(" "));
    for (const layer of this.layers) {
      const [key, rows] = changing[layer.id] ?? ["", () => layer.data], closed = layer["@@type"] === "PolygonLayer";
      if (key === layer.key) continue;
      layer.key = key;
      layer.group.replaceChildren(...rows().map(this.paint).map(({ points, fill, line, width: pixels }) => {
        const shape = svg(closed ? "polygon" : "polyline");
        shape.setAttribute("points", points.map(([east, north]) => [east, -north]).join(" "));
        Object.assign(shape.style, { fill: closed ? rgba(fill) : "none", stroke: rgba(line), strokeWidth: pixels });
        return shape;
      }));
    }
  }

  close() {
    this.node.remove();
  }
}
