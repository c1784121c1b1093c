"""What the rules for neighbours are called in the window, in Processing and in tables."""

from ..messages import phrase

RULE_TITLES = {
    "queen": phrase("Areas that touch (queen)"),
    "rook": phrase("Areas that share a border (rook)"),
    "knn": phrase("The nearest areas"),
    "distance": phrase("Areas within a distance"),
    "kernel": phrase("The nearest, weighted by distance"),
}
