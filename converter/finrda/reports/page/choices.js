// Decisions: those that the run was given, and the choices made on this page on top of them.
// A decision is `leave`, or the names of the chosen fixes, one on each line.

const LEAVE = "leave";
const MAX_CANDIDATES = 20; // besides the chosen ones, so that a spreadsheet's cell can hold them
const STORAGE_KEY = `finrda-choices-1-${data.id}`; // the 1 is the format's version
const [FILE_COLUMNS, FILE_VERSION, numberPattern] = data.decisionsFile;
const LOOKS_LIKE_A_NUMBER = new RegExp(`^(?:${numberPattern})$`);
const earlier = grouped(data.earlier.rows, ([key]) => JSON.stringify(key));
const given = new Map(data.earlier.rows.filter((row) => row[1]).map(([key, name]) => [JSON.stringify(key), name]));
let made = new Map();
let isSaved = true;
let isStored = true;

const decisionOn = (key) => made.get(key) ?? given.get(key) ?? "";
const isDecidable = (finding) => finding.kind !== "manual" && (finding.kind !== "safe" || given.has(keyOf(finding)));
const isDecided = (finding) => isDecidable(finding) && chosenFor(finding) !== "";
const decidable = grouped(findings.filter(isDecidable), keyOf);
const needingChoice = new Set(findings.filter(({ kind }) => kind === "choice").map(keyOf));

const namesByDecision = new Map();
function namesIn(decision) {
  if (!namesByDecision.has(decision)) namesByDecision.set(decision, new Set(decision.split("\n").filter(Boolean)));
  return namesByDecision.get(decision);
}

// As in `finrda fix`, a finding takes a chosen fix only if no other of its fixes is chosen too.
function chosenFor(finding) {
  const decision = decisionOn(keyOf(finding));
  if (!decision || decision === LEAVE) return decision;
  const fitting = finding.fixes.filter(({ name }) => namesIn(decision).has(name));
  return fitting.length === 1 ? fitting[0].name : "";
}

function recallChoices() {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY));
    made = new Map(stored?.made);
    isSaved = stored?.isSaved ?? true;
  } catch {
    isStored = false;
  }
}

function storeChoices() {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ made: [...made], isSaved }));
    isStored = true;
  } catch {
    isStored = false;
  }
  showChoices();
}

function decide(key, names) {
  made.set(key, names.filter(Boolean).sort().join("\n"));
  isSaved = false;
  storeChoices();
}

// What was chosen among the other fixes of the same value stays.
function choose(finding, name) {
  const key = keyOf(finding);
  const isOthers = (old) => fixesFor(key).has(old) && finding.fixes.every((fix) => fix.name !== old);
  decide(key, name === LEAVE ? [LEAVE] : [...[...namesIn(decisionOn(key))].filter(isOthers), name]);
}

// The same value may have other fixes in another record, so this lists them all.
const fixesByKey = new Map();
function fixesFor(key) {
  if (!fixesByKey.has(key)) {
    fixesByKey.set(key, grouped((decidable.get(key) ?? []).flatMap(({ fixes }) => fixes), ({ name }) => name));
  }
  return fixesByKey.get(key);
}

// An earlier row keeps its notes, and also its candidates' numbers until its decision is changed.
function rowsFor(key) {
  const [rule, field, value] = JSON.parse(key);
  const count = decidable.get(key)?.[0].count ?? 0;
  const names = namesIn(decisionOn(key));
  const fixes = [...fixesFor(key).values()]
    .map(([fix]) => fix)
    .filter(({ name }, n) => n < MAX_CANDIDATES || names.has(name));
  const offers = fixes.map(({ offer }, n) => `${n + 1}. ${offer}`).join("\n");
  const numbers = fixes.flatMap(({ name }, n) => (names.has(name) ? [n + 1] : []));
  const isAsGiven = decisionOn(key) === (given.get(key) ?? "");
  const written = names.size > 1 ? numbers.join("+") : decisionOn(key);
  const rows = earlier.get(key) ?? [[key, "", "", "", data.earlier.notes.map(() => "")]];
  return rows.map(([, , candidates, decision, notes]) => {
    const choice = decision && isAsGiven ? [candidates, decision] : [offers || candidates, isAsGiven ? "" : written];
    const cells = [rule, field, value, count, ...choice, FILE_VERSION, ...notes].map(asTextCell);
    if (LOOKS_LIKE_A_NUMBER.test(value)) cells[2] = `'${value}`;
    return cells;
  });
}

function saveDecisions() {
  const keys = new Set([...needingChoice, ...[...made.keys()].filter(decisionOn), ...earlier.keys()]);
  const rows = [...keys].flatMap(rowsFor).sort((a, b) => b[3] - a[3]);
  downloadCsv("decisions.csv", [[...FILE_COLUMNS, ...data.earlier.notes.map(asTextCell)], ...rows]);
  isSaved = true;
  storeChoices();
}

// Findings with one value may each have a fix of their own, which names the rest of its field.
const fixesDiffer = (finding) => {
  const key = keyOf(finding);
  return finding.fixes.some(({ name }) => fixesFor(key).get(name).length < decidable.get(key).length);
};

function reach(finding) {
  const key = keyOf(finding);
  if (decisionOn(key) === LEAVE || !fixesDiffer(finding)) {
    if (decisionOn(key) && !isDecided(finding)) return phrase("other_decision", decisionOn(key));
    return finding.count > 1 ? phrase("covers", finding.count) : "";
  }
  return phrase("differs", finding.count, decidable.get(key).filter(isDecided).length);
}

function acceptEach(key) {
  decide(key, [...fixesFor(key).keys()]);
}

const findingOfChoice = new WeakMap();
let choicesShown = 0;

// Radio buttons for a finding's fixes. `view` gives the content of a fix's label.
function choiceOf(finding, view) {
  const group = `choice-${choicesShown++}`;
  const option = (className, value, ...content) => {
    const radio = Object.assign(element("input"), { type: "radio", name: group, value });
    radio.addEventListener("change", () => choose(finding, value));
    return element("label", className, radio, element("span", "", ...content));
  };
  const choice = element(
    "fieldset", "choice",
    element("legend", "", kindBadge(finding.kind), " ", element("span", "aside reach")),
    ...finding.fixes.map((fix) => option("option", fix.name, ...view(fix))),
    option("option short", LEAVE, words.leave),
    option("option short undecided", "", words.undecided),
    fixesDiffer(finding) && decidable.get(keyOf(finding)).every(({ fixes }) => fixes.length === 1)
      && button("", words.accept_each, () => acceptEach(keyOf(finding))),
  );
  findingOfChoice.set(choice, finding);
  showChoice(choice);
  return choice;
}

function showChoice(choice) {
  const finding = findingOfChoice.get(choice);
  const chosen = chosenFor(finding);
  for (const radio of choice.querySelectorAll("input")) radio.checked = radio.value === chosen;
  choice.querySelector(".reach").textContent = reach(finding);
}

function showChoices() {
  document.querySelectorAll("fieldset.choice").forEach(showChoice);
  const decided = [...new Set([...given.keys(), ...made.keys()])].filter(decisionOn);
  const open = needingChoice.size - decided.filter((key) => needingChoice.has(key) && decidable.get(key).every(isDecided)).length;
  byId("decisions").hidden = !decidable.size && !given.size;
  byId("progress").textContent = phrase("progress", decided.length, open);
  byId("unsaved").textContent = isSaved ? "" : isStored ? words.unsaved : words.unstored;
}

recallChoices();
byId("save").addEventListener("click", saveDecisions);
// The report may be open in another tab too.
addEventListener("storage", () => {
  recallChoices();
  showChoices();
});
addEventListener("beforeunload", (event) => {
  if (!isSaved && !isStored) event.preventDefault();
});
