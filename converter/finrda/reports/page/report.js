// Filtering and listing. Only a page of findings is in the document at a time, and record text
// enters it only as text nodes.

const PAGE_SIZE = 50;
const byId = (id) => document.getElementById(id);
const { rows, kinds, totals, explanations, words } = JSON.parse(byId("data").textContent);
const findings = rows.map(([kind, record, heading, source, field, value, suggestion, marc]) => {
  const [rule, severity, message] = kinds[kind];
  return { rule, severity, message, record, heading, source, field, value, suggestion, marc };
});
const totalOf = new Map(totals);
const explanationOf = new Map(explanations);
const bars = document.querySelectorAll("button.bar");
const numbers = new Intl.NumberFormat(document.documentElement.lang);
let matching = findings;
let first = 0;

const phrase = (key, ...counts) => words[key].replace(/\{\}/g, () => numbers.format(counts.shift()));

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

function markedField(marc, spans) {
  const line = element("p", "marc");
  let done = 0;
  for (const [start, end] of spans) {
    if (start < done) continue;
    line.append(marc.slice(done, start), element("mark", "", marc.slice(start, end)));
    done = end;
  }
  line.append(marc.slice(done));
  return line;
}

function labelled(name, text) {
  return element("p", name, element("span", "aside", `${words[name]}: `), element("code", "", text));
}

function explanation(rule) {
  const parts = explanationOf.get(rule).flatMap(([name, label, text, isExample]) => [
    element("dt", "", label),
    element("dd", name, isExample ? element("pre", "", text) : text),
  ]);
  return element("details", "explanation", element("summary", "", words.about), element("dl", "", ...parts));
}

function item({ rule, severity, message, record, heading, source, field, value, suggestion, marc }) {
  const { spans, isComplete } = marks(marc, field, value);
  const what = element(
    "div", "",
    element("h3", "", heading || record || source),
    element("p", "", element("span", "badge", words[severity]), " ", element("span", "name", rule)),
    element("p", "message", message),
  );
  const where = element(
    "div", "",
    marc ? markedField(marc, spans) : field && labelled("field", field),
    !isComplete && labelled("value", value),
    suggestion && labelled("suggestion", suggestion),
    element("p", "aside source", [source, record].filter(Boolean).join(" · ")),
  );
  return element("li", severity, what, where, explanationOf.has(rule) && explanation(rule));
}

function show() {
  const page = matching.slice(first, first + PAGE_SIZE);
  const last = first + page.length;
  const rule = byId("rule").value;
  let status = page.length ? phrase("range", first + 1, last, matching.length) : words.no_match;
  if (totalOf.get(rule) > matching.length) status += ` ${phrase("of_rule", totalOf.get(rule))}`;
  byId("status").textContent = status;
  byId("list").replaceChildren(...page.map(item));
  byId("pages").hidden = matching.length <= PAGE_SIZE;
  byId("previous").disabled = first === 0;
  byId("next").disabled = last === matching.length;
  for (const bar of bars) bar.setAttribute("aria-pressed", bar.dataset.rule === rule);
}

function filter() {
  const chosen = ["severity", "rule", "field"]
    .map((name) => [name, byId(name).value])
    .filter(([, value]) => value);
  const terms = byId("search").value.normalize().toLowerCase().split(/\s+/).filter(Boolean);
  const hasTerms = (finding) => {
    finding.text ??= Object.values(finding).join("\n").toLowerCase();
    return terms.every((term) => finding.text.includes(term));
  };
  matching = findings.filter(
    (own) => chosen.every(([name, value]) => own[name] === value) && (!terms.length || hasTerms(own)),
  );
  first = 0;
  show();
}

function turn(pages) {
  first += pages * PAGE_SIZE;
  show();
  byId("list").focus({ preventScroll: true });
  byId("findings").scrollIntoView();
}

function clear() {
  byId("filters").reset();
  filter();
}

// The other filters go, so that the list agrees with the bar's count.
function pick(rule) {
  const wasPicked = byId("rule").value === rule;
  byId("filters").reset();
  byId("rule").value = wasPicked ? "" : rule;
  filter();
  byId("status").scrollIntoView({ block: "nearest" });
}

function offer(name, values, label = (value) => value) {
  for (const value of values) byId(name).add(new Option(label(value), value));
}

offer("severity", ["violation", "warning", "info"], (severity) => words[severity]);
offer("rule", [...totalOf.keys()].sort());
offer("field", [...new Set(findings.map(({ field }) => field))].filter(Boolean).sort());
byId("filters").addEventListener("input", filter);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("clear").addEventListener("click", clear);
byId("previous").addEventListener("click", () => turn(-1));
byId("next").addEventListener("click", () => turn(1));
for (const bar of bars) bar.addEventListener("click", () => pick(bar.dataset.rule));
show();
