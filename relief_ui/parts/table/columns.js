/* The grid's column definitions, from the columns that contents.py describes. */

const CANCEL_COLUMN = "\ncancel";
const MARGINS = 76; // pixels, for the tick, the cancel button and a scroll bar
const LEAST_STRETCH = 90; // pixels

function cancelColumn(toggle, pinned) {
  class Button {
    init(params) {
      this.button = document.createElement("button");
      this.button.tabIndex = -1;
      this.button.onclick = () => toggle(params.node.data);
      this.refresh(params);
    }
    getGui() { return this.button; }
    refresh({ data }) {
      this.button.className = data.cancelled ? "bring-back" : "cancel";
      this.button.title = `${data.cancelled ? "Bring back" : "Cancel"} ${data.cells.flight ?? ""}`;
      return true;
    }
  }
  return {
    colId: CANCEL_COLUMN, headerName: "", headerTooltip: "Cancel a flight, or bring it back.", pinned,
    width: 28, minWidth: 28, resizable: false, sortable: false, cellClass: "button-cell", cellRenderer: Button,
    valueGetter: ({ data }) => `${data.cancelled} ${data.cells.flight}`,
  };
}

function flightColumn(column, table, typeInto) {
  const { field } = column, natural = new Intl.Collator(undefined, { numeric: true }).compare;
  const about = (key) => ({ data }) => data[key]?.[field];
  const [fault, hint, tone, order, waiting] = ["faults", "hints", "tones", "order", "waiting"].map(about);
  const choices = () => window.parent.reliefTable.choices?.[column.choices] ?? [];
  return {
    colId: field,
    headerName: column.title,
    headerTooltip: column.help,
    initialWidth: column.width,
    initialFlex: column.stretch ? 1 : undefined,
    minWidth: column.outcome ? column.width : 44,
    pinned: column.pinned ? "left" : undefined,
    editable: table.editable && !column.outcome,
    cellDataType: "text",
    cellEditor: column.choices ? Picker : "agTextCellEditor",
    cellEditorPopup: Boolean(column.choices),
    cellEditorParams: { maxLength: table.longest_cell, choices, several: column.several },
    valueGetter: ({ data }) => (column.verdict && data.waiting ? "Edit waiting" : data.cells[field] ?? ""),
    valueSetter: ({ data, newValue }) => typeInto(data, field, newValue ?? ""),
    comparator: (a, b, first, second) => natural(order(first) ?? a, order(second) ?? b),
    tooltipValueGetter: (params) => fault(params) ?? hint(params) ?? (column.long ? params.value : undefined),
    cellClassRules: {
      "bad-cell": (params) => Boolean(fault(params)),
      "waiting": (params) => Boolean(waiting(params)),
      "outcome": () => column.outcome,
      "changed": ({ data }) => data.changed?.includes(field),
      "name": () => column.pinned,
      "ignored": (params) => tone(params) === "ignored",
      "noted": ({ data }) => column.verdict && data.noted,
      "warn": (params) => tone(params) === "warn",
      "bad": (params) => tone(params) === "bad",
      "aside": (params) => tone(params) === "aside",
    },
  };
}

/* A phone has room for a few columns only, so the plan's come first there. */
function columnOptions(table, phone, typeInto, toggleCancelled) {
  const place = (column) => (column.pinned ? 0 : phone && column.outcome && !column.stretch ? 1 : 2);
  /* The column that stretches has the first claim to the window, before those that are still empty. */
  const spare = table.columns.reduce((room, column) => room - (column.empty ? 0 : column.width), innerWidth - MARGINS);
  /* On a small screen it ends at the window's edge, where its text then ends in dots. */
  const left = table.columns.slice(0, table.columns.findIndex((column) => column.stretch))
    .reduce((room, column) => room - column.width, innerWidth - MARGINS);
  const stretched = (width) => (left >= LEAST_STRETCH && left < width ? left : width + Math.max(0, Math.min(spare, 300)));
  const columns = table.columns.map((column) => (column.stretch ? { ...column, width: stretched(column.width) } : column))
    .sort((a, b) => place(a) - place(b)).map((one) => flightColumn(one, table, typeInto));
  if (table.editable) columns.splice(phone ? columns.length : 0, 0, cancelColumn(toggleCancelled, phone ? null : "left"));
  return {
    columnDefs: columns,
    rowSelection: { mode: "multiRow", enableClickSelection: true, checkboxes: !phone, headerCheckbox: !phone },
  };
}
