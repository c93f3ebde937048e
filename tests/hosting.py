"""A real host on a free loopback port, and OpenSSH's own client with throwaway keys."""

import hashlib
import os
import re
import subprocess
from pathlib import Path

import psutil

from tests.support import COMMAND, program
from tests.terminal import Terminal

# Our command, unable to bind anything but loopback even if the code under test is broken.
_ON_LOOPBACK = """import runpy, sys
def check(event, arguments):
    if event == "socket.bind" and arguments[1][0] != "127.0.0.1":
        raise PermissionError(f"a test may not bind {arguments[1]}")
sys.addaudithook(check)
runpy.run_module("tui", run_name="__main__")"""
ON_LOOPBACK = [COMMAND[0], "-c", _ON_LOOPBACK]


class Host:
    def __init__(self, folder, *options, env=None):
        self.folder, self.data, self._log = folder, folder / "data", folder / "log"
        self._ssh = program("ssh", "openssh-client")
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                [*ON_LOOPBACK, "serve", "--port", "0", "--data", self.data, *map(str, options)],
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
                cwd=folder,
                env=os.environ | (env or {}),
            )
        self.first_line = self.process.stdout.readline()
        found = re.search(r"127\.0\.0\.1:(\d+)", self.first_line)
        assert found, self.log
        self.port = int(found[1])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self.process:
            self.process.terminate()

    @property
    def log(self):
        return self._log.read_text()

    def family(self):
        """The listener, the fork server, and then every guest's app and workers."""
        listener = psutil.Process(self.process.pid)
        return [listener, *listener.children(recursive=True)]

    def key(self, owner):
        return key_in(self.folder, owner)

    def options(self, key):
        """For `ssh`, `scp` or `sftp`. They use nothing of whoever runs the tests."""
        settings = {
            "Port": self.port,
            "IdentityFile": key or "none",
            "IdentitiesOnly": "yes",
            "IdentityAgent": "none",
            "BatchMode": "yes",
            "UserKnownHostsFile": self.folder / "known",
            "StrictHostKeyChecking": "accept-new",
        }
        return ["-F", os.devnull, *(f"-o{name}={value}" for name, value in settings.items())]

    def client(self, name, *flags, key=...):
        key = self.key(name) if key is ... else key
        return [self._ssh, *self.options(key), *flags, "-l", name, "--", "127.0.0.1"]

    def guest(self, name, *words, flags=(), key=..., **options):
        return Terminal(*words, command=self.client(name, "-t", *flags, key=key), **options)

    def run(self, name, *words, flags=(), key=...):
        """With no terminal."""
        command = [*self.client(name, *flags, key=key), *words]
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)


def public_key(folder, owner):
    return Path(f"{key_in(folder, owner)}.pub").read_text().strip()


def key_in(folder, owner):
    """A name always gives the same key, so a fixture's guests can come back."""
    from cryptography.hazmat.primitives import serialization as forms
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    path = folder / f"{owner}.key"
    if not path.exists():
        key = Ed25519PrivateKey.from_private_bytes(hashlib.sha256(owner.encode()).digest())
        path.touch(0o600)
        path.write_bytes(
            key.private_bytes(forms.Encoding.PEM, forms.PrivateFormat.OpenSSH, forms.NoEncryption())
        )
        public = key.public_key().public_bytes(forms.Encoding.OpenSSH, forms.PublicFormat.OpenSSH)
        Path(f"{path}.pub").write_bytes(public + b"\n")
    return path
