// Decisions: those that the run was given, and those made on this page on top of them.
// A decision has a line for each chosen fix, and `leave NAME` for each fix whose findings are left.
// `leave` alone leaves the rest. It means just what it does to `finrda fix`.

const LEAVE = "leave";
const { file } = data;
const LOOKS_LIKE_A_NUMBER = new RegExp(`^(?:${file.notKeptAsText})$`, "i");
// By address, so that a report that is made again finds its choices. The 2 is the format's version.
const STORAGE_KEY = `finrda-choices-2-${location.pathname}`;

const inFile = file.values.map(([key, rows, candidates, decision, isChoice, isOpen]) => (
  { key: JSON.stringify(key), rows, candidates, decision, isChoice, isOpen }
));
const given = new Map(inFile.filter(({ decision }) => decision).map(({ key, decision }) => [key, decision]));
const fixable = new Set(findings.filter(({ kind }) => kind !== "manual").map(keyOf));
// How many findings of each kind a value has, with those that the page does not list.
const countsOf = new Map([...fixable].map((key, n) => [key, file.counts[n]]));
let made = new Map();
let isSaved = true;
let isStored = true;

const decisionOn = (key) => made.get(key) ?? given.get(key) ?? "";
const isDecidable = (finding) => finding.kind !== "manual" && (finding.kind !== "safe" || given.has(keyOf(finding)));
const decidable = grouped(findings.filter(isDecidable), keyOf);
const decidableWith = (key) => decidable.get(key) ?? [];
const isDecided = (finding) => isDecidable(finding) && chosenFor(finding) !== "";
const isUndecided = (finding) => finding.kind === "choice" && !isDecided(finding);
const isConcept = (decision) => /^(?:https?:\/\/|urn:)\S+$/i.test(decision);
const leaving = (name) => `${LEAVE} ${name}`;

const linesByDecision = new Map();
function linesOf(decision) {
  if (!linesByDecision.has(decision)) linesByDecision.set(decision, new Set(decision.split("\n").filter(Boolean)));
  return linesByDecision.get(decision);
}

// The name of the finding's chosen fix, another concept, `leave`, or "" if it is not decided.
function chosenFor(finding) {
  const { fixes, kind, takesConcept } = finding;
  const decision = decisionOn(keyOf(finding));
  if (!decision || decision === LEAVE) return decision;
  const lines = linesOf(decision);
  const fitting = fixes.filter(({ name }) => lines.has(name));
  if (fitting.length === 1) return fitting[0].name;
  if (takesConcept && isConcept(decision)) return decision;
  const isLeft = lines.has(LEAVE) || (fixes.length && fixes.every(({ name }) => lines.has(leaving(name))));
  return isLeft && kind !== "safe" ? LEAVE : "";
}

// The same value may have other fixes in another record, so this lists them all, by name.
const fixesByKey = new Map();
function fixesFor(key) {
  if (!fixesByKey.has(key)) fixesByKey.set(key, grouped(decidableWith(key).flatMap(({ fixes }) => fixes), ({ name }) => name));
  return fixesByKey.get(key);
}

function fixesDiffer(key) {
  const { length } = decidableWith(key);
  return [...fixesFor(key).values()].some((alike) => alike.length < length);
}

// The lines that give one finding this outcome, and keep those of the value's other fixes.
function linesFor(finding, outcome) {
  const key = keyOf(finding);
  const own = finding.fixes.map(({ name }) => name);
  const isOwn = own.includes(outcome);
  const isWhole = !fixesDiffer(key) && (!countsOf.get(key).safe || finding.kind === "safe");
  if (isWhole || (!isOwn && isConcept(outcome))) return [outcome];
  const lines = new Set(linesOf(decisionOn(key)));
  if (!outcome && lines.delete(LEAVE)) {
    for (const name of fixesFor(key).keys()) if (!lines.has(name)) lines.add(leaving(name));
  }
  for (const name of own) {
    lines.delete(name);
    if (!outcome || name === outcome) lines.delete(leaving(name));
  }
  return [...lines, ...(outcome === LEAVE && own.length ? own.map(leaving) : [outcome])];
}

const decide = (key, lines) => made.set(key, [...new Set(lines)].filter(Boolean).sort().join("\n"));

// The other findings of the record whose chosen fix cannot be made together with this one's.
const clashesOf = grouped(
  data.clashes.flatMap(([a, fixOfA, b, fixOfB]) => [[a, fixOfA, b, fixOfB], [b, fixOfB, a, fixOfA]]),
  ([row]) => findings[row],
);
function rivalsOf(finding) {
  const isChosen = (row, n) => chosenFor(findings[row]) === findings[row].fixes[n].name;
  const met = (clashesOf.get(finding) ?? []).filter(([a, fixOfA, b, fixOfB]) => isChosen(a, fixOfA) && isChosen(b, fixOfB));
  return met.map(([, , row]) => findings[row]);
}

// A decision is made when none of its value's findings waits for it any more.
function progress() {
  const isOpen = ({ key, isOpen }) => (made.has(key) ? decidableWith(key).some(isUndecided) : isOpen);
  const open = new Set(inFile.filter(isOpen).map(({ key }) => key));
  const decided = [...new Set([...given.keys(), ...made.keys()])].filter((key) => decisionOn(key) && !open.has(key));
  return [decided.length, open.size + file.unlisted];
}

// Return the id of the report that stored the choices, and the choices that a newer file overrules.
function recallChoices() {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY));
    const news = (stored?.made ?? []).filter(([key, decision]) => decision !== (given.get(key) ?? ""));
    const isOverruled = ([key, , wasGiven]) => given.has(key) && given.get(key) !== wasGiven;
    made = new Map(news.filter((choice) => !isOverruled(choice)));
    isSaved = !made.size || stored.isSaved;
    return { id: stored?.id, overruled: news.filter(isOverruled) };
  } catch {
    isStored = false;
    return { overruled: [] };
  }
}

// Version 1 kept choices without their address, so those that fit this report can only be offered.
function unsavedOfVersion1() {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith("finrda-choices-1-"));
    const unsaved = names.map((name) => JSON.parse(localStorage.getItem(name))).filter(({ isSaved }) => !isSaved);
    const choices = new Map(unsaved.flatMap((stored) => stored.made));
    return [...choices].filter(([key, decision]) => decision && decidable.has(key) && !given.has(key));
  } catch {
    return [];
  }
}

function storeChoices() {
  const choices = [...made].map(([key, decision]) => [key, decision, given.get(key) ?? ""]);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ id: data.id, made: choices, isSaved }));
    isStored = true;
  } catch {
    isStored = false;
  }
}

// The file's entry for a value that it has no row for: an unsafe fix, or a choice that is gone.
function newEntry(key) {
  const [rule, field, value] = JSON.parse(key).map(asTextCell);
  const count = Object.values(countsOf.get(key) ?? {}).reduce((sum, n) => sum + n, 0);
  const cells = { rule, field, value: LOOKS_LIKE_A_NUMBER.test(value) ? `'${value}` : value, count };
  return { key, rows: [withCells(file.header.map(() => ""), cells)], candidates: [] };
}

function withCells(row, cells) {
  const changed = [...row];
  for (const [name, text] of Object.entries(cells)) changed[file.places[name]] = String(text);
  return changed;
}

// A changed decision is written as numbers. A fix that the row does not list gets the next one.
function rowsFor({ key, rows, candidates }) {
  const decision = decisionOn(key);
  if (decision === (given.get(key) ?? "")) return rows;
  const listed = [...candidates];
  const numberOf = (name) => {
    const known = listed.find(([, other]) => other === name);
    const next = Math.max(0, ...listed.map(([number]) => number)) + 1;
    if (!known) listed.push([next, name, fixesFor(key).get(name)?.[0].offer ?? name]);
    return known?.[0] ?? next;
  };
  const [left, picked] = [[], []];
  for (const line of linesOf(decision)) {
    if (line.startsWith(leaving(""))) left.push(numberOf(line.slice(leaving("").length)));
    else if (line !== LEAVE) picked.push(isConcept(decision) && !fixesFor(key).has(line) ? line : numberOf(line));
  }
  const parts = [
    ...picked.sort((a, b) => a - b),
    ...left.sort((a, b) => a - b).map((number) => `${words.leave_word} ${number}`),
    ...(linesOf(decision).has(LEAVE) ? [words.leave_word] : []),
  ];
  const offers = asTextCell(listed.map(([number, , offer]) => `${number}. ${offer}`).join("\n"));
  const cells = { decision: asTextCell(parts.join("+")), version: file.version, ...(offers && { candidates: offers }) };
  return rows.map((row) => withCells(row, cells));
}

function downloadDecisions() {
  const known = new Set(inFile.map(({ key }) => key));
  const added = [...made.keys()].filter((key) => decisionOn(key) && !known.has(key)).map(newEntry);
  downloadCsv("decisions.csv", [file.header, ...[...inFile, ...added].flatMap(rowsFor)], file.delimiter);
}
