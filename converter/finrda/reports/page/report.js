// Filtering, grouping and paging. The address holds the state of all three, and only one page of
// the list is in the document at a time.

const PAGE_SIZE = 50;
const GROUPS_ON_A_PAGE = 25;
const FILTERS = ["search", "severity", "rule", "field", "fix"];
const SEARCHED = [...data.columns, "marc"];
const form = byId("filters");
const controls = form.elements;
const bars = document.querySelectorAll("button.bar");
const messageOf = new Map([...bars].map((bar) => [bar.dataset.rule, bar.title]));
let matching = [];
let entries = []; // the matching findings, or their groups
let page = 1;
const unfolded = new Map();
let isBrowsing = false; // through a choice's options with the arrow keys, which choose as they go

// Letters whose mark Unicode does not take apart, and what is typed for them.
const PLAIN = { ø: "o", ł: "l", đ: "d", ð: "d", ħ: "h", ŧ: "t", ı: "i", ŋ: "n", æ: "ae", œ: "oe", ß: "ss", þ: "th" };
const MARKED = new RegExp(`[\\p{M}ʹʺʻʼ${Object.keys(PLAIN).join("")}]`, "gu");
const plain = (text) => text.normalize("NFD").toLowerCase().replace(MARKED, (letter) => PLAIN[letter] ?? "");

const pageSize = () => (controls.group.value ? GROUPS_ON_A_PAGE : PAGE_SIZE);

function hasFix(finding, wanted) {
  if (wanted === "decided") return isDecided(finding);
  if (wanted === "undecided") return isUndecided(finding);
  return finding.kind === wanted;
}

function filter() {
  const [search, severity, rule, field, fix] = FILTERS.map((name) => controls[name].value);
  const terms = plain(search).split(/\s+/).filter(Boolean);
  const hasTerms = (finding) => {
    finding.text ??= plain(SEARCHED.map((name) => finding[name]).join("\n"));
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
  if (!shown.length) status = controls.fix.value === "undecided" && !progress()[1] ? words.all_decided : words.no_match;
  if (totalOf.get(rule) > matching.length) status += ` ${phrase("of_rule", totalOf.get(rule))}`;
  byId("status").textContent = status;
  byId("list").replaceChildren(...shown.map((entry) => (grouping ? groupItem(entry, grouping, unfolded) : findingItem(entry))));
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
  unfolded.clear();
  page = 1;
  filter();
  show();
  writeAddress(isTyping);
}

// A list of the decided or the undecided follows the decisions. The focus stays at its place in it.
function followDecisions() {
  if (isBrowsing || !controls.fix.value.endsWith("decided")) return;
  const choices = () => [...document.querySelectorAll("fieldset.choice")];
  const [before, place] = [matching, choices().indexOf(document.activeElement.closest("fieldset.choice"))];
  filter();
  if (matching.length === before.length && matching.every((finding, n) => finding === before[n])) return;
  show();
  if (place >= 0) ((choices()[place] ?? choices().at(-1))?.querySelector(":checked") ?? byId("list")).focus();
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

function listFixes(fix) {
  controls.group.value = { undecided: "value", choice: "value" }[fix] ?? "rule";
  filterOnly({ fix });
  byId("findings").focus({ preventScroll: true });
  byId("findings").scrollIntoView();
}

function offer(name, values, label = (value) => value) {
  for (const value of values) controls[name].add(new Option(label(value), value));
}

offer("severity", ["violation", "warning", "info"], (severity) => words[severity]);
offer("rule", [...totalOf.keys()].sort(), (rule) => `${rule}: ${messageOf.get(rule)}`);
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
  "list-undecided": () => listFixes("undecided"),
};
for (const [id, onClick] of Object.entries(clicks)) byId(id).addEventListener("click", onClick);
for (const bar of bars) bar.addEventListener("click", () => pick(bar.dataset.rule));
for (const step of document.querySelectorAll("[data-fix]")) step.addEventListener("click", () => listFixes(step.dataset.fix));
for (const command of document.querySelectorAll("button.command")) {
  command.addEventListener("click", async () => toast(await copy(command.textContent) ? words.copied : words.select_command));
}
addEventListener("decided", followDecisions);
addEventListener("keydown", ({ key, target }) => {
  isBrowsing = key.startsWith("Arrow") && target.type === "radio";
});
addEventListener("pointerdown", () => {
  isBrowsing = false;
});
// Any other key or a click ends the browsing.
addEventListener("keyup", ({ key }) => ["Tab", "Enter", " "].includes(key) && followDecisions());
addEventListener("click", ({ target }) => target.closest(".option") || followDecisions());
readAddress();
showChoices();
