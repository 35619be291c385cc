// Keeps the browser's secret and pass, and sends them back where their cookies did not reach the server.
let asked = false, written = "";

// A browser may be set to refuse cookies or local storage, and then throws.
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function cookie(name) {
  return attempt(() => document.cookie.split("; ").find((one) => one.startsWith(`${name}=`))?.slice(name.length + 1));
}

function setCookie(name, value, life = "") {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  attempt(() => (document.cookie = `${name}=${value}; path=/; SameSite=Lax${life}${secure}`));
}

export default function ({ data, setStateValue }) {
  const { names } = data;
  // Each session of the server brings a new secret. What is sent back must not be written over meanwhile.
  if (!data.cookieCame && asked !== data.visitor) {
    const kept = [cookie(names.visitor), attempt(() => localStorage.getItem(names.visitor))];
    const visitor = kept.find((secret) => /^[\w-]{24}$/.test(secret ?? "")) ?? data.visitor;
    asked = visitor;
    if (visitor !== data.visitor) {
      setStateValue("kept", { visitor, insteadOf: data.visitor, pass: cookie(names.pass) ?? "" });
      return;
    }
  }
  if (written !== data.visitor + data.pass) {
    written = data.visitor + data.pass;
    attempt(() => localStorage.setItem(names.visitor, data.visitor));
    setCookie(names.visitor, data.visitor, `; max-age=${data.seconds}`);
    if (data.pass) setCookie(names.pass, data.pass);
    // The answer sets the same cookie from the server, which Safari keeps for longer.
    if (!data.cookieCame) fetch(data.renewAt).catch(() => {});
  }
}
