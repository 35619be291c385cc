/* Runs inside the table's frame. streamlit-aggrid puts it on one line, so it needs every semicolon.

   The library's own ways of syncing do not do: one ignores the server after the first edit, and the other closes
   the cell being typed in whenever a plan arrives. So the whole table comes as one JSON text in a single row, and is
   applied here. Each report to the server repeats the edits that it has not yet confirmed, because Streamlit
   keeps only the last of several quick reports. */
function () {
  const grid = Math.random().toString(36).slice(2);
  let api = null, latest = null, table = null, columnsShown = "", count = 0, unconfirmed = [];
  const natural = new Intl.Collator(undefined, { numeric: true }).compare;
  const selectedIds = () => api.getSelectedRows().map((row) => row.id);

  class ListEditor {
    init(params) {
      this.before = params.value;
      this.box = document.createElement("div");
      this.input = this.box.appendChild(document.createElement("input"));
      const list = this.box.appendChild(document.createElement("datalist"));
      list.id = "choices";
      list.append(...params.choices.map(([code, name]) => new Option(name, code)));
      this.input.className = "list-editor";
      this.input.setAttribute("list", list.id);
      this.input.placeholder = params.value || "Type to search";
      this.input.value = params.eventKey?.length === 1 ? params.eventKey : "";
    }
    getGui() { return this.box; }
    afterGuiAttached() { this.input.focus(); }
    getValue() { return this.input.value || this.before; }
  }

  function definition(column) {
    const field = column.field, editable = column.editable;
    const fault = (params) => params.data?.faults[field];
    return {
      colId: field,
      headerName: column.title,
      headerTooltip: column.help,
      initialWidth: column.width,
      initialFlex: column.stretch ? 1 : undefined,
      minWidth: column.stretch ? column.width : 44,
      pinned: column.pinned ? "left" : undefined,
      editable,
      cellDataType: "text",
      cellEditor: column.choices ? ListEditor : "agTextCellEditor",
      cellEditorParams: { choices: column.choices, maxLength: table.longest_cell },
      valueGetter: (params) => params.data.cells[field] ?? "",
      valueSetter: (params) => {
        const text = params.newValue ?? "";
        unconfirmed.push({ number: ++count, id: params.data.id, field, text });
        params.data.cells[field] = text;
        return true;
      },
      comparator: (a, b, first, second) => natural(first.data.order[field] ?? a, second.data.order[field] ?? b),
      tooltipValueGetter: (params) => fault(params) ?? (column.stretch ? params.value : undefined),
      cellClassRules: {
        "bad-cell": (params) => Boolean(fault(params)),
        "outcome": () => column.outcome,
        "stale": (params) => column.outcome && params.data.stale,
        "warn": (params) => column.toned && params.data.tone === "warn",
        "bad": (params) => column.toned && params.data.tone === "bad",
      },
    };
  }

  function apply() {
    if (!api || !latest) return;
    table = JSON.parse(latest);
    latest = null;
    const confirmed = table.confirmed[grid] ?? 0;
    unconfirmed = unconfirmed.filter((edit) => edit.number > confirmed);
    for (const edit of unconfirmed) {
      const row = table.rows.find((each) => each.id === edit.id);
      if (row) row.cells[edit.field] = edit.text;
    }
    const columns = JSON.stringify(table.columns);
    if (columns !== columnsShown) {
      if (!columnsShown) api.setGridOption("rowData", []);
      api.setGridOption("columnDefs", table.columns.map(definition));
    }
    columnsShown = columns;
    api.setGridOption("rowData", table.rows);
    if (!unconfirmed.length) select(new Set(table.selected));
  }

  function select(wanted) {
    const fresh = [];
    api.forEachNode((node) => {
      if (wanted.has(node.data.id) === node.isSelected()) return;
      node.setSelected(wanted.has(node.data.id), false, "api");
      if (node.isSelected()) fresh.push(node);
    });
    if (fresh.length) api.ensureNodeVisible(fresh[0]);
  }

  function historyStep({ event }) {
    if (!(event.ctrlKey || event.metaKey) || api.getEditingCells().length) return undefined;
    return { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  }

  function worthReporting({ streamlitRerunEventTriggerName: trigger, eventData }) {
    if (trigger === "cellKeyDown") return Boolean(historyStep(eventData));
    return trigger !== "selectionChanged" || !/^(api|rowDataChanged|gridInitializing)/.test(eventData.source);
  }

  let received = null;
  window.addEventListener("message", (event) => {
    const rows = event.source === window.parent && event.data.args?.gridOptions?.rowData;
    if (!rows || rows === received) return;
    received = rows;
    latest = JSON.parse(rows)[0].table;
    apply();
  });

  return {
    rowId: (params) => String(params.data.id),
    ready: (event) => {
      api = event.api;
      latest ??= api.getGridOption("rowData")[0].table;
      apply();
    },
    worthReporting,
    report: (call) => {
      if (!worthReporting(call)) return {};
      const trigger = call.streamlitRerunEventTriggerName;
      if (trigger === "cellKeyDown") unconfirmed.push({ number: ++count, step: historyStep(call.eventData) });
      if (trigger === "selectionChanged") unconfirmed.push({ number: ++count, selected: selectedIds() });
      return { grid, actions: unconfirmed };
    },
  };
}
