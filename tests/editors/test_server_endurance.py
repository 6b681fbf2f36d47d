"""Nothing ends l3 lsp but `exit`: not a malformed message, and no text in any language."""

import json
import random
import re

import pytest
import toolchain

START = {"id": 0, "method": "initialize", "params": {}}
FINISH = [{"id": "last", "method": "shutdown"}, {"method": "exit"}]
REQUESTS = ["hover", "definition", "completion", "prepareRename", "documentSymbol", "formatting"]
REQUESTS += ["references", "rename", "codeAction"]


def framed(message):
    if isinstance(message, bytes):
        return message
    body = (message if isinstance(message, str) else json.dumps(message)).encode()
    return b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


def converse(messages, status=0):
    result = toolchain.l3("lsp", input=b"".join(map(framed, messages)))
    assert (result.status, result.stderr) == (status, "")
    return [
        json.loads(body) for body in re.split(r"Content-Length: \d+\r\n\r\n", result.stdout)[1:]
    ]


@pytest.mark.parametrize(
    ("message", "code"),
    [
        ("{", -32700),
        ('{"a": "\\u12"}', -32700),
        ("[" * 100_000, -32700),
        ("", -32700),
        (b"Content-Type: text\r\n\r\n", -32700),
        (b"Content-Length: -1\r\n\r\n", -32700),
        ("[1]", -32600),
        ({"id": 1, "method": 5}, -32600),
        ({"id": 1, "method": "textDocument/unheardOf"}, -32601),
        ({"id": 1, "method": "textDocument/hover"}, -32602),
        ({"id": 1, "method": "textDocument/rename", "params": [1.5e3]}, -32602),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_malformed_message_gets_an_error(message, code):
    _, refusal, last = converse([START, message, *FINISH])
    assert (refusal["error"]["code"], last["id"]) == (code, "last")


@pytest.mark.parametrize("parameters", [None, 1, {"textDocument": {"uri": {}, "text": 1}}])
def test_a_malformed_notification_is_dropped(parameters):
    methods = [f"textDocument/did{what}" for what in ("Open", "Change", "Save", "Close")]
    notices = [{"method": method, "params": parameters} for method in methods]
    assert len(converse([START, *notices, *FINISH])) == 2


def test_the_order_of_a_session():
    hover = {"id": 1, "method": "textDocument/hover"}
    early, _, _, late = converse([hover, START, FINISH[0], hover, FINISH[1]])
    assert (early["error"]["code"], late["error"]["code"]) == (-32002, -32600)
    converse([START, FINISH[1]], status=1)
    converse([START], status=1)


@pytest.mark.parametrize("number", [2**30, 2**31 - 1, -(2**31), 10**40])
def test_large_numbers_are_not_lost(number):
    document = {"uri": "untitled:1", "text": "(print 1) print"}
    opened = {"method": "textDocument/didOpen", "params": {"textDocument": document}}
    place = {"textDocument": document, "position": {"line": 0, "character": abs(number)}}
    hover = {"id": number, "method": "textDocument/hover", "params": place}
    _, _, reply, _ = converse([START, opened, hover, *FINISH])
    assert (reply["id"], reply["result"]["range"]["start"]["character"]) == (number, 10)


def test_an_answer_may_be_longer_than_any_string():
    document = {"uri": "untitled:" + "é" * 100_000, "text": "(def x 1)" + " x" * 170}
    opened = {"method": "textDocument/didOpen", "params": {"textDocument": document}}
    place = {"textDocument": document, "position": {"line": 0, "character": 5}}
    references = {"id": 1, "method": "textDocument/references", "params": place}
    _, _, reply, _ = converse([START, opened, references, *FINISH])
    assert [location["uri"] for location in reply["result"]] == [document["uri"]] * 170


def damaged(text, chance):
    start, other = chance.randrange(len(text) + 1), chance.randrange(len(text) + 1)
    junk = chance.choice([*"()\"'#\\;:,.\0\r\ufeff😀", "", "(*", "/*", text[other : other + 9]])
    return text[:start] + junk + chance.choice(["", text[start + chance.randrange(6) :]])


@pytest.mark.parametrize("suffix", ["l3", "slang", "lam", "scm", "l98", "minivm", "lvm"])
def test_no_damaged_text_ends_it(suffix, tmp_path):
    folders = [toolchain.ROOT / "examples", toolchain.ROOT / "tests" / "languages"]
    paths = [path for folder in folders for path in sorted(folder.rglob(f"*.{suffix}"))]
    texts = [path.read_text(errors="replace") for path in paths] or [
        "GLOBALS 1\nP_START: LINT R1 a ; b\na: JPC 0, a\nHALT"
    ]
    chance, document = random.Random(suffix), {"uri": (tmp_path / f"p.{suffix}").as_uri()}
    messages = [START]
    for _ in range(400):
        opened = document | {"text": damaged(chance.choice(texts), chance)}
        position = {"line": chance.randrange(-1, 30), "character": chance.randrange(-1, 40)}
        messages += [
            {"method": "textDocument/didOpen", "params": {"textDocument": opened}},
            {
                "id": 1,
                "method": f"textDocument/{chance.choice(REQUESTS)}",
                "params": {
                    "textDocument": document,
                    "position": position,
                    "range": {"start": {"line": 0, "character": 0}, "end": position},
                    "newName": chance.choice(["x", "n", "_", "fresh"]),
                },
            },
        ]
    replies = converse([*messages, *FINISH])
    assert len(replies) == len(messages) + 1
    assert sum(bool(reply.get("params", {}).get("diagnostics")) for reply in replies) > 100
