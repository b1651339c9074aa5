// Finding a value in its MARC field. A span is a pair of offsets, [start, end].

const TAG_WIDTH = "008 ".length;
const bare = (text) => text.replace(/^[\s(]+|[\s.,:;)]+$/g, "");
const isWordCharacter = (character) => /[\p{L}\p{N}]/u.test(character ?? "");

function subfields(marc) {
  return [...marc.matchAll(/(‡. )(.*?)(?= ‡|$)/gs)].map((found) => ({
    start: found.index + found[1].length,
    text: found[2],
  }));
}

// A whole subfield is a surer sign than a whole word, and that than part of a word.
function spansOf(marc, value) {
  const own = subfields(marc);
  const whole = own.filter(({ text }) => bare(value) && bare(text) === bare(value));
  if (whole.length) {
    return whole.map(({ start, text }) => {
      const marked = text.includes(value) ? value : bare(value);
      const at = start + text.indexOf(marked);
      return [at, at + marked.length];
    });
  }
  const spans = [];
  for (let at = marc.indexOf(value, TAG_WIDTH); at >= 0; at = marc.indexOf(value, at + 1)) {
    // The indicators and the subfield codes are not text.
    const isText = at >= marc.indexOf("‡") && marc[at - 1] !== "‡";
    if (isText) spans.push([at, at + value.length]);
  }
  const word = spans.find(([a, b]) => !isWordCharacter(marc[a - 1]) && !isWordCharacter(marc[b]));
  return word ? [word] : spans.slice(0, 1);
}

// The spans to mark, in order, and whether they show all of the value.
function marks(marc, field, value) {
  const position = /^(?:LDR|00\d)\/(\d+)(?:-(\d+))?$/.exec(field);
  if (position) {
    const start = TAG_WIDTH + Number(position[1]);
    const end = TAG_WIDTH + Number(position[2] ?? position[1]) + 1;
    const spans = start < marc.length ? [[start, end]] : [];
    return { spans, isComplete: !value || marc.slice(start, end).replaceAll(" ", "#") === value };
  }
  if (!value) return { spans: [], isComplete: true };
  const together = spansOf(marc, value);
  if (together.length) return { spans: together, isComplete: true };
  const parts = value.split(/; | – /).filter(Boolean).map((part) => spansOf(marc, part));
  return {
    spans: parts.flat().sort((a, b) => a[0] - b[0]),
    isComplete: parts.length > 0 && parts.every((spans) => spans.length),
  };
}

// The spans of a fixed field that the field before it does not have.
function changes(before, after) {
  if (/^(?:LDR|00\d) /.test(after)) {
    return after.split("").flatMap((code, at) => (code === before[at] ? [] : [[at, at + 1]]));
  }
  const parts = (marc) => [...marc.matchAll(/^\S+|(?<=^\S+ )[^‡\s]+|‡.*?(?= ‡|$)/gs)];
  const old = new Set(parts(before).map(([text]) => text));
  return parts(after).filter(([text]) => !old.has(text)).map((part) => [part.index, part.index + part[0].length]);
}
