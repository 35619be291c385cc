/* One table of the site editor: the server's rows, under the edits that it has yet to confirm.
   The elements last from one drawing to the next, so that a redraw never takes the cursor or half a word. */

const make = (tag, properties = {}, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};
const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function tabStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

class Sheet {
  lines = new Map();
  sent = [];
  blank = newId();
  begun = null;
  chosen = null;

  constructor(root, { layout, columns }) {
    Object.assign(this, layout, { columns, grows: ["named", "timed"].includes(layout.shape) });
    this.lists = columns.map(({ key }) => make("datalist", { id: `site-${this.name}-${key}` }));
    this.body = make(this.shape === "fields" ? "div" : "tbody");
    this.messages = make("div", { className: "messages", role: "status" });
    const heading = make("p", {}, make("span", {}, make("b", {}, this.title), " ", this.hint));
    const content = this.shape === "fields" ? this.body : this.table(heading);
    const more = !this.locked && (this.name === "stands" || this.shape === "timed") ? [this.repeater()] : [];
    this.root = make("section", { className: "site-sheet", ariaLabel: this.title }, heading, content, this.messages);
    this.root.append(...more, ...this.lists);
    root.append(this.root);
  }

  table(heading) {
    const heads = this.columns.map(({ title, help, width }) =>
      make("th", { title: help, scope: "col", style: `width: ${width}px` }, title));
    const head = make("thead", {}, make("tr", {}, ...heads, ...(this.grows ? [make("td", { className: "end" })] : [])));
    const width = this.columns.reduce((sum, column) => sum + column.width, this.grows ? 30 : 0);
    const table = make("table", { style: `min-width: ${width}px` }, head, this.body);
    const scroller = make("div", { className: "scroller", style: `max-width: ${Math.round(1.45 * width)}px` }, table);
    heading.append(this.pager(scroller));
    return scroller;
  }

  /* Many systems hide their scroll bars, and with them that a table goes on. */
  pager(scroller) {
    const button = make("button", { type: "button", tabIndex: -1, hidden: true });
    const atEnd = () => scroller.scrollLeft + scroller.clientWidth > scroller.scrollWidth - 4;
    const label = () => {
      button.hidden = scroller.scrollWidth < scroller.clientWidth + 4;
      button.textContent = atEnd() ? "‹ First columns" : "More columns ›";
    };
    button.onclick = () => (scroller.scrollLeft = atEnd() ? 0 : scroller.scrollLeft + 0.7 * scroller.clientWidth);
    scroller.onscroll = label;
    new ResizeObserver(label).observe(scroller);
    return button;
  }

  repeater() {
    this.count = make("input", { type: "number", min: 1, value: 6, ariaLabel: "How many more" });
    this.count.oninput = () => this.draw();
    this.more = make("button", { type: "button" });
    this.more.onclick = () => this.send(this.model(), { repeat: this.count.valueAsNumber });
    return make("div", { className: "repeater" }, this.count, this.more);
  }

  /* The row that "like this" means: the one last in use, or else the last. */
  model() {
    return this.rows.find((row) => row.id === this.chosen) ?? this.rows.at(-1);
  }

  update(data) {
    const restarted = data.editor !== this.data?.editor;
    this.data = data;
    const waiting = window.reliefOutbox.waiting().filter((entry) => entry.site?.table === this.name);
    this.sent = [...new Set([...this.sent, ...waiting])]
      .filter((entry) => entry.number > (data.receipts[entry.sender] ?? 0));
    data.columns.forEach(({ choices }, index) => {
      const list = this.lists[index], same = String([...list.options].map(({ value }) => value)) === String(choices);
      if (!same) list.replaceChildren(...choices.map((value) => make("option", { value })));
    });
    this.draw();
    if (restarted) {
      this.shelf = null;
      this.restoreRefused();
    }
    this.keepRefused();
  }

  /* Cells that the site did not take are in no store, so the tab gives them to a server that has forgotten them. */
  restoreRefused() {
    const kept = tabStorage((storage) => JSON.parse(storage.getItem(this.address())));
    if (!kept || kept.editor === this.data.editor) return;
    const newer = (row) => this.sent.filter(({ site }) => site.row === row.id).map(({ site }) => site.cells);
    for (const row of kept.rows) this.send(row, { cells: Object.assign(row.typed, ...newer(row)) });
  }

  keepRefused() {
    const rows = this.data.rows.filter((row) => Object.keys(row.typed).length);
    tabStorage((storage) => {
      if (this.shelf) storage.removeItem(this.shelf);
      this.shelf = this.address();
      if (rows.length) storage.setItem(this.shelf, JSON.stringify({ editor: this.data.editor, rows }));
      else storage.removeItem(this.shelf);
    });
  }

  address() {
    const query = new URLSearchParams(location.search);
    return `relief-site ${this.name} ${query.get("s") ?? query}`;
  }

  send(row, edit) {
    this.sent.push(window.reliefOutbox.add({ site: { table: this.name, row: row.id, was: row.cells, ...edit } }));
    if (row.id === this.begun) this.begun = null;
    this.draw();
  }

  shownRows() {
    let rows = this.data.rows.map((row) => ({ ...row, cells: { ...row.cells }, waiting: {} }));
    for (const { site: edit } of this.sent) {
      let row = rows.find(({ id }) => id === edit.row);
      if (edit.remove) rows = rows.filter((other) => other !== row);
      if (!edit.cells) continue;
      if (!row) rows.push((row = { ...this.emptyRow(edit.row), cells: { ...edit.was } }));
      Object.assign(row.cells, edit.cells);
      Object.assign(row.waiting, edit.cells);
    }
    return this.begun ? [...rows, this.emptyRow(this.begun)] : rows;
  }

  emptyRow(id) {
    return { id, cells: {}, typed: {}, faults: {}, waiting: {}, fresh: true };
  }

  draw() {
    this.rows = this.shownRows();
    const shown = this.grows && !this.locked ? [...this.rows, this.emptyRow(this.blank)] : this.rows;
    const ids = new Set(shown.map((row) => row.id));
    for (const [id, line] of this.lines) {
      if (ids.has(id)) continue;
      this.lines.delete(id);
      // A restart of the server gives rows other ids. The one that is being typed in keeps its elements.
      const first = this.columns[0].key, inUse = line.node.contains(document.activeElement);
      const heir = inUse && shown.find((row) => !this.lines.has(row.id) && row.cells[first] === line.row.cells[first]);
      if (heir) this.lines.set(heir.id, line);
      else line.node.remove();
    }
    let next = this.body.firstChild;
    shown.forEach((row, index) => {
      if (!this.lines.has(row.id)) this.lines.set(row.id, this.newLine());
      const line = this.lines.get(row.id);
      if (line.node === next) next = next.nextSibling;
      else this.body.insertBefore(line.node, next);
      this.fill(line, row, index);
    });
    this.drawMessages();
    if (this.more) this.drawRepeater();
  }

  rowName(row, index) {
    const first = row.cells[this.columns[0].key];
    return this.shape === "timed" || !first ? `${this.noun} ${index + 1}` : first;
  }

  fill(line, row, index) {
    const isBlank = row.id === this.blank, name = isBlank ? `a new ${this.noun}` : this.rowName(row, index);
    line.row = row;
    line.node.classList.toggle("model", Boolean(this.more) && this.rows.length > 1 && row === this.model());
    this.columns.forEach(({ key, title, empty, help }, column) => {
      const input = line.inputs[column], text = row.cells[key] ?? "", fault = !(key in row.waiting) && row.faults[key];
      if (input.value === input.defaultValue && input.value !== text) {
        const allSelected = input === document.activeElement && input.selectionEnd - input.selectionStart === input.value.length;
        input.value = text;
        if (allSelected) input.select();
      }
      input.defaultValue = text;
      if (this.lists[column].options.length && !input.list) input.setAttribute("list", this.lists[column].id);
      input.ariaLabel = this.shape === "fields" ? title : `${title} of ${name}`;
      input.placeholder = isBlank ? (column ? "" : `Add a ${this.noun}…`) : empty;
      input.title = fault || help;
      input.ariaInvalid = Boolean(fault);
      input.classList.toggle("waiting", key in row.waiting);
    });
    if (line.remove) Object.assign(line.remove, { hidden: isBlank || this.locked, ariaLabel: `Remove ${name}` });
  }

  newLine() {
    const line = { inputs: this.columns.map((column, index) => this.newInput(column, index, () => line)) };
    if (this.shape === "fields") {
      const labels = this.columns.map(({ title, help }, index) =>
        make("label", {}, make("span", {}, title), line.inputs[index], make("small", {}, help)));
      return Object.assign(line, { node: make("div", { className: "fields" }, ...labels) });
    }
    line.node = make("tr", {}, ...line.inputs.map((input) => make("td", {}, input)));
    if (this.grows) {
      line.remove = make("button", { type: "button", title: "Remove this row" }, "×");
      line.remove.onclick = () => {
        const neighbour = line.node.nextSibling;
        this.send(line.row, { remove: true });
        neighbour.querySelector("input").focus();
      };
      line.node.append(make("td", { className: "end" }, line.remove));
    }
    return line;
  }

  newInput({ key }, index, lineOf) {
    const input = make("input", { type: "text", autocomplete: "off", spellcheck: false, maxLength: 2000 });
    input.disabled = this.locked || (this.shape === "matrix" && index === 0);
    input.onfocus = () => {
      input.select();
      if (lineOf().row.id !== this.blank && this.more) {
        this.chosen = lineOf().row.id;
        queueMicrotask(() => this.draw());
      }
    };
    // Also the switch to another window ends a cell. A redraw that removes it must end first.
    input.onblur = (event) => queueMicrotask(() => this.commit(lineOf(), key, input, event.relatedTarget));
    // The next empty row comes now: at the click that ends the cell, it would push aside what is being clicked.
    input.oninput = () => {
      if (lineOf().row.id !== this.blank) return;
      [this.begun, this.chosen, this.blank] = [this.blank, this.blank, newId()];
      this.draw();
    };
    input.onkeydown = (event) => this.press(event, lineOf(), key, index);
    input.onpaste = (event) => {
      const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
      if (!/[\t\n]/.test(text) || this.shape === "fields") return;
      event.preventDefault();
      input.value = input.defaultValue;
      this.send(lineOf().row, { paste: text.slice(0, 500000), column: key });
    };
    return input;
  }

  /* A new row is held back until the cursor leaves it, so that half a closure never reaches the plan. */
  commit(line, key, input, goingTo) {
    const changed = input.value !== input.defaultValue;
    const hold = line.row.fresh && line.inputs.includes(goingTo);
    const unfinished = line.held || line.row.id === this.begun;
    if (!changed && (hold || !unfinished)) return;
    line.held = hold;
    const cells = changed ? { [key]: input.value } : {};
    input.defaultValue = input.value;
    this.send(line.row, { cells, hold });
  }

  press(event, line, key, index) {
    const input = event.target;
    if (event.key === "Escape") input.value = input.defaultValue;
    const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    // Where a cell offers choices, the arrows go through those.
    if (!step || event.isComposing || (event.key !== "Enter" && this.lists[index].options.length)) return;
    event.preventDefault();
    const wasFresh = line.row.fresh;
    this.commit(line, key, input, null);
    const target = step > 0 ? line.node.nextSibling : line.node.previousSibling;
    const toBlank = target === this.lines.get(this.blank)?.node;
    if (!toBlank || wasFresh || event.key !== "Enter") target?.querySelectorAll("input")[toBlank ? 0 : index].focus();
  }

  drawMessages() {
    const faults = this.rows.flatMap((row, index) =>
      this.columns.filter(({ key }) => row.faults[key] && !(key in row.waiting)).map(({ key, title }) => {
        const where = this.shape === "fields" ? title : `${title} of ${this.rowName(row, index)}`;
        return `${where}: ${row.faults[key]} ${row.fresh ? "The row is not in the site yet." : "The site is as it was."}`;
      }));
    if (faults.length > 5) faults.splice(4, Infinity, `${faults.length - 4} more cells are marked.`);
    const coming = this.sent.some(({ site }) => site.paste || site.repeat) ? ["Adding the rows…"] : this.data.notes;
    const texts = JSON.stringify([faults, coming]);
    if (texts === this.said) return;
    this.said = texts;
    this.messages.replaceChildren(
      ...faults.map((text) => make("p", { className: "fault", role: "alert" }, text)), ...coming.map((text) => make("p", {}, text)));
  }

  drawRepeater() {
    const row = this.model(), count = this.count.valueAsNumber;
    this.more.parentNode.hidden = !row;
    this.more.disabled = !(Number.isInteger(count) && count > 0);
    if (!row) return;
    const shown = this.more.disabled ? 0 : count;
    this.more.textContent = this.shape === "timed"
      ? `Repeat ${this.rows.length > 1 ? "the marked row" : "it"} on the next ${counted(shown, "day")}`
      : `Add ${counted(shown, this.noun)} like “${row.cells.name ?? ""}”`;
  }
}

const sheets = new WeakMap(), latest = new WeakMap();

export default async function ({ data, parentElement }) {
  // Components load in any order, and no field may take an edit that could not be kept.
  latest.set(parentElement, data);
  while (!window.reliefOutbox) await new Promise((resolve) => setTimeout(resolve, 50));
  if (latest.get(parentElement) !== data) return;
  if (sheets.get(parentElement)?.locked !== data.layout.locked) {
    sheets.get(parentElement)?.root.remove();
    sheets.set(parentElement, new Sheet(parentElement, data));
  }
  sheets.get(parentElement).update(data);
}
