// The controls that make decisions, and the bar that counts and saves them.

const CONCEPT_ADDRESS = /(?:yso\.fi\/onto\/yso|finto\.fi\/(?:yso|mts)\S*|:au:mts)[/:]([pm]\d+)\/?(?:[?#]\S*)?$/i;
const CONCEPT_PREFIXES = { p: "http://www.yso.fi/onto/yso/p", m: "http://urn.fi/URN:NBN:fi:au:mts:m" };
const findingOfChoice = new WeakMap();
let choicesShown = 0;

// The message stays until the next change, since it may be the only word of a choice that went.
function announce(text, label, action) {
  const close = () => byId("notice").replaceChildren();
  const act = () => {
    close();
    action();
  };
  if (text) byId("notice").replaceChildren(text, " ", button("", label, act), " ", button("", words.dismiss, close));
  else close();
}

function setChoices(choices) {
  made = choices;
  isSaved = false;
  storeChoices();
  showChoices();
}

// Change a value's decision. Say so if that takes back what was chosen for other findings.
function change(finding, lines) {
  const [key, before] = [keyOf(finding), new Map(made)];
  const alike = decidableWith(key);
  const had = alike.map(chosenFor);
  decide(key, lines);
  const changed = alike.filter((other, n) => other !== finding && had[n] && had[n] !== chosenFor(other));
  const notes = changed.length ? [phrase("changed_others", changed.length)] : [];
  for (const rival of alike.flatMap(rivalsOf)) {
    if (chosenFor(rival) === LEAVE) continue;
    decide(keyOf(rival), linesFor(rival, LEAVE));
    notes.push(phrase("rival_left", rival.rule, rival.value));
  }
  // In the list of the undecided, the finding is about to go.
  if (controls.fix.value === "undecided" && isDecided(finding)) {
    notes.unshift(phrase("decided", `${finding.field} ${finding.value}`.trim()));
  }
  announce([...new Set(notes)].join(" "), words.undo, () => setChoices(before));
  setChoices(made);
}

const choose = (finding, outcome) => change(finding, linesFor(finding, outcome));

// Decide the value's other findings at once. What is already decided stays.
function decideRest(finding, linesOfOne) {
  const key = keyOf(finding);
  const rest = decidableWith(key).filter((other) => !isDecided(other));
  change(finding, [...linesOf(decisionOn(key)), ...rest.flatMap(linesOfOne)]);
}

function reach(finding) {
  const key = keyOf(finding);
  const [rival] = rivalsOf(finding);
  const { choice = 0, unsafe = 0, safe = 0 } = countsOf.get(key);
  const count = choice + unsafe + (given.has(key) ? safe : 0);
  if (rival) return phrase("rival", rival.rule);
  if (fixesDiffer(key)) return phrase("differs", count, decidableWith(key).filter(isDecided).length);
  if (decisionOn(key) && !isDecided(finding)) return phrase("other_decision", decisionOn(key));
  return count > 1 ? phrase("covers", count) : "";
}

// A form for any concept of YSO or MTS. The page has no vocabulary, so `fix` checks that it exists.
function conceptForm(finding) {
  const input = Object.assign(element("input"), { type: "text", required: true, placeholder: words.concept_hint });
  const search = Object.assign(element("a", "", words.search_finto), { target: "_blank", rel: "noreferrer" });
  search.href = `https://finto.fi/${document.documentElement.lang}/search?${new URLSearchParams({ q: finding.value, vocabs: "yso yso-paikat mts" })}`;
  const form = element("form", "concept", element("label", "", element("span", "aside", words.concept), input), element("button", "", words.link), search);
  input.addEventListener("input", () => input.setCustomValidity(""));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const id = CONCEPT_ADDRESS.exec(input.value.trim().replace(/^<|>$/g, ""))?.[1].toLowerCase();
    input.setCustomValidity(id ? "" : words.no_concept);
    if (input.reportValidity()) choose(finding, CONCEPT_PREFIXES[id[0]] + id.slice(1));
  });
  if (!finding.fixes.length) return form;
  return element("details", "another", element("summary", "", words.another_concept), form);
}

// Radio buttons for a finding's fixes. `view` gives the content of a fix's label.
function choiceOf(finding, view) {
  const key = keyOf(finding);
  const group = `choice-${choicesShown++}`;
  const option = (className, value, ...content) => {
    const radio = Object.assign(element("input"), { type: "radio", name: group, value });
    radio.addEventListener("change", () => choose(finding, radio.value));
    return element("label", className, radio, element("span", "", ...content));
  };
  const differ = fixesDiffer(key);
  const leaveOne = ({ fixes }) => (countsOf.get(key).safe ? fixes.map(({ name }) => leaving(name)) : [LEAVE]);
  const choice = element(
    "fieldset", "choice",
    element("legend", "", kindBadge(finding.kind), " ", element("span", "aside reach")),
    ...finding.fixes.map((fix) => option("option", fix.name, ...view(fix))),
    finding.takesConcept && conceptForm(finding),
    finding.takesConcept && option("option linked", "", `${words.linked_to} `, element("code")),
    option("option short", LEAVE, words.leave),
    option("option short undecided", "", words.undecided),
    differ && decidableWith(key).every(({ fixes }) => fixes.length === 1)
      && button("", words.accept_each, () => decideRest(finding, ({ fixes }) => [fixes[0].name])),
    differ && button("", words.leave_rest, () => decideRest(finding, leaveOne)),
  );
  findingOfChoice.set(choice, finding);
  showChoice(choice);
  return choice;
}

function showChoice(choice) {
  const finding = findingOfChoice.get(choice);
  const chosen = chosenFor(finding);
  const linked = choice.querySelector(".linked");
  // A concept that was typed in stays among the options when another is tried.
  if (linked && isConcept(chosen) && !finding.fixes.some(({ name }) => name === chosen)) {
    linked.querySelector("input").value = linked.querySelector("code").textContent = chosen;
  }
  if (linked) linked.hidden = !linked.querySelector("input").value;
  for (const radio of choice.querySelectorAll("[type=radio]")) radio.checked = radio.value === chosen;
  choice.querySelector(".reach").textContent = reach(finding);
  choice.classList.toggle("clashing", rivalsOf(finding).length > 0);
}

function showChoices() {
  document.querySelectorAll("fieldset.choice").forEach(showChoice);
  byId("decisions").hidden = !decidable.size && !given.size && !made.size;
  byId("progress").textContent = phrase("progress", ...progress());
  byId("unsaved").textContent = isSaved ? "" : isStored ? words.unsaved : words.unstored;
  dispatchEvent(new Event("decided"));
}

function saveDecisions() {
  downloadDecisions();
  isSaved = true;
  storeChoices();
  showChoices();
  announce(phrase("saved", byId("apply").textContent), words.copy_command, () => copy(byId("apply").textContent));
}

function welcomeBack({ id, overruled }) {
  const older = id ? [] : unsavedOfVersion1();
  const gone = [...made.keys()].filter((key) => decisionOn(key) && !fixable.has(key)).length;
  if (overruled.length) {
    announce(phrase("overruled", overruled.length), words.restore, () => setChoices(new Map([...made, ...overruled])));
  } else if (made.size && id !== data.id) {
    const kept = made;
    announce(phrase("kept", made.size) + (gone ? ` ${phrase("kept_gone", gone)}` : ""), words.discard, () => {
      setChoices(new Map());
      announce(words.discarded, words.undo, () => setChoices(kept));
    });
  } else if (older.length) {
    announce(phrase("older", older.length), words.restore, () => setChoices(new Map(older)));
  }
}

welcomeBack(recallChoices());
byId("save").addEventListener("click", saveDecisions);
// The report may be open in another tab too. Undo must not take back what was chosen there.
addEventListener("storage", ({ key }) => {
  if (key !== STORAGE_KEY) return;
  recallChoices();
  announce("");
  showChoices();
});
addEventListener("beforeunload", (event) => {
  if (!isSaved && !isStored) event.preventDefault();
});
