// The list's items: a finding, and a group of findings.

const MORE_AT_A_TIME = 50;

// `first` is how many findings a group shows at first, and `shared` what its head says for them all.
const GROUPINGS = {
  record: { key: recordOf, first: 10, shared: "record" },
  rule: { key: ({ rule }) => rule, first: 3, shared: "rule" },
  value: { key: keyOf, first: 1, shared: "rule" },
};

const kindBadge = (kind) => element("span", `kind ${kind}`, words[`kind_${kind}`]);

function marcLine(className, label, marc, spans, tag) {
  const line = element("span", className);
  let done = 0;
  for (const [start, end] of spans) {
    if (start < done) continue;
    line.append(marc.slice(done, start), element(tag, "", marc.slice(start, end)));
    done = end;
  }
  line.append(marc.slice(done));
  return element("span", "line", label && element("span", "aside", words[label]), line);
}

function labelled(name, text) {
  return element("p", name, element("span", "aside", `${words[name]}: `), element("code", "", text));
}

function explanation(rule) {
  if (!explanationOf.has(rule)) return null;
  const parts = explanationOf.get(rule).flatMap(([name, label, text, isExample]) => [
    element("dt", "", label),
    element("dd", name, isExample ? element("pre", "", text) : text),
  ]);
  return element("details", "explanation", element("summary", "", words.about), element("dl", "", ...parts));
}

function fixView({ text, before, after }, marc) {
  const old = before ?? marc;
  return [
    element("span", "suggestion", element("code", "", text)),
    before && marcLine("before", "before", before, [], ""),
    ...after.map((field, n) => marcLine("after", old && !n ? "after" : "added", field, changes(old, field), "ins")),
    old && !after.length && marcLine("after removed", "after", words.removed, [], ""),
  ];
}

function fixesOf(finding) {
  const { fixes, kind, marc, suggestion } = finding;
  if (isDecidable(finding)) return choiceOf(finding, (fix) => fixView(fix, marc));
  if (!fixes.length) return suggestion && labelled("suggestion", suggestion);
  return element("div", "fix", kindBadge(kind), " ", ...fixView(fixes[0], marc));
}

function aboutRecord(finding) {
  const { record, heading, source, record_id } = finding;
  const id = record_id && button("id", record_id, () => copyIds([finding]));
  if (id) id.title = id.ariaLabel = phrase("copy_id", record_id);
  return [
    element("div", "title", element("h3", "", heading || record || source), id),
    element("p", "aside source", [source, record].filter(Boolean).join(" · ")),
  ];
}

const aboutRule = ({ rule, severity, message }) => [
  element("p", "", element("span", "badge", words[severity]), " ", element("span", "name", rule)),
  element("p", "message", message),
  explanation(rule),
];

function findingItem(finding, shared) {
  const { severity, field, value, marc, fixes } = finding;
  const { spans, isComplete } = marks(marc, field, value);
  const label = fixes.some(({ before }) => before === null) && "before";
  const what = element(
    "div", "what",
    ...(shared === "record" ? [] : aboutRecord(finding)),
    ...(shared === "rule" ? [] : aboutRule(finding)),
  );
  if (shared === "rule") what.querySelector("h3").ariaLevel = 4;
  const where = element(
    "div", "where",
    marc ? marcLine("marc", label, marc, spans, "mark") : field && labelled("field", field),
    !isComplete && labelled("value", value),
    fixesOf(finding),
  );
  return element("li", `finding ${severity}`, what, where);
}

function groupHead(members, grouping) {
  const [first] = members;
  const count = element("span", "size", phrase("n_findings", members.length));
  if (grouping === "record") return [element("div", "", ...aboutRecord(first)), count];
  const [, message, about] = aboutRule(first);
  const isByValue = grouping === "value";
  const title = isByValue ? [first.field, first.value].filter(Boolean).join(" ") : "";
  const heading = element(
    "div", "title",
    element("h3", "", title || first.rule),
    element("span", "badge", words[first.severity]),
    title && element("span", "name", first.rule),
  );
  return [element("div", "", heading, message, about), count, button("", words.copy_ids, () => copyIds(members))];
}

// `unfolded` has how many findings each group shows, so that it outlasts a change to the list.
function groupItem(members, grouping, unfolded) {
  const { key, first, shared } = GROUPINGS[grouping];
  const list = element("ol");
  const extend = (count) => {
    const done = list.childElementCount;
    list.append(...members.slice(done, done + count).map((finding) => findingItem(finding, shared)));
    const left = members.length - list.childElementCount;
    more.textContent = phrase("more", left);
    more.hidden = !left;
    if (done) unfolded.set(key(members[0]), done + count);
    return list.children[done];
  };
  const more = button("more", "", () => Object.assign(extend(MORE_AT_A_TIME), { tabIndex: -1 }).focus());
  extend(unfolded.get(key(members[0])) ?? first);
  const head = element("div", "head", ...groupHead(members, grouping));
  return element("li", `group ${members[0].severity}`, head, list, more);
}
