"""What the panel shows for a page of a hint."""

from collections.abc import Mapping
from dataclasses import replace

from solver.steps import Role, WorkingLine
from tui.drawing.colours.palette import CAGE_INKS
from tui.game.hint_pages import Page
from tui.widgets.panel import BLANK, RULE, Fit, Paragraph


def cage_inks(page: Page) -> dict[str, str]:
    """An ink for each cage that the step names, for the text and the board alike."""
    return {name: CAGE_INKS[at % len(CAGE_INKS)] for at, (name, _) in enumerate(page.step.cages)}


def page_paragraphs(heading: str, page: Page, inks: Mapping[str, str]) -> list[Paragraph]:
    lines = [Paragraph(heading, "heading")]
    if page.toward:
        lines.append(Paragraph(f"Toward {page.step.name_of(page.toward)}", "muted", fit=Fit.CITED))
    if page.goal and not page.reason_for:
        lines.append(Paragraph(page.goal, "digit", names=cage_inks(page) if page.is_nudge else {}))
    if page.is_nudge:
        return lines
    if not page.line:
        lines += [Paragraph(earlier.text, "muted", fit=Fit.SPARE) for earlier in page.earlier]
    return [*lines, BLANK, *step_paragraphs(page.label, page, inks)]


def step_paragraphs(label: str, page: Page, pad_inks: Mapping[str, str]) -> list[Paragraph]:
    if page.line:
        return _worksheet(label, page, page.line)
    step, inks = page.step, {word: ink for word, ink in pad_inks.items() if word[1:]}
    lines = [*([Paragraph(label, "mark")] if label else []), Paragraph(step.text, names=inks)]
    if step.sketch:
        lines += [BLANK, Paragraph(sketch=step.sketch, names=pad_inks)]
    return lines


def _worksheet(label: str, page: Page, current: WorkingLine) -> list[Paragraph]:
    """Where room is short, the lines that the current one cites are the last to give way."""
    paragraphs = [Paragraph(label, "mark", fit=Fit.CITED)] if label else []
    if page.reason_for:
        asked = page.reason_for[-1]
        paragraphs = [Paragraph("Why this line?", "mark"), _line(asked, "digit", Fit.CITED), BLANK]
    has_passed = False
    for before, line in zip([None, *page.sheet], page.sheet):
        is_cited = line.id in current.uses or (line.role is Role.SUPPOSE and current.supposed)
        fit = Fit.ALWAYS if line is current else Fit.CITED if is_cited else Fit.SPARE
        fit = Fit.ASIDE if has_passed else fit
        if line.role is Role.SUM:
            paragraphs.append(replace(RULE, fit=Fit.ASIDE) if has_passed else RULE)
        elif before and not (line.role is before.role is Role.TERM):
            paragraphs.append(Paragraph(fit=Fit.ASIDE if has_passed else Fit.SPARE))
        paragraph = _line(line, "text" if line is current else "muted", fit)
        if line is current:
            letters = dict.fromkeys(page.step.letters, "heading")
            marker = "▸" if page.sheet[1:] else ""
            paragraph = replace(paragraph, marker=marker, names=letters | cage_inks(page))
        paragraphs.append(paragraph)
        has_passed |= line is current
    return paragraphs


def _line(line: WorkingLine, ink: str, fit: Fit) -> Paragraph:
    label, amount = line.entry or (line.text, "")
    return Paragraph(label, ink, amount=amount, fit=fit)
