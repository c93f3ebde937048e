"""What the panel shows for a page of a hint, and for a row of any ledger."""

from collections.abc import Mapping

from solver.steps import LedgerRow, Role, WorkingLine
from tui.drawing.colours.palette import CAGE_INKS
from tui.game.hint_pages import Page
from tui.widgets.paragraph import BLANK, RULE, Fit, Paragraph


def cage_inks(page: Page) -> dict[str, str]:
    """Return an ink for each cage that the step names, for the text and the board alike."""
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
    return [
        *lines,
        BLANK,
        *step_paragraphs(page.label if page.label != heading else "", page, inks),
    ]


def step_paragraphs(label: str, page: Page, pad_inks: Mapping[str, str]) -> list[Paragraph]:
    if page.line:
        return _worksheet(label, page, page.line)
    step, inks = page.step, {word: ink for word, ink in pad_inks.items() if len(word) > 1}
    lines = [*([Paragraph(label, "mark")] if label else []), Paragraph(step.text, names=inks)]
    if step.sketch:
        lines += [BLANK, Paragraph(sketch=step.sketch, names=pad_inks)]
    return lines


def _worksheet(label: str, page: Page, current: WorkingLine) -> list[Paragraph]:
    """Return the lines of working. Those that the current one cites are dropped last."""
    paragraphs = [Paragraph(label, "mark", fit=Fit.CITED)] if label else []
    if page.reason_for:
        asked = row_paragraphs(page.reason_for[-1].row, "digit", fit=Fit.CITED)[-1]
        paragraphs = [Paragraph("Why this line?", "mark"), asked, BLANK]
    has_passed = False
    for before, line in zip([None, *page.sheet], page.sheet):
        is_cited = line.id in current.uses or (line.role is Role.SUPPOSE and current.supposed)
        fit = Fit.ALWAYS if line is current else Fit.CITED if is_cited else Fit.SPARE
        fit = Fit.ASIDE if has_passed else fit
        if before and line.role is not Role.SUM and not (line.role is before.role is Role.TERM):
            paragraphs.append(Paragraph(fit=Fit.ASIDE if has_passed else Fit.SPARE))
        if line is current:
            names = dict.fromkeys(page.step.letters, "heading") | cage_inks(page)
            marker = "▸" if len(page.sheet) > 1 else ""
            paragraphs += row_paragraphs(line.row, "text", names, fit, marker)
        else:
            paragraphs += row_paragraphs(line.row, "muted", fit=fit)
        has_passed |= line is current
    return paragraphs


def row_paragraphs(
    row: LedgerRow,
    ink: str = "text",
    names: Mapping[str, str] | None = None,
    fit: Fit = Fit.ALWAYS,
    marker: str = "",
) -> list[Paragraph]:
    """Return a line of working or a row of a ledger, with a rule above it if it is a result."""
    paragraph = Paragraph(
        row.label, ink, names=names or {}, fit=fit, amount=row.amount, marker=marker
    )
    rule = RULE._replace(fit=fit) if fit is Fit.ASIDE else RULE
    return [rule, paragraph] if row.role is Role.SUM else [paragraph]
