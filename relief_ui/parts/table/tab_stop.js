/* Makes the table one stop for Tab, which comes back to the cell that it left. While a cell is typed in, Tab goes on
   to the next. The grid's own way out ends on its scroll bars, so the frame gets a gate at either end. */
function oneTabStop(api) {
  let leaving = false, last = null;

  function enter() {
    if (leaving) return;
    const rows = api.getDisplayedRowCount(), columns = api.getAllDisplayedColumns();
    const column = columns.includes(last?.column) ? last.column : api.getColumn("flight");
    if (!rows) return api.setFocusedHeader(column);
    const row = Math.min(last?.rowIndex ?? 0, rows - 1);
    api.ensureIndexVisible(row);
    api.ensureColumnVisible(column);
    api.setFocusedCell(row, column);
  }

  const [before, after] = ["prepend", "append"].map((where) => {
    const gate = Object.assign(document.createElement("div"), { tabIndex: 0, className: "gate", onfocus: enter });
    document.body[where](gate);
    return gate;
  });
  api.addEventListener("cellFocused", (cell) => { if (cell.column) last = cell; });
  addEventListener("keydown", (event) => {
    if (event.key !== "Tab" || api.getEditingCells().length) return;
    event.stopPropagation();
    leaving = true;
    (event.shiftKey ? before : after).focus();
    leaving = false;
  }, true);
}
