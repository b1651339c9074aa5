// The query page works without this. It completes elements and concepts by their labels,
// in the box under the query and in the query itself.

const [query, box, finder, list, keys] = ["query", "find", "finder", "completions", "keys"].map(
  (id) => document.getElementById(id),
);
const status = finder.querySelector("[role=status]");
const PREFIXES = JSON.parse(finder.dataset.prefixes);
const PAUSE_MS = 100;
// A string, an IRI or a comment, also one that is not finished.
const NOT_CODE = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|<[^\s<>]*>?|#.*/g;
const LAST_WORD = /[?$]?[\p{L}\p{N}_:-]+$/u;

let field = box; // the one that the list is for
let terms = [];
let active = -1;
let waiting, asking;

const wordAtCursor = () => query.value.slice(0, query.selectionStart).match(LAST_WORD)?.[0] ?? "";

function isCursorInCode() {
  const before = query.value.slice(0, query.selectionStart);
  const last = [...before.matchAll(NOT_CODE)].at(-1);
  return !last || last.index + last[0].length < before.length;
}

function declaredPrefixes() {
  const code = query.value.replace(NOT_CODE, (text) => (text[0] === "<" ? text : " "));
  const found = code.matchAll(/\bPREFIX\s*([^\s:]*):\s*<([^>]*)>/gi);
  return new Map([...found].map(([, prefix, namespace]) => [prefix, namespace]));
}

// Returns the term as this query must write it, and the PREFIX line that it lacks.
function spelling({ name, iri }) {
  if (name[0] === "<") return [name, ""];
  const prefix = name.split(":")[0];
  const declared = declaredPrefixes();
  for (const [known, namespace] of declared) {
    if (namespace === PREFIXES[prefix]) return [known + name.slice(prefix.length), ""];
  }
  return declared.has(prefix) ? [`<${iri}>`, ""] : [name, `PREFIX ${prefix}: <${PREFIXES[prefix]}>\n`];
}

function replace(start, end, text) {
  query.setSelectionRange(start, end);
  // Only execCommand keeps the change in the browser's undo history.
  if (!document.execCommand("insertText", false, text)) query.setRangeText(text, start, end, "end");
}

function insert(term) {
  const [name, declaration] = spelling(term);
  const end = query.selectionEnd;
  const start = query.selectionStart - (field === query ? wordAtCursor().length : 0);
  const gap = /[^\s({/|^!]$/.test(query.value.slice(0, start)) ? " " : "";
  query.focus();
  if (declaration) replace(0, 0, declaration);
  replace(start + declaration.length, end + declaration.length, `${gap}${name} `);
  box.value = "";
  close();
}

function option(term, index) {
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const note = `${term.note} ${term.is_used ? "" : finder.dataset.unused}`;
  const label = element("span", { textContent: `${term.label} ` });
  label.append(element("span", { className: "aside", textContent: note }));
  const item = element("li", { id: `completion-${index}`, onclick: () => insert(term) });
  item.setAttribute("role", "option");
  item.append(label, " ", element("code", { textContent: term.name }));
  return item;
}

// Under the box, or under the cursor's line: the query's lines do not wrap.
function place() {
  let top = field.offsetHeight;
  if (field === query) {
    const { lineHeight, paddingTop } = getComputedStyle(query);
    const lines = query.value.slice(0, query.selectionStart).split("\n").length;
    top = Math.min(top, lines * parseFloat(lineHeight) + parseFloat(paddingTop) - query.scrollTop);
  }
  list.style.top = `${field.offsetTop + top + 4}px`;
  list.style.left = `${field.offsetLeft}px`;
  list.style.maxWidth = `${field.offsetWidth}px`;
}

function show(found) {
  terms = found;
  list.replaceChildren(...terms.map(option));
  list.hidden = !terms.length;
  box.setAttribute("aria-expanded", field === box && !list.hidden);
  place();
  activate(-1);
}

function activate(index) {
  active = index;
  [...list.children].forEach((item, n) => item.setAttribute("aria-selected", n === index));
  if (index < 0) return field.removeAttribute("aria-activedescendant");
  field.setAttribute("aria-activedescendant", list.children[index].id);
  list.children[index].scrollIntoView({ block: "nearest" });
}

function close() {
  clearTimeout(waiting);
  asking?.abort();
  status.textContent = "";
  show([]);
}

// With `choose`, the first term is made active, so that Enter takes it.
function complete(text, choose) {
  clearTimeout(waiting);
  asking?.abort();
  activate(-1);
  waiting = setTimeout(async () => {
    asking = new AbortController();
    const parameters = new URLSearchParams({ q: text, lang: document.documentElement.lang });
    try {
      show(await (await fetch(`sparql/terms?${parameters}`, { signal: asking.signal })).json());
    } catch {
      return; // overtaken by a later key, or the server is gone
    }
    status.textContent = terms.length ? `${finder.dataset.count} ${terms.length}` : finder.dataset.none;
    status.className = terms.length || !choose ? "unseen" : "aside";
    if (choose && terms.length) activate(0);
  }, PAUSE_MS);
}

function onKey(event) {
  if (event.isComposing) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.ctrlKey || event.metaKey) {
    if (event.code !== "Space" || field !== query) return;
    if (/^[^?$]/.test(wordAtCursor())) complete(wordAtCursor(), true);
    else box.focus();
  } else if (step && terms.length) {
    activate((Math.max(active, step < 0 ? 0 : -1) + step + terms.length) % terms.length);
  } else if (step && field === box && box.value) {
    complete(box.value, true);
  } else if (event.key === "Enter" && (active >= 0 || field === box)) {
    if (active >= 0) insert(terms[active]);
  } else if (event.key === "Escape") {
    if (!terms.length) query.focus();
    close();
  } else {
    if (field === query && /^(Arrow|Home|End|Page)/.test(event.key)) close();
    return;
  }
  event.preventDefault();
}

box.addEventListener("input", () => (box.value.trim() ? complete(box.value, true) : close()));
query.addEventListener("input", () => {
  const word = wordAtCursor();
  const [prefix, rest] = word.split(":");
  const isName = Object.hasOwn(PREFIXES, prefix) && rest?.length > 1 && isCursorInCode();
  const isNarrowing = terms.length && word && !word.includes(":");
  if (isName || isNarrowing) complete(word, !isName);
  else close();
});
query.addEventListener("click", close);
list.addEventListener("mousedown", (event) => event.preventDefault()); // the focus stays

for (const input of [query, box]) {
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.setAttribute("aria-describedby", keys.id);
  input.addEventListener("focus", () => (field = input));
  input.addEventListener("blur", close);
  input.addEventListener("keydown", onKey);
}
box.setAttribute("role", "combobox");
box.removeAttribute("name");
keys.hidden = false;
// Until the user moves the cursor, terms go at the end of the query's pattern.
if (document.activeElement !== query) query.selectionStart = Math.max(query.value.lastIndexOf("}"), 0);
close();
// The server reads the concepts on the first request, so make that before they are wanted.
query.form.addEventListener("focusin", () => fetch("sparql/terms").catch(() => {}), { once: true });
