import io
import json
import socket
import zipfile
from pathlib import Path

import pytest
from PIL import Image

from mathsolve.render.formats import FORMATS
from mathsolve.web.app import create_app
from mathsolve.web.workspace import workspace_at
from tests.authoring.samples import TIE, run


class InProcess:
    def run(self, topic, job):
        return job()


def client_for(path):
    return create_app(workspace_at(path), InProcess()).test_client()


@pytest.fixture
def client(folder):
    Path("tie.yaml").write_text(TIE)
    return client_for(folder)


def opened(client, name="tie.yaml"):
    return client.get("/file", query_string={"name": name})


def saved(client, text, version="", name="tie.yaml"):
    return client.post("/file", json={"name": name, "text": text, "version": version})


def preview(client, text=TIE, name="tie.yaml", **more):
    return client.post("/preview", json={"name": name, "text": text, **more})


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "localhost.other.example:8750"},
        {"Origin": "http://other.example"},
        {"Origin": "http://localhost:1234"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_pages_and_hosts_are_refused(client, headers):
    assert client.get("/file?name=tie.yaml", headers=headers).status_code == 403
    body = {"name": "new.yaml", "text": "", "version": ""}
    assert client.post("/file", json=body, headers=headers).status_code == 403
    assert not Path("new.yaml").exists()


def test_the_page_allows_no_inline_or_foreign_code(client):
    policy = client.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'; script-src 'self';" in policy
    assert "unsafe" not in policy
    with client.get("/static/paper.html") as paper:
        assert "script" not in paper.headers["Content-Security-Policy"]


@pytest.mark.parametrize("body", [[], {"name": 1}, {"name": "tie.yaml", "text": "", "variant": "x"}])
def test_a_malformed_request_is_refused(client, body):
    assert client.post("/preview", json=body).status_code == 400
    assert client.post("/preview", data=json.dumps(body)).status_code == 415


@pytest.mark.parametrize(
    "name",
    ["../out.yaml", "{}/out.yaml", "link.yaml", "up/out.yaml", "a.py", ".hidden/a.yaml", "a\0.yaml", ""],
)
def test_nothing_outside_the_folder_is_touched(client, tmp_path, name):
    (tmp_path / "out.yaml").write_text("private")
    Path("link.yaml").symlink_to(tmp_path / "out.yaml")
    Path("up").symlink_to(tmp_path)
    name = name.format(tmp_path)
    for response in (opened(client, name), saved(client, "x", name=name), preview(client, name=name)):
        assert response.status_code == 403
    assert client.get("/files").json["names"] == ["tie.yaml"]
    assert (tmp_path / "out.yaml").read_text() == "private"


def test_a_served_file_gives_no_way_to_its_neighbours(client):
    alone = client_for(Path("new.yaml"))
    assert opened(alone).status_code == 403
    assert alone.get("/files").json == {"names": [], "only": "new.yaml"}
    assert saved(alone, "mine", name="new.yaml").status_code == 200


def test_saving_keeps_line_ends_and_permissions(client, folder):
    Path("tie.yaml").write_bytes("title: Träger\r\n".encode("cp1252"))
    Path("tie.yaml").chmod(0o640)
    file = opened(client).json
    version = saved(client, file["text"] + "id: 1\n", file["version"]).json["version"]
    assert Path("tie.yaml").read_bytes() == "title: Träger\r\nid: 1\r\n".encode()
    assert Path("tie.yaml").stat().st_mode & 0o777 == 0o640
    assert version == opened(client).json["version"]


def test_a_file_that_changed_or_appeared_is_not_overwritten(client, folder):
    version = opened(client).json["version"]
    Path("tie.yaml").write_text("theirs")
    assert saved(client, "mine", version).status_code == saved(client, "mine").status_code == 409
    assert [path.read_text() for path in folder.iterdir()] == ["theirs"]


def test_errors_and_disagreements_carry_their_lines(client):
    assert preview(client, TIE.replace("200 mm", "200 mn")).json["error"]["line"] == 4
    text = TIE.replace("sigma: MPa", "sigma: {published: 3000 MPa}").replace("6 kN", "6,000 N")
    comma, published = preview(client, text).json["warnings"]
    assert (comma["line"], published["line"]) == (3, 8)
    assert "power of ten" in published["remedy"]


def test_variants_come_in_turn_and_obey_keep(client):
    text, place, seen = TIE + "keep: [sigma > 45 MPa]\n", 0, []
    for _ in range(3):
        variant = preview(client, text, variant=place).json["variant"]
        seen.append(dict(variant["values"])["P"])
        place = variant["place"] + 1
    assert set(seen[:2]) == {"10 kN", "14 kN"} and seen[2] == seen[0]
    assert "no variant exists" in preview(client, TIE + "keep: [P < 1 kN]", variant=0).json["error"]["cause"]
    assert "vary:" in preview(client, TIE.partition("vary")[0], variant=0).json["error"]["remedy"]


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_can_be_downloaded(client, format):
    response = client.post("/download", json={"name": "tie.yaml", "text": TIE, "format": format})
    assert response.headers["Content-Disposition"] == f"attachment; filename=tie.{format}"
    assert {"pdf": b"%PDF", "docx": b"word/document.xml"}.get(format, b"30.00") in response.data


def test_latex_comes_with_its_image(client):
    Image.new("RGB", (8, 8)).save("rod.png")
    response = client.post(
        "/download", json={"name": "tie.yaml", "text": TIE + "figure: rod.png", "format": "tex"}
    )
    archive = zipfile.ZipFile(io.BytesIO(response.data))
    image, tex = archive.namelist()
    assert image in archive.read(tex).decode()


def test_the_gallery_leads_to_problems_and_pictures(client):
    names = {card["name"] for card in client.get("/gallery").json["cards"]}
    assert {"beam", "braced-column"} <= names
    assert "title:" in client.get("/example?name=braced-column").json["text"]
    assert "<svg" in client.get("/picture?name=braced-column").json["svg"]
    assert client.get("/example?name=../tie").status_code == 422


def test_serve_explains_a_wrong_path_and_a_taken_port(folder):
    assert "nowhere: no such file or folder" in run("serve", "nowhere").stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "Choose another with --port" in result.stderr
