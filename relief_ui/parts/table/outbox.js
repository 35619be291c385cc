/* Keeps what the user does in the flight table until the server has saved it, and sends it again until then.

   Streamlit drops a value that is sent while the line is down, keeps only the last of several quick ones, and calls
   nothing back in a session that it has forgotten. So every post repeats all entries that have no receipt yet.
   An entry is known by its sender, one for each load of the page, and its number. */

const TICK_MS = 250, SLOW_MS = 1500, RESEND_MS = 700, UNANSWERED_MS = 4000;
// A post restarts the server's run, so a run that is under way gets this long.
const RESEND_WHILE_BUSY_MS = 12000;

const APP = "[data-testid=stApp]", SENDING_BUTTON = ":is(.stButton, .stFormSubmitButton) button";

const app = () => document.querySelector(APP).dataset;
const connected = () => app().testConnectionState === "CONNECTED";
const isEdit = (entry) => !entry.selected;

class Outbox {
  sender = crypto.getRandomValues(new Uint32Array(2)).join("-");
  count = 0;
  receipts = {};
  posted = 0;
  waitingSince = null;
  wasConnected = true;
  slow = false;
  click = null;
  doubt = "";

  constructor() {
    this.shelf = this.address();
    this.entries = this.stored();
    this.banner = document.body.appendChild(document.createElement("div"));
    this.banner.className = "outbox-banner";
    this.banner.role = "status";
    setInterval(() => this.tick(), TICK_MS);
    addEventListener("click", (event) => this.clicked(event.target.closest?.(SENDING_BUTTON)), true);
    new MutationObserver(() => connected() && (this.click = null))
      .observe(document.querySelector(APP), { attributeFilter: ["data-test-script-state"] });
    addEventListener("pagehide", () => this.store());
    // A reload keeps them, but closing the tab would not.
    addEventListener("beforeunload", (event) => this.slow && this.waiting().some(isEdit) && event.preventDefault());
  }

  /* Edits are stored under the scenario's address, so that none is ever sent to another scenario. */
  address() {
    const query = new URLSearchParams(location.search);
    return `relief-outbox ${["s", "sample", "view"].map((key) => query.get(key))}`;
  }

  stored() {
    try {
      return JSON.parse(sessionStorage.getItem(this.shelf)) ?? [];
    } catch {
      return [];
    }
  }

  store() {
    try {
      sessionStorage.removeItem(this.shelf);
      this.shelf = this.address();
      const kept = this.entries.filter(isEdit);
      if (kept.length) sessionStorage.setItem(this.shelf, JSON.stringify(kept));
    } catch {
      // Without storage they last as long as the page does.
    }
  }

  waiting() {
    return this.entries.filter((entry) => entry.number > (this.receipts[entry.sender] ?? 0));
  }

  add(content) {
    const entry = { ...structuredClone(content), sender: this.sender, number: ++this.count };
    this.doubt = "";
    if (entry.selected) this.entries = this.entries.filter((other) => !other.selected);
    this.entries.push(entry);
    this.store();
    this.post();
    return entry;
  }

  confirm({ receipts, saved }) {
    this.receipts = receipts;
    const waiting = this.waiting();
    this.entries = this.entries.filter((entry) => waiting.includes(entry) || (!saved && isEdit(entry)));
    this.store();
    this.tick();
  }

  /* A click cannot be sent again, as it might then be done twice. The user is told if it may have been lost. */
  clicked(button) {
    if (!button) return;
    this.doubt = "";
    const name = button.querySelector("[data-testid=stMarkdownContainer]")?.textContent ?? "";
    this.click = app().testScriptState === "notRunning" ? { name, time: Date.now() } : null;
  }

  post() {
    if (!connected()) return;
    this.posted = Date.now();
    this.send({ entries: this.waiting(), time: this.posted });
  }

  tick() {
    const now = Date.now(), up = connected(), waiting = this.waiting();
    const patience = app().testScriptState === "notRunning" ? RESEND_MS : RESEND_WHILE_BUSY_MS;
    // Also with nothing to send: a server that has forgotten this tab would ignore its next click.
    const reconnected = up && !this.wasConnected;
    this.wasConnected = up;
    if (reconnected || (waiting.length && now - this.posted > patience)) this.post();
    if (!up) this.closeConnectionDialog();
    if (!up && this.click) {
      this.doubt = `Your click on “${this.click.name}” may not have arrived. Check it, and click again if need be.`;
      this.click = null;
    }

    const count = waiting.filter(isEdit).length;
    this.waitingSince = count ? (this.waitingSince ?? now) : null;
    const slow = count > 0 && (!up || now - this.waitingSince > SLOW_MS);
    if (slow !== this.slow) {
      this.slow = slow;
      dispatchEvent(new Event("relief-table"));
    }
    const edits = count === 1 ? "1 edit is waiting. It is" : `${count} edits are waiting. They are`;
    const kept = slow ? `${edits} kept in this tab, and sent as soon as the server answers.` : "";
    const down = up ? "" : "The line is down, so this page may be out of date.";
    const unanswered = this.click && now - this.click.time > UNANSWERED_MS ? "The server has not answered yet." : "";
    const text = [down, kept || unanswered, this.doubt].filter(Boolean).join(" ");
    if (this.banner.textContent !== text) this.banner.textContent = text;
  }

  /* Streamlit's own dialog would lock the table for as long as the line is down. The banner says the same. */
  closeConnectionDialog() {
    document.querySelector("[data-testid=stDialog]:not(:has([data-testid=stVerticalBlock])) [aria-label=Close]")?.click();
  }
}

export default function ({ data, setStateValue }) {
  const outbox = (window.reliefOutbox ??= new Outbox());
  outbox.send = (post) => setStateValue("post", post);
  outbox.confirm(data);
}
