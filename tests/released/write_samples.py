"""Have a release write its interface and its samples. README.md in this folder has the command."""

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
from rule_cases import CASES
from stand_ins import Finto, dump, kanto_agent

from support import EXAMPLES, ROOT

HERE = Path(__file__).parent.resolve()
KANTO = [
    kanto_agent(1, "Fiskars (yhtiö)", "Fiskars-konserni"),
    kanto_agent(2, "Kianto, Ilmari, 1874-1970", "Calamnius, Ilmari, 1874-1970", kind="C10004"),
    kanto_agent(3, "Vanha ruukki", more="owl:deprecated true ; dct:isReplacedBy finaf:000000001 ;"),
]


def write_inputs():
    for name in ("agents.txt", "publications.txt", "faults.txt", "starter.tsv"):
        shutil.copy(EXAMPLES / name, name)
    shutil.copy(ROOT / "docs" / "mappings.md", ".")
    records = [case.marc(edits).strip() for case in CASES for edits in (case.breaks, case.passes)]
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
    for name, *options in (["db"], ["public-db", "--public"]):
        inputs = "agents.txt", "publications.txt", "faults.txt"
        finrda("load", *inputs, "--db", name, *options, home="table-home")
        with Path(f"{name}.ttl").open("wb") as triples:
            query = [python, "-m", "finrda", "query", name, "CONSTRUCT WHERE { ?s ?p ?o }"]
            subprocess.run(query, stdout=triples, check=True)
    reports = "--report", "baseline.csv", "--report", "baseline.json"
    finrda("validate", "faults.txt", "--fail-on", "never", *reports, home="table-home")


def without_owner(member):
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
            archive.add(".", filter=without_owner)
        with (HERE / f"{version}.json").open("wb") as facts:
            command = [python, HERE / "interface.py"]
            subprocess.run(command, env={"FINRDA_HOME": "empty"}, stdout=facts, check=True)
    finally:
        shutil.rmtree(folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
