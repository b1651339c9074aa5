"""Have a release write its interface and its samples. README.md in this folder has the command."""

import csv
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import requests
import stores
from released.services import GRAPH, repository_of
from rules.cases import all_cases
from stand_ins import Finto, dump, kanto_agent

from support import EXAMPLES, ROOT

HERE = Path(__file__).parent.resolve()
KANTO = [
    kanto_agent(1, "Fiskars (yhtiö)", "Fiskars-konserni"),
    kanto_agent(2, "Kianto, Ilmari, 1874-1970", "Calamnius, Ilmari, 1874-1970", kind="C10004"),
    kanto_agent(3, "Vanha ruukki", more="owl:deprecated true ; dct:isReplacedBy finaf:000000001 ;"),
    kanto_agent(4, "Kjær & Møller"),
    kanto_agent(5, "Großmann GmbH"),
]
# One of each way to decide, by rule and value. test_stored.py has the fields that they give.
DECISIONS = {
    ("A370-kind", "Suomi"): "2",
    ("A046-heading", "1802-1848"): "replace with ‡d 1802-1884",
    ("A046-order", "1981 – 1929"): "kaikki",
    ("B084-source", "'84.2"): "1",
    ("L-no-uri", "taidemusikki"): "http://www.yso.fi/onto/yso/p18434",
    ("A370-form", "Sammatti"): "leave",
}


def write_inputs():
    for name in ("agents.txt", "publications.txt", "faults.txt", "starter.tsv"):
        shutil.copy(EXAMPLES / name, name)
    shutil.copy(HERE / "hard-cases.txt", ".")
    shutil.copy(ROOT / "docs" / "mappings.md", ".")
    records = [marc for case in all_cases() for marc in (case.faulty(), case.correct())]
    numbered = (re.sub("(?m)^001 .*", rf"\g<0>{n}", marc) for n, marc in enumerate(records))
    Path("cases.txt").write_text("\n\n".join(numbered) + "\n", encoding="utf-8")


def write_samples(python):
    def finrda(*arguments, home="home"):
        environment = {"FINRDA_HOME": home}
        subprocess.run([python, "-m", "finrda", *arguments], env=environment, check=True)

    with Finto() as finto:
        finto.put("finaf", dump("finaf", KANTO))
        finrda("vocab", "update", "yso", "yso-paikat", "mts", "finaf", "--finto", finto.url)
    finrda("vocab", "load", "starter.tsv", home="table-home")
    with repository_of(Path("agents.txt")) as repository:
        repository.wait(days=2)
        finrda("harvest", repository.url, "-o", "harvest")
    with stores.oxigraph() as server:
        target = "--store", server.url, "--graph", GRAPH, "--state", "published.db"
        finrda("publish", "agents.txt", "--all-data", *target, home="table-home")
        accept = {"Accept": "application/n-triples"}
        graph = requests.get(f"{server.url}/store", {"graph": GRAPH}, headers=accept, timeout=60)
        graph.raise_for_status()
        Path("published.nt").write_bytes(graph.content)
    faulty = "faults.txt", "hard-cases.txt"
    keep = ["keep-db", "--public", "--keep", "670"]
    for name, *options in (["db"], ["public-db", "--public"], keep):
        inputs = "agents.txt", "publications.txt", *faulty
        finrda("load", *inputs, "--db", name, *options, home="table-home")
        with Path(f"{name}.ttl").open("wb") as triples:
            query = [python, "-m", "finrda", "query", name, "CONSTRUCT WHERE { ?s ?p ?o }"]
            subprocess.run(query, stdout=triples, check=True)
    for name, language in (("baseline", "en"), ("baseline-fi", "fi")):
        options = f"--report={name}.csv", f"--report={name}.json", f"--lang={language}"
        options += "--decisions=decisions.csv", "--fail-on=never"
        finrda("validate", *faulty, *options, home="table-home")
    decide(Path("decisions.csv"))


def decide(path):
    """Fill in the file as a cataloguer would, with a column of notes and a row of their own."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        row["decision"] = DECISIONS.get((row["rule"], row["value"]), "")
        row["note"] = "asked the author" if row["decision"] == "leave" else ""
    rows.append({"rule": "A377-code", "field": "377", "value": "fra", "decision": "jätä"})
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def anonymous(member):
    if Path(member.name).name == "LOG":  # RocksDB's notes on the computer that it ran on
        return None
    return member.replace(uid=0, gid=0, uname="", gname="", deep=False)


def main(version, python):
    # A --db folder records the absolute paths of its vocabularies, so this one names no user.
    folder = Path(f"/tmp/finrda-{version}")
    folder.mkdir()
    os.chdir(folder)
    try:
        write_inputs()
        write_samples(python)
        with tarfile.open(HERE / f"{version}.tar.xz", "w:xz") as archive:
            archive.add(".", filter=anonymous)
        with (HERE / f"{version}.json").open("wb") as facts:
            command = [python, HERE / "interface.py"]
            subprocess.run(command, env={"FINRDA_HOME": "empty"}, stdout=facts, check=True)
    finally:
        shutil.rmtree(folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
