"""What the panel shows for a page of a hint."""

from collections.abc import Mapping

from solver import Step
from solver.english import a
from tui.drawing.colours.palette import CAGE_INKS
from tui.game.hint_pages import Page
from tui.widgets.panel import BLANK, Fit, Paragraph


def cage_inks(page: Page) -> dict[str, str]:
    """An ink for each cage that the step names, for the text and the board alike."""
    return {name: CAGE_INKS[at % len(CAGE_INKS)] for at, (name, _) in enumerate(page.step.cages)}


def page_paragraphs(heading: str, page: Page, inks: Mapping[str, str]) -> list[Paragraph]:
    lines = [Paragraph(heading, "heading"), *([Paragraph(page.goal, "digit")] if page.goal else [])]
    if page.is_nudge:
        return lines
    lines += [Paragraph(earlier.text, "muted", fit=Fit.SPARE) for earlier in page.earlier]
    return [*lines, BLANK, *step_paragraphs(page.label, page, inks)]


def step_paragraphs(label: str, page: Page, pad_inks: Mapping[str, str]) -> list[Paragraph]:
    step, inks = page.step, cage_inks(page) | {w: ink for w, ink in pad_inks.items() if w[1:]}
    lines = [*([Paragraph(label, "mark")] if label else []), Paragraph(step.text, names=inks)]
    if step.sketch:
        lines += [BLANK, Paragraph(sketch=step.sketch, centre=_first_change(step), names=pad_inks)]
    if step.detail:
        lines.append(Paragraph(fit=Fit.ASIDE))
    lines += [Paragraph(text, "muted", names=inks, fit=Fit.ASIDE) for text in step.detail]
    if digit := step.digit:
        legend = f"{digit}? may be {a(digit)}, and × can't."
        lines += [Paragraph(fit=Fit.SPARE), Paragraph(legend, "muted", fit=Fit.SPARE)]
    return lines


def _first_change(step: Step) -> int:
    before, after = step.sketch[0][1], step.sketch[-1][1]
    return next((at for at, (old, new) in enumerate(zip(before, after)) if old != new), 0)
