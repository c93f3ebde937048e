"""Writing a file whole or not at all."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory


def write_file(path: Path, content: str | bytes, replace: bool = False) -> None:
    """Raises `FileExistsError` rather than replace a file unasked."""
    data = content.encode() if isinstance(content, str) else content
    if path.exists() and not path.is_file():
        path.write_bytes(data)  # a pipe or a device, which can't be swapped
        return
    with suppress(FileNotFoundError):
        path.stat()  # raises on a loop of links
    target = Path(os.path.realpath(path))
    try:
        # A file made inside a temporary folder has the usual permissions, unlike a temporary file.
        with TemporaryDirectory(prefix=".", dir=target.parent) as folder:
            with open(Path(folder, "part"), "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if not replace:
                target.touch(exist_ok=False)  # claims the name, with no gap for a race
            elif target.exists():
                shutil.copymode(target, file.name)
            os.replace(file.name, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
