// The findings, unpacked from the JSON that page_data.py wrote, and the page's words.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { words } = data;
const totalOf = new Map(data.totals);
const explanationOf = new Map(data.explanations);
const numbers = new Intl.NumberFormat(document.documentElement.lang);

function phrase(key, ...values) {
  const text = (values[0] === 1 && words[`${key}_one`]) || words[key];
  return text.replace(/\{\}/g, () => {
    const value = values.shift();
    return typeof value === "number" ? numbers.format(value) : value;
  });
}

// One decision covers the findings that have the same key.
const keyOf = (finding) => (finding.key ??= JSON.stringify([finding.rule, finding.field, finding.value]));

// A rejected record has no IRI, and two records of the input may have the same.
const recordOf = ({ record, source }) => `${source} ${record}`;

const asFixes = (list) => list.map(([text, offer, name, before, after]) => (
  { text, offer: offer || text, name: name || offer || text, before, after }
));

function unpacked(rows) {
  const seen = [];
  const shared = (item, make = (list) => list) => seen[Array.isArray(item) ? seen.push(make(item)) - 1 : item];
  return rows.map(([ofRule, ofRecord, ofFixes, value, marc, advice]) => {
    const [rule, severity, message, field, kind, takesConcept] = shared(ofRule);
    const [record, heading, source, record_id] = shared(ofRecord);
    const fixes = shared(ofFixes, asFixes);
    const suggestion = advice || fixes.map(({ text }) => text).join(data.or);
    return {
      record, heading, source, rule, severity, field, value, message, suggestion, record_id,
      marc, fixes, kind, takesConcept, key: null, text: null,
    };
  });
}

const findings = unpacked(data.rows);

// Record text enters the document only here, as text nodes.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

function button(className, label, onClick) {
  const made = element("button", className, label);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

function grouped(items, keyOfItem) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOfItem(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
