"""The level of each technique that a cage puzzle's hints can name."""

from solver.steps import Level

_TECHNIQUES = {
    Level.EASY: "rule naked-single hidden-single cage-combinations",
    Level.MEDIUM: "cage-shape cage-claims-digit line-needs-cage cage-bounds naked-pair hidden-pair "
    "naked-triple hidden-triple pointing box-and-line",
    Level.HARD: "blocked-combination killer-pair line-sum line-product line-parity line-bounds "
    "innies outies hidden-cage innie-less-outie "
    "x-wing swordfish large-fish naked-subset hidden-subset",
    Level.EXPERT: "two-cages killer-triple forcing-chain",
    Level.EXTREME: "what-if",
}
LEVELS = {name: level for level, names in _TECHNIQUES.items() for name in names.split()}
