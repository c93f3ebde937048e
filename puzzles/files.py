"""Writing a file whole or not at all."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path


def write_file(path: Path, content: str | bytes, replace: bool = False) -> None:
    """Raises `FileExistsError` rather than replace a file unasked."""
    data = content.encode() if isinstance(content, str) else content
    if path.exists() and not path.is_file():
        path.write_bytes(data)  # a pipe or a device, which can't be swapped
        return
    with suppress(FileNotFoundError):
        path.stat()  # raises on a loop of links
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if not replace:
            _publish_new(temporary, target)
        else:
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def _publish_new(temporary: Path, target: Path) -> None:
    try:
        os.link(temporary, target)  # fails if the name is taken, with no gap for a race
    except OSError:
        if target.exists():
            raise OSError(errno.EEXIST, os.strerror(errno.EEXIST)) from None
        temporary.replace(target)  # a file system without links
