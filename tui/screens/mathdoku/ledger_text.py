"""The panel's account of a selection's total, set like the ledger of a hint."""

from tui.game.mathdoku.ledger import Kind, Ledger
from tui.widgets.panel import BLANK, RULE, Fit, Paragraph


def ledger_paragraphs(ledger: Ledger) -> list[Paragraph]:
    """Return every row, even where room is short: with a term left out, it wouldn't add up."""
    lines: list[Paragraph] = []
    names = dict.fromkeys(ledger.letters.values(), "heading")
    for before, (label, amount, kind) in zip([None, *ledger.rows], ledger.rows):
        if before and before.kind is Kind.RESULT and (kind is not Kind.TERM or not names):
            lines.append(Paragraph(fit=Fit.ASIDE) if kind is Kind.REMARK else BLANK)
        if kind is Kind.REMARK:
            lines.append(Paragraph(f"{label} {amount}", "muted", names=names, fit=Fit.ASIDE))
        elif kind is Kind.RESULT:
            lines += [RULE, Paragraph(label, "digit", names=names, amount=amount)]
        else:
            lines.append(Paragraph(label, amount=amount))
    return lines


def ledger_in_brief(ledger: Ledger) -> list[Paragraph]:
    """For the folded panel, which leaves out whatever comes too late to fit."""
    results = [row for row in ledger.rows if row.kind is Kind.RESULT]
    terms = ledger.rows[: ledger.rows.index(results[0])]
    return [
        *(Paragraph(f"{row.label} {row.amount}", "digit") for row in results),
        *(Paragraph(f"{row.label}: {row.amount}") for row in terms),
    ]
