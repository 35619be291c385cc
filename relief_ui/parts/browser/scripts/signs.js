// Names over the airport picture. They are text of the page: sharp, in any script, and never covering each other.

const LINE = 13; // pixels
const ruler = document.createElement("canvas").getContext("2d");

export class Signs {
  #nodes = new Map();
  #taken = [];

  constructor(parent) {
    this.parent = parent;
  }

  width(text) {
    this.font ??= ruler.font = `600 11px ${getComputedStyle(this.parent).fontFamily}`;
    return ruler.measureText(text).width + 5;
  }

  covers(key, x, y) {
    return this.#taken.some((box) => box.key === key && Math.abs(box.x - x) <= box.half && box.y <= y && y <= box.y + box.height);
  }

  /** Earlier signs come first to the room. Each has a key, lines, a class, x, and the tops that it may take. */
  show(signs, right, bottom) {
    const taken = this.#taken = [], kept = new Map();
    for (const { key, lines, className, x, tops } of signs) {
      const half = Math.max(...lines.map((line) => this.width(line))) / 2, height = LINE * lines.length;
      if (x + half < 0 || x - half > right) continue;
      const free = (y) => y > -height && y < bottom
        && taken.every((box) => Math.abs(box.x - x) >= box.half + half || y >= box.y + box.height || box.y >= y + height);
      const y = tops.find(free);
      if (y === undefined) continue;
      taken.push({ key, x, y, half, height });
      const node = this.#nodes.get(key) ?? this.parent.appendChild(document.createElement("span"));
      const text = lines.join("\n");
      if (node.textContent !== text) node.textContent = text;
      if (node.className !== className) node.className = className;
      node.style.translate = `calc(${Math.round(x)}px - 50%) ${Math.round(y)}px`;
      kept.set(key, node);
    }
    for (const [key, node] of this.#nodes) if (!kept.has(key)) node.remove();
    this.#nodes = kept;
  }
}
