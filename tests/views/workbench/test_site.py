"""The static site in Chromium. Pyodide is slow to start, so one test does all that needs it."""

import gzip
import json
from base64 import b64encode
from time import monotonic

import pytest
from workbench_hosts import SITE, SITE_CACHE

from machines.views.workbench.answering import answer
from machines.views.workbench.site.building import build

# The page is left out, so that the tests can ask the host themselves.
CONNECT = """async () => {
  const { connect } = await import("./workbench/page/hosts/connect.js");
  window.progress = [];
  window.host = await connect((text) => progress.push(text));
}"""
ASK = "async ([kind, request]) => JSON.stringify(await host.ask(kind, JSON.parse(request)))"
START = """(request) => {
  window.stopper = new AbortController();
  window.outcome = host.ask("tests", request, stopper.signal).then(() => "answered", (error) => error.name);
}"""
COUNTER = {"name": "counter", "text": "1RB1LA_0LA0RB"}
ENDLESS = {"sheet": COUNTER, "tests": [{"input": "1" * length} for length in range(2000)]}
EXAMPLES = {
    "increment": ("tm2tree", ["yaml", "jflap", "morphett"]),
    "mirror": ("tree2tm", ["spec-yaml"]),
    "gcd": ("ram2tree", ["ram"]),
    "ends-in-abb": ("determinise", ["jflap"]),
    "anbn": ("pda2tm", ["jflap"]),
    "fibonacci": ("", []),
}


@pytest.fixture
def page(browser, site):
    site.replaced = {"workbench/page/main.js": b""}
    context = browser.new_context()
    context.set_default_timeout(120_000)
    yield context.new_page()
    context.close()


def ask(page, kind, **request):
    return json.loads(page.evaluate(ASK, [kind, json.dumps(request)]))


def same_as_locally(page, kind, **request):
    local = json.loads(answer(json.dumps({"kind": kind, **request})))
    assert "value" in local, local
    assert ask(page, kind, **request) == local
    return local["value"]


def ask_about_example(page, name, route, formats):
    sheet = same_as_locally(page, "example", name=name)
    machine = same_as_locally(page, "inspect", sheet=sheet)["machine"]
    same_as_locally(page, "tests", sheet=sheet, tests=machine["tests"][:1])
    same_as_locally(page, "record", sheet=sheet, input=machine["input"], route=route, steps=30)
    for format in formats:
        file = same_as_locally(page, "convert", sheet=sheet, to=format)
        data = b64encode(file["text"].encode("utf-16")).decode()
        opened = same_as_locally(page, "open", name=file["name"], bytes=data)
        assert same_as_locally(page, "inspect", sheet=opened["sheet"])["machine"]


def test_pyodide_answers_as_python_does_and_needs_no_network_once_loaded(page, site):
    # This part is sent as a host would that declares its compression.
    site.replaced["python/worker.js.gz"] = gzip.decompress((SITE / "python/worker.js.gz").read_bytes())
    addresses = []
    page.context.on("request", lambda request: addresses.append(request.url))
    page.goto(site.address)
    page.evaluate(CONNECT)
    same_as_locally(page, "catalogue")
    progress = page.evaluate("progress")
    assert progress[0].startswith("Loading Python: 0.0 of") and progress[-1] == ""
    assert "Starting Python…" in progress
    sent = len(site.sent)

    for name, (route, formats) in EXAMPLES.items():
        ask_about_example(page, name, route, formats)
    beaver = {"name": "beaver", "text": "1RB1LB_1LA1RZ"}
    other = {"name": "other", "text": "1RB1LB_1LA0RZ"}
    assert same_as_locally(page, "compare", sheet=beaver, other=other)["verdict"] == "differ"
    assert same_as_locally(page, "halts", sheet=COUNTER, input="")["halts"] is False
    assert same_as_locally(page, "table", name="tests.csv", text="input,output\n1,10\n")["tests"]
    same_as_locally(page, "edit", sheet=beaver, edit={"do": "add-state", "position": [1, 2]})
    # Freeing so deep a tree would overflow the browser's stack.
    reverse = same_as_locally(page, "example", name="reverse")
    same_as_locally(page, "tests", sheet=reverse, tests=[{"input": str([0] * 30_000)}])

    earlier_workers = page.workers
    with page.expect_worker() as replacement:
        page.evaluate(START, ENDLESS)
        assert same_as_locally(page, "inspect", sheet={"name": "broken", "text": "table: ["})["problems"]
        assert page.evaluate("stopper.abort(), outcome") == "AbortError"
    same_as_locally(page, "record", sheet=beaver, input="")
    deadline = monotonic() + 120
    while all(worker in page.workers for worker in earlier_workers):  # Chromium takes its time to end one.
        assert monotonic() < deadline
        page.wait_for_timeout(50)

    assert len(site.sent) == sent
    assert all(address.startswith((site.address, "blob:", "data:")) for address in addresses)
    # The policy binds the workers too. This address is the same test server under another name.
    reach = """(address) => new Promise((resolve) => {
      self.addEventListener("securitypolicyviolation", (event) => resolve(event.violatedDirective));
      const request = new XMLHttpRequest();
      request.onload = () => resolve("reached");
      request.open("GET", address);
      request.send();
    })"""
    for place in (page, replacement.value):
        assert place.evaluate(reach, site.address.replace("127.0.0.1", "localhost")) == "connect-src"


@pytest.mark.parametrize(
    ("part", "data", "cause"),
    [
        ("machines.zip", None, "404 for python/machines.zip.gz"),
        ("libraries.zip", gzip.compress(b"abc" * 100)[:-9], "libraries.zip.gz did not arrive whole"),
        ("pyodide.asm.wasm", b"<!doctype html>", "CompileError"),
    ],
    ids=["absent", "cut short", "something else"],
)
def test_a_part_that_fails_to_load_is_told(page, site, part, data, cause):
    site.replaced[f"python/{part}.gz"] = data
    page.goto(site.address)
    page.evaluate(CONNECT)
    error = ask(page, "catalogue")["error"]
    assert error["cause"].startswith("Python could not be loaded") and cause in error["cause"]


def test_opened_as_a_file_it_says_what_to_do(page):
    page.goto((SITE / "index.html").as_uri())
    assert "cannot be opened as a file" in page.inner_text("body")


def test_the_build_has_its_licences_and_is_not_repeated(site):
    titles = (SITE / "licences.txt").read_text(encoding="utf-8")
    for title in (
        "tree-machines\n=",
        "Pyodide 314",
        "Python\n=",
        "pydantic_core 2",
        "PyYAML 6",
        "defusedxml 0",
    ):
        assert title in titles
    assert not build(SITE, SITE_CACHE)


def test_the_build_leaves_a_folder_of_other_files_alone(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(FileExistsError):
        build(tmp_path, SITE_CACHE)
