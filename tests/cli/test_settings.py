"""Settings from finrda.toml and the environment."""

from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

import finrda
from finrda.cli import app
from finrda.errors import FinrdaError
from support import EXAMPLES

ROOT = get_command(app)
PERSON = "001 1\n046 ## ‡f 1980\n100 1# ‡a Koe, Kaisa, ‡d 1980-\n678 ## ‡a Salainen tieto\n"
PUBLISH = "publish in.txt --graph urn:x:g"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.txt").write_text(PERSON, encoding="utf-8")


def write(text, path="finrda.toml"):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(text, encoding="utf-8")


def values(line):
    """The options that the command would get."""
    context, words = ROOT.make_context("finrda", ["x"]), line.split()
    while hasattr(context.command, "commands"):
        name, *words = words
        command = context.command.commands[name]
        context = command.make_context(name, list(words), parent=context)
    return context.params


def invoke(line):
    return CliRunner().invoke(app, line.split(), catch_exceptions=False)


def fault(line):
    with pytest.raises(FinrdaError) as error:
        invoke(line)
    return str(error.value)


def test_the_option_wins_then_the_environment_then_the_table(monkeypatch):
    write("jobs = 1\n[convert]\njobs = 2")
    assert (values("validate x")["jobs"], values("convert x")["jobs"]) == (1, 2)
    monkeypatch.setenv("FINRDA_JOBS", "3")
    assert (values("convert x")["jobs"], values("convert x --jobs 4")["jobs"]) == (3, 4)


def test_keys_and_variables_have_the_options_names(monkeypatch):
    write('lang = "fi"\nfrom = "text"\n[vocab.update]\nfinto = "http://127.0.0.1:1"')
    monkeypatch.setenv("FINRDA_FAIL_ON", "never")
    got = values("validate x")
    assert (got["language"], got["from_format"], got["fail_on"]) == ("fi", "text", "never")
    assert values("vocab update")["finto"] == "http://127.0.0.1:1"


def test_lists(monkeypatch):
    write('skip = ["A*", "B*"]\nonly = "C*"')
    assert (values("validate x")["skip"], values("validate x")["only"]) == (["A*", "B*"], ["C*"])
    assert values("validate x --skip D*")["skip"] == ["D*"]
    monkeypatch.setenv("FINRDA_VOCAB", "my terms.tsv:b.ttl")
    monkeypatch.setenv("FINRDA_TITLE", "Suomen toimijat@fi")
    got = values("convert x --describe")
    assert got["vocab"] == [Path("my terms.tsv"), Path("b.ttl")]
    assert got["title"] == ["Suomen toimijat@fi"]


def test_a_named_file_replaces_the_folders_and_paths_start_from_it(tmp_path, monkeypatch):
    write("jobs = 1")
    write('[load]\ndb = "store"\nvocab = ["/a.tsv", "b.tsv"]', "etc/a.toml")
    write('db = "other"', "etc/b.toml")
    monkeypatch.setenv("FINRDA_CONFIG", "etc/a.toml")
    got = values("load x")
    assert (got["jobs"], got["db"]) == (None, tmp_path / "etc/store")
    assert got["vocab"] == [Path("/a.tsv"), tmp_path / "etc/b.tsv"]
    assert values("load x --config etc/b.toml")["db"] == tmp_path / "etc/other"
    assert values("convert x --no-config")["jobs"] is None
    assert "none.toml: No such file" in fault("convert in.txt --config none.toml")


def test_a_flag_can_be_turned_off_with_what_qualifies_it(monkeypatch):
    write('public = true\nkeep = [670]\ndescribe = true\ntitle = "T@fi"\nquiet = true')
    assert values("convert x")["keep"] == ["670"]
    done = invoke("convert in.txt --no-public --no-describe --no-quiet")
    assert "Salainen" in done.stdout
    assert "1 record read" in done.stderr
    monkeypatch.setenv("FINRDA_QUIET", "0")
    assert values("convert x")["quiet"] is False


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("jbos = 2", "jbos: no such setting; did you mean jobs?"),
        (
            '[validate]\nfail_on = "never"',
            "validate.fail_on: no such setting; did you mean fail-on?",
        ),
        ("[publsh]\njobs = 2", "publsh: no such setting; did you mean publish?"),
        ("zzz = 2", "zzz: no such setting; the keys are"),
        ("[convert]\nport = 1", "convert.port: does not go here; put it under [serve]"),
        ('output = "x"', "output: does not go here; put it under [convert], [fix], [harvest]"),
        ("jobs = 0", "jobs: give a whole number of at least 1"),
        ("jobs = true", "jobs: give a whole number"),
        ("jobs = [1]", "jobs: give one value, not a list"),
        ("[serve]\nport = 70000", "serve.port: give a number from 0 to 65535"),
        ('public = "maybe"', "public: give true or false"),
        ('profile = "all"', "profile: choose one of full, rda, kanto"),
        ("base = 2024-01-01", "base: give a text in quotes"),
        ("vocab = [{a = 1}]", "vocab: give a text in quotes"),
        ("jobs = ", "not valid TOML: "),
        ('[publish]\npassword = "hunter2"', "publish.password: credentials do not go in this"),
        ('store = "https://me:hunter2@example.org"', "store: credentials do not go in this"),
        ('update-url = "https://example.org/?access-token=hunter2"', "update-url: credentials"),
    ],
)
def test_a_fault_names_the_file_and_the_key(tmp_path, text, message):
    write(text)
    said = fault("convert in.txt")
    assert said.startswith(f"{tmp_path / 'finrda.toml'}: {message}")
    assert "hunter2" not in said
    assert invoke("convert --help").exit_code == 0


def test_a_bad_variable_is_named_unless_the_option_is_given(monkeypatch):
    monkeypatch.setenv("FINRDA_JOBS", "many")
    assert fault("convert in.txt") == "FINRDA_JOBS: give a whole number of at least 1"
    assert invoke("convert in.txt --jobs 1").exit_code == 0


@pytest.mark.parametrize("text", ['base = "x"', 'from = "x"', 'vocab = "x.tsv"', 'encoding = "x"'])
def test_a_value_that_fails_later_is_traced_to_the_file(tmp_path, text):
    write(text)
    assert fault("convert in.txt").endswith(f"({tmp_path}/finrda.toml sets {text.split()[0]})")


@pytest.mark.parametrize("key", ["all-data", "allow-removals", "allow-rejects", "dry-run"])
def test_one_off_flags_are_not_settings(key, monkeypatch):
    name = key.replace("-", "_")
    monkeypatch.setenv(f"FINRDA_{name.upper()}", "1")
    assert values(PUBLISH)[name] is False
    write(f"[publish]\n{key} = true")
    assert f"give --{key} on the command line" in fault(PUBLISH)


def test_no_setting_undoes_a_typed_public(monkeypatch):
    write("public = false")
    monkeypatch.setenv("FINRDA_PUBLIC", "false")
    assert "Salainen" not in invoke("convert in.txt --public").stdout


def test_a_typed_all_data_wins_over_a_set_public():
    write("public = true")
    assert values(f"{PUBLISH} --all-data")["public"] is False


def test_a_typed_store_does_not_get_the_endpoints_of_the_files_store():
    write('[publish]\nstore = "http://a"\nupdate-url = "http://a/u"\nstore-type = "fuseki"')
    assert values(PUBLISH)["update_url"] == "http://a/u"
    got = values(f"{PUBLISH} --store http://b")
    assert (got["store"], got["update_url"], got["store_type"]) == ("http://b", "", None)


def test_the_run_names_its_settings_and_a_quiet_one_those_that_let_data_out(tmp_path):
    start = f"Settings from {tmp_path / 'finrda.toml'}: "
    write("jobs = 1\nport = 1")
    assert invoke("convert in.txt").stderr.startswith(f"{start}jobs\n")
    assert invoke("convert in.txt -q").stderr == ""
    write('keep = "678"\nquiet = true')
    assert invoke("convert in.txt --public").stderr == f"{start}keep=678, quiet\n"
    assert invoke("convert in.txt --public --config finrda.toml").stderr == ""


def test_a_variable_that_undoes_public_is_named(monkeypatch):
    write("public = true")
    monkeypatch.setenv("FINRDA_PUBLIC", "0")
    assert invoke("convert in.txt -q").stderr == "Settings from FINRDA_PUBLIC: public=false\n"


def test_a_shared_choice_of_rules_does_not_make_convert_validate():
    write('skip = ["A046-*"]')
    assert not values("convert x")["skip"]
    assert values("convert x --report r.csv")["skip"] == ["A046-*"]


def test_the_python_api_has_no_settings(monkeypatch):
    write("not TOML")
    monkeypatch.setenv("FINRDA_PUBLIC", "1")
    assert any("Salainen" in value for _, _, value in finrda.stream("in.txt"))


def test_the_example_file_is_right():
    got = values(f"publish x --config {EXAMPLES / 'nightly.toml'}")
    assert (got["public"], got["state"]) == (True, EXAMPLES / "published.db")
