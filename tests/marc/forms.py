"""Records written in every input format, by the formats' own rules, and read back."""

import json
import re
import tempfile
from pathlib import Path
from xml.sax.saxutils import escape

from finrda.core.job import Job
from finrda.marc.chunks import Reading, UnreadableError
from finrda.marc.sources import as_source, beginning, input_files
from finrda.pipeline.run import Run

LEADER = "00000nz  a2200000ni 4500"
FIXED = "250115|n|azznnaab|          || aaa      "


def person(number, name="Kuula, Toivo", *more):
    """A record is a leader and fields: `(tag, data)` or `(tag, indicators, subfields)`."""
    return LEADER, [("001", str(number)), ("008", FIXED), ("100", "1 ", [("a", name)]), *more]


def xml_record(record, p=""):
    leader, fields = record
    parts = [f"<{p}leader>{leader}</{p}leader>"]
    for tag, data, *rest in fields:
        if rest:
            inner = "".join(
                f'<{p}subfield code="{c}">{escape(v)}</{p}subfield>' for c, v in rest[0]
            )
            attributes = f'tag="{tag}" ind1="{data[0]}" ind2="{data[1]}"'
            parts.append(f"<{p}datafield {attributes}>{inner}</{p}datafield>")
        else:
            parts.append(f'<{p}controlfield tag="{tag}">{escape(data)}</{p}controlfield>')
    return f"<{p}record>{''.join(parts)}</{p}record>"


def marcxml(records, p="", namespace="http://www.loc.gov/MARC21/slim"):
    declared = f'xmlns{":" + p[:-1] if p else ""}="{namespace}"'
    lines = "".join(xml_record(record, p) + "\n" for record in records)
    return f"<{p}collection {declared}>\n{lines}</{p}collection>\n"


def oai_marc(records):
    text = "\n".join(map(xml_record, records)).replace("<leader>", '<controlfield tag="LDR">')
    names = {"leader>": "fixfield>", "controlfield": "fixfield", "datafield": "varfield"}
    names |= {"record>": "oai_marc>", ' tag="': ' id="', ' code="': ' label="', '" ind': '" i'}
    for old, new in names.items():
        text = text.replace(old, new)
    return text


def iso2709(records, encoding="utf-8", scheme="a"):
    whole = b""
    for leader, fields in records:
        directory, body = b"", b""
        for tag, data, *rest in fields:
            text = data + "".join(f"\x1f{c}{v}" for c, v in (rest[0] if rest else ())) + "\x1e"
            directory += b"%b%04d%05d" % (tag.encode(), len(text.encode(encoding)), len(body))
            body += text.encode(encoding)
        base = 25 + len(directory)
        head = f"{base + len(body) + 1:05}{leader[5:9]}{scheme}22{base:05}{leader[17:]}"
        whole += head.encode() + directory + b"\x1e" + body + b"\x1d"
    return whole


def _lines(record, control, data_field):
    leader, fields = record
    return "".join(
        (data_field(tag, data, rest[0]) if rest else control(tag, data)) + "\n"
        for tag, data, *rest in [("LDR", leader), *fields]
    )


def aleph(records):
    return "".join(
        _lines(
            record,
            lambda tag, data, n=n: f"{n:09} {tag}   L {data.replace(' ', '^')}",
            lambda tag, ind, subs, n=n: f"{n:09} {tag}{ind} L " + _joined(subs, "$${}{}"),
        )
        for n, record in enumerate(records, 1)
    )


def mrk(records):
    names = str.maketrans({"$": "{dollar}", "{": "{lcub}", "}": "{rcub}", "\\": "{bsol}"})
    blanks = str.maketrans(" ", "\\")
    return "\n".join(
        _lines(
            record,
            lambda tag, data: f"={tag}  {data.translate(names).translate(blanks)}",
            lambda tag, ind, subs: (
                f"={tag}  {ind.translate(blanks)}"
                + _joined([(c, v.translate(names)) for c, v in subs], "${}{}")
            ),
        )
        for record in records
    )


def text(records, subfield="‡{} {} ", blank="#"):
    return "\n".join(
        _lines(
            record,
            lambda tag, data: f"{tag} {data if tag == '001' else data.replace(' ', blank)}",
            lambda tag, ind, subs: f"{tag} {ind.replace(' ', blank)} {_joined(subs, subfield)}",
        )
        for record in records
    )


def rows(records, subfield, blank):
    """A line for each subfield, under the first."""
    return "\n".join(
        _lines(
            record,
            lambda tag, data: f"{tag} {data}" if tag == "LDR" else f"{tag}     {data}",
            lambda tag, ind, subs: (
                f"{tag} {ind.replace(' ', blank)} "
                + "\n       ".join(subfield.format(*pair) for pair in subs)
            ),
        )
        for record in records
    )


def _joined(subfields, form):
    return "".join(form.format(*subfield) for subfield in subfields)


def marc_in_json(record):
    def field(tag, data, subfields=None):
        if subfields is None:
            return {tag: data}
        return {
            tag: {"subfields": [dict([s]) for s in subfields], "ind1": data[0], "ind2": data[1]}
        }

    return {"leader": record[0], "fields": [field(*parts) for parts in record[1]]}


def melinda_json(record):
    def field(tag, data, subfields=None):
        if subfields is None:
            return {"tag": tag, "value": data}
        parts = [{"code": code, "value": value} for code, value in subfields]
        return {"tag": tag, "ind1": data[0], "ind2": data[1], "subfields": parts}

    fields = [field(*parts) for parts in record[1]]
    return {"_validationOptions": {}, "fields": fields, "leader": record[0]}


TEXT_FORMS = {
    "marcxml": marcxml,
    "prefixed marcxml": lambda records: marcxml(records, "marc:"),
    "marcxchange": lambda records: marcxml(records, "mx:", "info:lc/xmlns/marcxchange-v2"),
    "xml lines": lambda records: "\n".join(map(xml_record, records)),
    "oai_marc": oai_marc,
    "aleph": aleph,
    "mrk": mrk,
    "guidelines' text": text,
    "Melinda's text": lambda records: text(records, "‡{}{}", " "),
    "Koha's view": lambda records: rows(records, "_{}{}", " "),
    "columns": lambda records: rows(records, "{} {}", "_"),
    "aleph without numbers": lambda records: re.sub(r"(?m)^\d{9} ", "", aleph(records)),
    "json array": lambda records: json.dumps(list(map(marc_in_json, records)), indent=1),
    "json lines": lambda records: "".join(
        json.dumps(melinda_json(record), ensure_ascii=False) + "\n" for record in records
    ),
}
FORMS = {**TEXT_FORMS, "iso2709": iso2709}


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def with_file(content, action, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "minun tietueeni ä")
        path.write_bytes(as_bytes(content))
        return action(input_files([path], **options))


def read(content, **options):
    """For each record, its text form or `Rejected: cause`; and what was repaired in any."""

    def records(files):
        found, repairs = [], []
        with files[0].blocks() as blocks:
            source = as_source(files[0], *beginning(files[0], blocks))
            for chunk in source.chunks:
                format, encoding = source.form_of(chunk)
                reading = Reading(encoding, chunk.usual_encoding)
                try:
                    if chunk.fault:
                        raise UnreadableError(chunk.fault)
                    found.append(str(format.parse(chunk.data, reading)))
                    repairs += reading.repairs
                except UnreadableError as error:
                    found.append(f"Rejected: {error}")
        return found, repairs

    return with_file(content, records, **options)


def last_line(content, **options):
    (record,), _ = read(content, **options)
    return record.rpartition("\n")[2]


def converted(content, job=None):
    """The N-Triples lines, the summary and the rejections of a whole run."""
    return with_file(content, lambda files: outcome(files, job))


def outcome(files, job=None):
    run = Run(files, job or Job())
    batches = list(run)
    lines = b"".join(batch.rdf for batch in batches).split(b"\n")[:-1]
    return set(lines), run.summary, [r for batch in batches for r in batch.rejections]
