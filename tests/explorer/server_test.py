"""The server of `eglr explore`: what it answers, and what it refuses."""

import http.client
import json
import re
import socket
import subprocess
import unittest
from pathlib import Path
from typing import Any

from served import EXAMPLES, PATIENCE, Served

MARK = b'{"do": "mark", "at": [400, 400], "refine": true}'


class ServerTest(unittest.TestCase):
    def setUp(self) -> None:
        self.served = Served()
        self.addCleanup(lambda: self.assertEqual(self.served.stop(), 0))
        self.host = f"127.0.0.1:{self.served.port}"

    def request(self, method: str, path: str, body: bytes = b"",
                headers: dict[str, str] | None = None) -> tuple[int, str, http.client.HTTPMessage]:
        """As the page sends it, but for `headers`; an empty one is left out."""
        sent = {"Host": self.host, "Origin": self.served.origin, "Content-Length": str(len(body))}
        connection = http.client.HTTPConnection("127.0.0.1", self.served.port, timeout=PATIENCE)
        connection.putrequest(method, path, skip_host=True)
        for name, value in (sent | (headers or {})).items():
            if value:
                connection.putheader(name, value)
        connection.endheaders(body)
        with connection.getresponse() as response:
            return response.status, response.read().decode(), response.headers

    def send_raw(self, data: bytes) -> bytes:
        with socket.create_connection(("127.0.0.1", self.served.port), PATIENCE) as connection:
            connection.sendall(data)
            return connection.recv(12)

    def look(self) -> Any:
        return json.loads(self.request("POST", "/act", b'{"do": "look"}')[1])

    def test_serves_all_that_the_page_names_and_nothing_else(self) -> None:
        status, page, headers = self.request("GET", "/", headers={"Origin": ""})
        self.assertEqual(status, 200)
        self.assertIn("default-src 'self'", headers["Content-Security-Policy"])
        named = re.findall(r'(?:src|href|data-example)="([^"]*)"', page)
        self.assertGreater(len(named), 10)
        for name in named:
            self.assertEqual(self.request("GET", "/" + name)[0], 200, name)
        self.assertEqual(self.request("GET", "/x.json")[1], (EXAMPLES / "x.json").read_text())
        for path in ["/../README.md", "/%2e%2e/README.md", "/heights.csv", __file__]:
            self.assertEqual(self.request("GET", path)[0], 404, path)

    def test_listens_on_the_loopback_address_alone(self) -> None:
        rows = [row.split() for row in Path("/proc/net/tcp").read_text().splitlines()]
        port, listening = f":{self.served.port:04X}", "0A"
        self.assertEqual([row[1] for row in rows if row[1].endswith(port) and row[3] == listening],
                         ["0100007F" + port])

    def test_refuses_other_hosts_and_origins(self) -> None:
        other = f"other.invalid:{self.served.port}"
        for headers in [{"Host": other, "Origin": "http://" + other}, {"Host": "127.0.0.1"},
                        {"Host": ""}, {"Origin": "http://" + other}, {"Origin": "null"},
                        {"Origin": "http://127.0.0.1:1"}, {"Origin": ""}]:
            self.assertEqual(self.request("POST", "/act", MARK, headers)[0], 403, headers)
        self.assertEqual(self.request("GET", "/", headers={"Host": other, "Origin": ""})[0], 403)
        self.assertEqual(self.look()["step"], 0)
        local = f"localhost:{self.served.port}"
        self.request("POST", "/act", MARK, {"Host": local, "Origin": "http://" + local})
        self.assertEqual(self.look()["step"], 1)

    def test_the_body_of_a_refused_request_is_no_request(self) -> None:
        headers = self.request("POST", "/act", MARK, {"Origin": "null"})[2]
        self.assertEqual(headers["Connection"], "close")

    def test_limits_the_size_of_requests(self) -> None:
        for path, headers, status in [
                ("/act", {"Content-Length": str(2**16 + 1)}, 413),
                ("/open", {"Content-Length": str(2**26 + 1)}, 413),
                ("/open", {"Content-Length": "9" * 40}, 413),
                ("/open", {"Content-Length": "-1"}, 413),
                ("/open", {"Content-Length": ""}, 411),
                ("/open", {"Transfer-Encoding": "chunked"}, 411),
                ("/open", {"Content-Encoding": "gzip"}, 411)]:
            self.assertEqual(self.request("POST", path, b"", headers)[0], status, headers)
        self.assertEqual(self.request("POST", "/act", MARK.ljust(2**16))[0], 200)
        self.assertEqual(self.request("PUT", "/act")[0], 405)

    def test_survives_bad_requests(self) -> None:
        self.request("POST", "/act", MARK)
        for body in [b"", b"\xff\x00", b"[" * 60000, b'{"do": "fly"}', b'{"do": "zoom"}']:
            status, text, _ = self.request("POST", "/act", body)
            self.assertEqual(status, 400)
            self.assertTrue(json.loads(text)["error"])
        self.assertEqual(self.send_raw(b"\x00\x01 nonsense\r\n\r\n"), b"HTTP/1.1 400")
        self.assertEqual(self.look()["step"], 1)

    def test_opens_bytes_and_never_a_path(self) -> None:
        path = EXAMPLES / "x.json"
        status, text, _ = self.request("POST", f"/open?name={path}")
        self.assertEqual(status, 400)
        self.assertIn("x.json: ", json.loads(text)["error"])
        self.request("POST", "/open?name=mine", (EXAMPLES / "leaf-graded.json").read_bytes())
        self.assertEqual(self.look()["panes"][0]["boxes"], 54)

    def test_asks_which_patch(self) -> None:
        two = b"".join(
            subprocess.check_output(["eglr", "refine", "--at", "0,0", "--steps", steps, "--format",
                                     "lr", "-o", "-"], stderr=subprocess.DEVNULL) for steps in "12")
        self.assertTrue(json.loads(self.request("POST", "/open?name=two", two)[1])["needsPatch"])
        self.request("POST", "/open?name=two&patch=2", two)
        self.assertEqual(self.look()["panes"][0]["boxes"], 4)

    def test_begins_with_a_file_on_a_chosen_port(self) -> None:
        port = str(self.served.port)
        taken = subprocess.run(["eglr", "explore", "--port", port], capture_output=True,
                               text=True, timeout=PATIENCE)
        self.assertEqual(taken.returncode, 2)
        self.assertIn(f"cannot listen on port {port}", taken.stderr)
        self.assertEqual(self.served.stop(), 0)
        self.served = Served(str(EXAMPLES / "leaf-graded.json"), "--port", port)
        self.assertEqual(self.look()["panes"][0]["boxes"], 54)


if __name__ == "__main__":
    unittest.main()
