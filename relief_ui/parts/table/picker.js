/* A cell's editor with a list to choose from. What is typed counts as it stands, unless a choice is marked. */

/* An exact code comes first, then codes that begin so, then the rest. A choice is a code and its name. */
function ranked(choices, typed) {
  const bare = (text) => text.toUpperCase().replace(/[\s-]/g, "");
  const wanted = bare(typed);
  if (!wanted) return choices;
  const rank = ([code, name]) =>
    [bare(code) === wanted, bare(code).startsWith(wanted), bare(code + name).includes(wanted)].indexOf(true);
  return [0, 1, 2].flatMap((level) => choices.filter((choice) => rank(choice) === level));
}

class Picker {
  static MOST = 40;

  init(params) {
    this.params = params;
    this.box = Object.assign(document.createElement("div"), { className: "picker" });
    this.box.style.width = `${params.column.getActualWidth()}px`;
    this.input = Object.assign(document.createElement("input"), {
      role: "combobox", ariaLabel: params.colDef.headerName, ariaExpanded: "true", maxLength: params.maxLength,
      autocomplete: "off", spellcheck: false, oninput: () => this.offer(this.parts().at(-1)),
    });
    this.list = Object.assign(document.createElement("ul"), { id: "choices", role: "listbox", tabIndex: -1 });
    this.input.setAttribute("aria-controls", this.list.id);
    this.input.addEventListener("keydown", (event) => this.keyDown(event));
    this.box.append(this.input, this.list);
    this.begun = params.eventKey?.length === 1 || params.eventKey === "Backspace";
    this.input.value = this.begun ? params.eventKey.replace("Backspace", "") : params.value;
    this.offer(this.begun ? this.input.value : "");
  }

  getGui() { return this.box; }
  isPopup() { return true; }

  afterGuiAttached() {
    this.list.classList.toggle("above", this.params.eGridCell.getBoundingClientRect().top > innerHeight / 2);
    this.input.focus();
    if (!this.begun) this.input.select();
  }

  /* A cell may name several, as in "Wide; 4-5". The list is for the last of them. */
  parts() {
    return this.params.several ? this.input.value.split(";").map((part) => part.trim()) : [this.input.value];
  }

  getValue() {
    if (this.marked < 0) return this.input.value;
    const count = (this.params.several && this.parts().at(-1).match(/^\d+ /)?.[0]) || "";
    return [...this.parts().slice(0, -1), count + this.shown[this.marked][0]].join("; ");
  }

  offer(typed) {
    const wanted = this.params.several ? typed.replace(/^\d+ /, "") : typed;
    this.shown = ranked(this.params.choices(), wanted).slice(0, Picker.MOST);
    this.list.replaceChildren(...this.shown.map(([code, name], index) => {
      const item = Object.assign(document.createElement("li"), { id: `choice-${index}`, role: "option" });
      item.append(Object.assign(document.createElement("b"), { textContent: code }), ` ${name}`);
      item.onmousedown = (event) => event.preventDefault();
      item.onclick = () => { this.marked = index; this.params.stopEditing(); };
      return item;
    }));
    this.mark(-1);
  }

  mark(index) {
    this.marked = index;
    [...this.list.children].forEach((item, at) => { item.ariaSelected = at === index; });
    this.list.children[index]?.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", this.list.children[index]?.id ?? "");
  }

  keyDown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    this.mark(Math.max(-1, Math.min(this.shown.length - 1, this.marked + step)));
  }
}
