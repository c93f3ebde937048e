"""A real OpenSSH server on a free loopback port, with throwaway keys."""

import getpass
import os
import shlex
import socket
import subprocess

import psutil
import pytest

from tests.support import COMMAND, KEEN_ID, KEEN_SOLUTION, ROOT, program
from tests.terminal import Terminal, survivors


@pytest.fixture
def server(tmp_path):
    sshd, ssh = program("sshd", "openssh-server"), program("ssh", "openssh-client")
    for name in "host", "user":
        keygen = [program("ssh-keygen", "openssh-client"), "-q", "-t", "ed25519", "-N", ""]
        subprocess.run([*keygen, "-f", tmp_path / name], check=True)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    (tmp_path / "known").write_text(f"[127.0.0.1]:{port} {(tmp_path / 'host.pub').read_text()}")
    (tmp_path / "config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {tmp_path}/host\nPidFile none\n"
        f"AuthorizedKeysFile {tmp_path}/user.pub\nStrictModes no\nUsePAM no\n"
        "PasswordAuthentication no\nKbdInteractiveAuthentication no\nDisableForwarding yes\n"
    )
    if os.geteuid() == 0:
        os.makedirs("/run/sshd", exist_ok=True)  # sshd wants it when run as root
    client = [ssh, "-tt", "-F", os.devnull, "-p", str(port), "-i", tmp_path / "user"]
    client += ["-o", f"UserKnownHostsFile={tmp_path}/known", "-o", "BatchMode=yes"]
    client += ["-o", "IdentitiesOnly=yes", f"{getpass.getuser()}@127.0.0.1"]
    command = [sshd, "-D", "-e", "-f", tmp_path / "config"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as daemon:
        try:
            assert any(b"listening" in line for line in daemon.stderr)
            yield psutil.Process(daemon.pid), client
        finally:
            daemon.terminate()


def test_a_game_outlives_a_dropped_connection(server, home):
    daemon, client = server
    app = shlex.join(["env", f"MATHDOKU_HOME={home}", "LC_ALL=C.UTF-8", *COMMAND])
    app = f"cd {shlex.quote(str(ROOT))} && {app}"
    rows = ["l".join(map(str, row)) + "hhhj" for row in KEEN_SOLUTION]
    with Terminal(f"{app} {KEEN_ID}", command=client) as terminal:
        terminal.wait_for("Unique solution")
        terminal.send("".join(rows[:2]) + "p")
        terminal.wait_for("pencil")
        session = daemon.children(recursive=True)
    assert len(session) > 2 and not survivors(session)
    with Terminal(app, command=client) as terminal:
        terminal.wait_for("MathDoku 4×4")
        terminal.send("jj" + "".join(rows[2:]))
        terminal.wait_for("Solved")
        terminal.send("q")
        assert terminal.exit_status() == 0
