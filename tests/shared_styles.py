"""Each app would parse the same style sheets again, which is a third of starting one."""

from textual.css.stylesheet import Stylesheet

_parse = Stylesheet._parse_rules
_parsed = {}


def _parse_once(sheet, css, **options):
    key = css, *options.items(), *sheet._variables.items()
    if key not in _parsed:
        _parsed[key] = _parse(sheet, css, **options)
    return _parsed[key]


def share_styles():
    Stylesheet._parse_rules = _parse_once
