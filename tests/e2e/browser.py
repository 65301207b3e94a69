"""Drives Chromium through its debugging pipe, with real key events."""
import json
import os
import shutil
import subprocess

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
           --disable-component-update --disable-sync --remote-debugging-pipe""".split()


class Browser:
    def __init__(self, folder):
        # Chromium reads requests from descriptor 3 and answers on 4. It does not start as root with its sandbox.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", "timeout", "300", CHROMIUM, *FLAGS,
             f"--user-data-dir={folder}", *["--no-sandbox"] * (os.geteuid() == 0)],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0)
        self.unread, self.requests, self.events, self.session = b"", 0, [], {}
        page = self.ask("Target.createTarget", url="about:blank")
        self.session = self.ask("Target.attachToTarget", flatten=True, **page)
        self.ask("Page.enable")
        self.ask("Runtime.enable")

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read(1 << 16)
            assert more, "Chromium has ended"
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        message = json.loads(message)
        self.events.append(message.get("method"))
        return message

    def send(self, method, **parameters):
        self.requests += 1
        request = {"id": self.requests, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")

    def ask(self, method, **parameters):
        self.send(method, **parameters)
        while (message := self.receive()).get("id") != self.requests:
            pass
        return message["result"]

    def open(self, address):
        self.ask("Page.navigate", url=address)
        while self.value("location.protocol + document.readyState") != "file:complete":
            pass

    def value(self, expression):
        answer = self.ask("Runtime.evaluate", expression=expression, returnByValue=True)
        return answer["result"].get("value")

    def press(self, key):
        for kind in "keyDown", "keyUp":
            self.ask("Input.dispatchKeyEvent", type=kind, key=key)

    def close(self):
        self.session = {}
        with self.process:
            self.send("Browser.close")
