"""The server of `machines edit`, as a script meets it."""

import json
import signal
import sys
import time
from base64 import b64decode
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest

from machines.formats.reading import Reading
from machines.views.workbench.serving.server import Server
from machines.views.workbench.serving.subject import subject_of
from support import machines

BEAVER = {"name": "beaver", "text": "1RB1LB_1LA1RZ"}
INSPECT = {"kind": "inspect", "sheet": BEAVER}
# This machine counts for ever, so each of the many tests runs to its limit.
ENDLESS = {
    "kind": "tests",
    "sheet": {"name": "counter", "text": "1RB1LA_0LA0RB"},
    "tests": [{"input": "1" * length} for length in range(2000)],
}


def send(editor, method, path, body=None, token=None, **headers):
    address = urlsplit(editor.address)
    connection = HTTPConnection(address.netloc, timeout=120)
    query = address.query if token is None else f"token={token}"
    connection.request(method, f"{path}?{query}", None if body is None else json.dumps(body), headers)
    return connection


def call(*arguments, **settings):
    connection = send(*arguments, **settings)
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


def value_of(*arguments):
    return json.loads(call(*arguments).body)["value"]


def until(condition):
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def workers_of(editor):
    return psutil.Process(editor.process.pid).children(recursive=True)


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def start_endless_work(editor):
    """Gives its connection, and the worker once that is seen to be at it."""
    for lane in ("quick", "long"):
        value_of(editor, "POST", f"/ask/{lane}", INSPECT)
    used = {worker: worker.cpu_times().user for worker in workers_of(editor)}
    connection = send(editor, "POST", "/ask/long", ENDLESS)
    (worker,) = until(lambda: [each for each in used if each.cpu_times().user > used[each] + 0.05])
    return connection, worker


@pytest.fixture(scope="module")
def editor(start_editor, tmp_path_factory):
    path = tmp_path_factory.mktemp("edited") / "broken.yaml"
    path.write_text("table: [")
    editor = start_editor(path, "--start", "q1")
    editor.path = path
    return editor


def test_only_the_page_with_the_token_is_served(editor):
    address = urlsplit(editor.address)
    listening = psutil.Process(editor.process.pid).net_connections()
    assert [each.laddr.ip for each in listening if each.status == "LISTEN"] == ["127.0.0.1"]
    page = call(editor, "GET", address.path)
    assert page.status == 200 and b"<title>" in page.body
    assert call(editor, "GET", "/", Host=f"localhost:{address.port}").status == 200
    assert call(editor, "GET", "/", Origin=f"http://{address.netloc}").status == 200

    change = {"text": "changed", "version": value_of(editor, "GET", "/file")["version"]}
    before = editor.path.read_bytes()
    guarded = [("GET", "/"), ("GET", "/subject"), ("GET", "/file"), ("PUT", "/file"), ("POST", "/ask/quick")]
    faults = [
        {"token": ""},
        {"token": "%C3%A9%FF"},
        {"token": address.query.removeprefix("token=")[:-1]},
        {"Host": f"elsewhere.test:{address.port}"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ]
    for method, path in guarded:
        for fault in faults:
            body = None if method == "GET" else change
            assert call(editor, method, path, body, **fault).status == 403, (method, path, fault)
    assert editor.path.read_bytes() == before

    script = call(editor, "GET", "/workbench/page/hosts/connect.js", token="")
    assert script.status == 200 and script.getheader("Content-Type").startswith("text/javascript")
    for path in ("/player/layout.py", "/player/../workbench/answering.py", "/broken.yaml", "/ask/other"):
        assert call(editor, "GET", path).status in (404, 405)
    for response in (page, script):
        policy = response.getheader("Content-Security-Policy")
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy
        assert response.getheader("Referrer-Policy") == "no-referrer"
        assert response.getheader("X-Content-Type-Options") == "nosniff"


def test_a_file_with_errors_is_read_and_saved(editor):
    subject = value_of(editor, "GET", "/subject")
    assert (subject["fileName"], subject["reading"]) == ("broken.yaml", {"start": "q1"})
    read = value_of(editor, "GET", "/file")
    assert b64decode(read["bytes"]) == b"table: ["
    change = {"text": "λ", "version": read["version"]}
    assert not value_of(editor, "PUT", "/file", change)["conflict"]
    assert value_of(editor, "PUT", "/file", {**change, "text": "late"})["conflict"]
    assert call(editor, "PUT", "/file", {"text": 5}).status == 400
    assert call(editor, "PUT", "/file", **{"Content-Length": str(1 << 30)}).status == 413
    assert editor.path.read_bytes() == "λ".encode()
    assert "malformed" in json.loads(call(editor, "POST", "/ask/quick", [1]).body)["error"]["cause"]


def test_a_port_in_use_is_an_error(editor):
    port = urlsplit(editor.address).port
    done = machines("edit", "--port", port, "--no-open")
    assert (done.returncode, done.stdout) == (2, "") and f"port {port} cannot be used" in done.stderr


def test_a_file_gets_its_port_again_if_that_is_free(tmp_path):
    def port_of(server):
        return urlsplit(server.address).port

    subject = subject_of(str(tmp_path / "new.yaml"), Reading())
    first, second = Server(subject, 0, print), Server(subject, 0, print)
    first._listener.close()
    second._listener.close()
    third = Server(subject, 0, print)
    third._listener.close()
    assert port_of(first) == port_of(third) != port_of(second)


def test_work_ends_with_its_connection_or_its_worker_and_delays_nothing(editor):
    connection, worker = start_endless_work(editor)
    assert value_of(editor, "POST", "/ask/quick", INSPECT)["machine"]["model"] == "Turing machine"
    assert not has_ended(worker)
    connection.close()
    until(lambda: has_ended(worker))

    connection, worker = start_endless_work(editor)
    worker.kill()
    assert "without an answer" in json.load(connection.getresponse())["error"]["cause"]
    assert value_of(editor, "POST", "/ask/long", INSPECT)["problems"] == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_the_server(start_editor, number):
    editor = start_editor()
    connection, _ = start_endless_work(editor)
    workers = workers_of(editor)
    editor.process.send_signal(number)
    code = editor.process.wait(120)
    until(lambda: all(map(has_ended, workers)))
    connection.close()
    assert code == (0 if number == signal.SIGINT else -number)
    assert editor.stop() == "Ctrl-C ends the workbench.\n"


def test_the_browser_is_given_no_token_on_its_command_line(start_editor, tmp_path, monkeypatch):
    note = tmp_path / "argument"
    monkeypatch.setenv("BROWSER", f"""{sys.executable} -c "open('{note}', 'w').write('%s')" """)
    editor = start_editor(open_browser=True)
    forwarding = Path(urlsplit(until(lambda: note.exists() and note.read_text())).path)
    assert editor.address in forwarding.read_text() and forwarding.parent.stat().st_mode & 0o077 == 0
    call(editor, "GET", "/")
    assert not forwarding.parent.exists()
    editor.process.send_signal(signal.SIGHUP)
    assert editor.process.wait(120) == 0
