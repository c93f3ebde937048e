"""Print each dependency, and those of `serve`, pinned to the lowest version that we allow."""

import re
import tomllib
from pathlib import Path

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    for requirement in project["dependencies"] + project["optional-dependencies"]["serve"]:
        print(re.sub(r">=([\d.]+).*", r"==\1", requirement))
