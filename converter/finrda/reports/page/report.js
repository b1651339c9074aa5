// Filtering, grouping and paging. The address holds the state of all three, and only one page of
// the list is in the document at a time.

const PAGE_SIZE = 50;
const GROUPS_ON_A_PAGE = 25;
const FILTERS = ["search", "severity", "rule", "field", "fix"];
const SEARCHED = [...data.columns, "marc"];
const form = byId("filters");
const controls = form.elements;
const bars = document.querySelectorAll("button.bar");
let matching = [];
let entries = []; // the matching findings, or their groups
let page = 1;

const pageSize = () => (controls.group.value ? GROUPS_ON_A_PAGE : PAGE_SIZE);

function hasFix(finding, wanted) {
  if (wanted === "decided") return isDecided(finding);
  if (wanted === "undecided") return finding.kind === "choice" && !isDecided(finding);
  return finding.kind === wanted;
}

function filter() {
  const [search, severity, rule, field, fix] = FILTERS.map((name) => controls[name].value);
  const terms = search.normalize().toLowerCase().split(/\s+/).filter(Boolean);
  const hasTerms = (finding) => {
    finding.text ??= SEARCHED.map((name) => finding[name]).join("\n").toLowerCase();
    return terms.every((term) => finding.text.includes(term));
  };
  matching = findings.filter((finding) => (
    (!severity || finding.severity === severity)
    && (!rule || finding.rule === rule)
    && (!field || finding.field === field)
    && (!fix || hasFix(finding, fix))
    && (!terms.length || hasTerms(finding))
  ));
  const grouping = controls.group.value;
  entries = grouping ? [...grouped(matching, GROUPINGS[grouping].key).values()] : matching;
  if (grouping === "value") entries.sort((a, b) => b.length - a.length);
  if (grouping === "rule") {
    const order = [...totalOf.keys()]; // as in the chart
    entries.sort(([a], [b]) => order.indexOf(a.rule) - order.indexOf(b.rule));
  }
}

function show() {
  const { group: { value: grouping }, rule: { value: rule } } = controls;
  const pages = Math.ceil(entries.length / pageSize());
  page = Math.max(1, Math.min(page, pages));
  const first = (page - 1) * pageSize();
  const shown = entries.slice(first, first + pageSize());
  const range = [first + 1, first + shown.length, entries.length];
  let status = phrase(grouping ? `range_by_${grouping}` : "range", ...range);
  if (grouping) status += ` · ${phrase("n_findings", matching.length)}`;
  if (!shown.length) status = words.no_match;
  if (totalOf.get(rule) > matching.length) status += ` ${phrase("of_rule", totalOf.get(rule))}`;
  byId("status").textContent = status;
  byId("list").replaceChildren(...shown.map((entry) => (grouping ? groupItem(entry, grouping) : findingItem(entry))));
  byId("pages").hidden = pages <= 1;
  byId("previous").disabled = page === 1;
  byId("next").disabled = page === pages;
  for (const action of byId("exports").children) action.disabled = !matching.length;
  for (const bar of bars) bar.setAttribute("aria-pressed", bar.dataset.rule === rule);
}

// Typing a search is one step for the browser's Back button, and not one for each letter.
function writeAddress(isTyping) {
  const state = [...new FormData(form), ["page", page > 1 ? page : ""]].filter(([, value]) => value);
  const address = `#${new URLSearchParams(state)}`;
  if (address === (location.hash || "#")) return;
  history[isTyping && history.state?.isTyping ? "replaceState" : "pushState"]({ isTyping }, "", address);
}

function readAddress() {
  const state = new URLSearchParams(location.hash.slice(1));
  form.reset();
  for (const name of [...FILTERS, "group"]) {
    const control = controls[name];
    const value = state.get(name) ?? "";
    // A link to a rule that has no findings any more must list none, and not all.
    if (control.options && ![...control.options].some((option) => option.value === value)) offer(name, [value]);
    control.value = value;
  }
  page = Number.parseInt(state.get("page"), 10) || 1;
  filter();
  show();
}

function update(isTyping = false) {
  page = 1;
  filter();
  show();
  writeAddress(isTyping);
}

function turn(pages) {
  page += pages;
  show();
  writeAddress(false);
  byId("list").focus({ preventScroll: true });
  byId("findings").scrollIntoView();
}

function filterOnly(values) {
  for (const name of FILTERS) controls[name].value = values[name] ?? "";
  update();
}

// The other filters go, so that the list agrees with the bar's count.
function pick(rule) {
  filterOnly(controls.rule.value === rule ? {} : { rule });
  byId("status").scrollIntoView({ block: "nearest" });
}

function listUndecided() {
  controls.group.value = "value";
  filterOnly({ fix: "undecided" });
  byId("findings").focus({ preventScroll: true });
  byId("findings").scrollIntoView();
}

function offer(name, values, label = (value) => value) {
  for (const value of values) controls[name].add(new Option(label(value), value));
}

offer("severity", ["violation", "warning", "info"], (severity) => words[severity]);
offer("rule", [...totalOf.keys()].sort());
offer("field", [...new Set(findings.map(({ field }) => field))].filter(Boolean).sort());
offer("fix", ["safe", "unsafe", "choice", "manual", "undecided", "decided"], (kind) => words[`kind_${kind}`]);
form.addEventListener("input", ({ target }) => update(target === controls.search));
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("popstate", readAddress);
const clicks = {
  skip: (event) => {
    event.preventDefault(); // the address is for the filters
    byId("findings").focus();
  },
  clear: () => filterOnly({}),
  previous: () => turn(-1),
  next: () => turn(1),
  "copy-ids": () => copyIds(matching),
  "export-ids": () => exportIds(matching),
  "export-csv": () => exportFindings(matching),
  "list-undecided": listUndecided,
};
for (const [id, onClick] of Object.entries(clicks)) byId(id).addEventListener("click", onClick);
for (const bar of bars) bar.addEventListener("click", () => pick(bar.dataset.rule));
readAddress();
showChoices();
