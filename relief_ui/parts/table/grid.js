/* Runs inside the table's frame, with the scripts beside it.

   The library's own ways of syncing do not do: one ignores the server after the first edit, the other closes the
   cell being typed in whenever a plan arrives, and both lose an edit on a poor line. So the grid only draws. It
   reads what grid.py has left in the page, and hands all that the user does to the page's outbox. */
function driveGrid(api) {
  const page = window.parent;
  const CANCELLED = "cancelled", PHONE_WIDTH = 600;
  let columnsShown = "", faultShown = "", rowsShown = new Map(), unconfirmed = [], scheduled = false;

  function send(content) {
    unconfirmed.push(page.reliefOutbox.add(content));
  }

  function typeInto(row, field, text) {
    if (text === (row.cells[field] ?? "")) return false;
    send({ id: row.id, field, text });
    row.cells[field] = text;
    rowsShown.delete(row.id);
    schedule();
    return true;
  }

  function toggleCancelled(row) {
    send({ id: row.id, field: CANCELLED, text: row.cancelled ? "" : "yes" });
    apply();
  }

  /* New columns would close the cell that is being typed in, so they wait for it. */
  function showColumns(table) {
    const wanted = JSON.stringify([table.columns, table.editable, innerWidth]);
    if (wanted === columnsShown || api.getEditingCells().length) return;
    columnsShown = wanted;
    api.updateGridOptions(columnOptions(table, innerWidth <= PHONE_WIDTH, typeInto, toggleCancelled));
  }

  function withEdits(row) {
    const copy = { ...row, cells: { ...row.cells } };
    for (const edit of unconfirmed.filter((entry) => entry.id === row.id)) {
      copy.cells[edit.field] = edit.text;
      if (edit.field === CANCELLED) copy.cancelled = Boolean(edit.text);
      if (page.reliefOutbox.slow) copy.waiting = { ...copy.waiting, [edit.field]: true };
    }
    return copy;
  }

  /* The grid redraws only the rows whose object is new. */
  function showRows(rows) {
    const before = rowsShown, order = [...before.keys()].join();
    let fresh = false;
    rowsShown = new Map(rows.map(withEdits).map((row) => {
      const text = JSON.stringify(row), old = before.get(row.id);
      fresh ||= old?.text !== text;
      return [row.id, old?.text === text ? old : { row, text }];
    }));
    if (fresh || !rows.length || order !== [...rowsShown.keys()].join())
      api.setGridOption("rowData", [...rowsShown.values()].map((shown) => shown.row));
  }

  function apply() {
    scheduled = false;
    const feeds = page.reliefTable, table = feeds?.table;
    /* The feeds arrive one by one, and count only when they belong together. */
    if (!table?.blocks.every(([name, checksum]) => feeds[name]?.[0] === checksum)) return;
    const rows = table.blocks.flatMap(([name]) => JSON.parse(feeds[name][1]));
    /* The outbox has its receipts a moment before the rows that go with them, so it cannot be asked alone. */
    unconfirmed = [...new Set([...unconfirmed, ...(page.reliefOutbox?.waiting() ?? [])])]
      .filter((entry) => entry.number > (table.receipts[entry.sender] ?? 0));
    document.body.classList.toggle("out-of-date", table.out_of_date);
    showColumns(table);
    showRows(rows);
    if (!unconfirmed.length) select(new Set(table.selected));
    reveal(rows.find((row) => row.blocks));
  }

  function schedule() {
    if (!scheduled) setTimeout(apply);
    scheduled = true;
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

  /* A cell that keeps the list from being planned is scrolled to, once. */
  function reveal(row) {
    const field = row && Object.keys(row.faults)[0], fault = row && `${row.id} ${field}`;
    if (row && fault !== faultShown && !api.getEditingCells().length) {
      api.ensureNodeVisible(api.getRowNode(String(row.id)));
      api.ensureColumnVisible(field);
    }
    faultShown = fault;
  }

  function keyDown({ event, column, data }) {
    if (api.getEditingCells().length) return;
    if (event.key === "Enter" && column.getColId() === CANCEL_COLUMN) toggleCancelled(data);
    const step = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
    if (step && (event.ctrlKey || event.metaKey)) send({ step });
  }

  function selectionChanged({ source }) {
    if (!/^(api|rowDataChanged|gridInitializing)/.test(source))
      send({ selected: api.getSelectedRows().map((row) => row.id) });
  }

  api.addEventListener("cellKeyDown", keyDown);
  api.addEventListener("cellEditingStopped", schedule);
  api.addEventListener("selectionChanged", selectionChanged);
  oneTabStop(api);
  api.setGridAriaProperty("label", "Flights. Arrow keys move, Enter edits, Space selects and Tab leaves.");
  window.frameElement.title = "Flights";
  page.addEventListener("relief-table", schedule);
  addEventListener("resize", schedule);
  addEventListener("pagehide", () => page.removeEventListener("relief-table", schedule));
  apply();
}
