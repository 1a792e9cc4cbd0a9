"""Paper 3: hexagonal numbers, Vogel's method and the zero point method."""

from ..problem.problem import Problem
from .paper import Paper, Printed, by_cell

_: None = None  # an empty cell

# fmt: off
PROBLEM = Problem(
    costs=[
        [(3, 7, 11, 15, 19, 24), (13, 18, 23, 28, 33, 40),
         (6, 13, 20, 28, 36, 45), (15, 20, 25, 31, 38, 45)],
        [(16, 19, 24, 29, 34, 39), (3, 5, 7, 9, 10, 12),
         (5, 7, 10, 13, 17, 21), (20, 23, 26, 30, 35, 40)],
        [(11, 14, 17, 21, 25, 30), (7, 9, 11, 14, 18, 22),
         (2, 3, 4, 6, 7, 9), (5, 7, 8, 11, 14, 17)],
    ],
    supply=[(7, 9, 11, 13, 16, 20), (6, 8, 11, 14, 19, 25), (9, 11, 13, 15, 18, 20)],
    demand=[(3, 4, 5, 6, 8, 10), (3, 5, 7, 9, 12, 15),
            (6, 7, 9, 11, 13, 16), (10, 12, 14, 16, 20, 24)],
    sources=["O1", "O2", "O3"],
)
# fmt: on

PRINTED = {
    "table_1_rows": Printed("Table 1: row penalties", (11.38, 4.27, 5.06)),
    "table_1_columns": Printed("Table 1: column penalties", (6.38, 5.56, 6.89, 18.61)),
    "table_2_rows": Printed(
        "Table 2: row penalties",
        (11.38, 4.27),
        "O2's penalty is left over from Table 1, though its cheapest cell has been struck out. "
        "The right penalty changes the order of two shipments, and not the plan.",
    ),
    "table_2_columns": Printed("Table 2: column penalties", (13.6, 12.5, 0), decimals=1),
    "table_2_left": Printed(
        "Table 2: what is left",
        {"Supply of O2": (-9, -4, 2, 7, 14, 22), "Demand of D4": (-10, -6, -1, 3, 9, 15)},
    ),
    "table_3_left": Printed(
        "Table 3: what is left",
        {"Supply of O1": (-3, 1, 5, 8, 12, 17), "Demand of D3": (-16, -7, 2, 9, 17, 25)},
    ),
    "table_4": Printed(
        "Table 4: Vogel's plan",
        by_cell(
            [(3, 4, 5, 6, 8, 10), _, (-16, -7, 2, 9, 17, 25), (-3, 1, 5, 8, 12, 17)],
            [_, (3, 5, 7, 9, 12, 15), (-9, -4, 2, 7, 14, 22), _],
            [_, _, _, (9, 11, 13, 15, 18, 20)],
        ),
        "O1 → D4 is given all that O1 had left, though most of that has just gone to D3.",
    ),
    "vogel_total": Printed(
        "Fully fuzzy cost of Vogel's plan",
        (-123, 31, 393, 927, 1830, 3112),
        "The printed total prices the infeasible plan of Table 4.",
    ),
    "vogel_rank": Printed("Its rank", 935.6, "It is the rank of the printed total.", decimals=1),
    "vogel_core": Printed(
        "Core of the printed Vogel total",
        (375, 950),
        "The text reads the core off a figure. It is the two middle points.",
    ),
    "table_5": Printed(
        "Table 5: after row and column reduction",
        by_cell(
            [0, (-11, -1, 8, 17, 26, 37), (-18, -6, 5, 17, 29, 42), (-24, -10, 3, 18, 31, 46)],
            [(4, 9, 15, 22, 29, 36), 0, (-7, -3, 1, 6, 12, 18), (-7, 2, 10, 21, 30, 41)],
            # Our copy splits these two entries across a page break; they are rejoined here.
            [(2, 7, 11, 17, 22, 28), (-2, 2, 5, 10, 15, 20), 0, 0],
        ),
    ),
    "table_6": Printed(
        "Table 6: the allotment table",
        by_cell(
            [0, (-64, -35, -9, 20, 48, 79), (-89, -52, -18, 19, 54, 91), 0],
            [(-38, -13, 12, 39, 63, 89), 0, 0, (-25, -10, 4, 20, 33, 48)],
            [(-47, -18, 9, 40, 68, 99), (-9, -1, 6, 16, 27, 38), 0, 0],
        ),
    ),
    "table_7": Printed(
        "Table 7: the zero point plan",
        by_cell(
            [(3, 4, 5, 6, 8, 10), _, _, (-3, 1, 5, 8, 12, 17)],
            [_, (3, 5, 7, 9, 12, 15), (-9, -4, 2, 7, 14, 22), _],
            [_, _, (-16, -7, 2, 9, 17, 25), (-16, -6, 4, 13, 25, 36)],
        ),
    ),
    "cost_in_sum": Printed(
        "Cost of O1 → D4 in the final sum",
        (5, 20, 25, 31, 38, 45),
        "A misprint only: the printed total uses 15.",
    ),
    "total": Printed("Fully fuzzy cost of the optimum", (-184, -18, 289, 707, 1435, 2484)),
    "rank": Printed("Its rank", 713, decimals=0),
    "core": Printed("Its core", (260, 740), "The text reads it off a figure."),
}

THAMARAISELVI_SANTHI = Paper(
    "A. Thamaraiselvi and R. Santhi, “Optimal solution of Fuzzy Transportation Problem Using "
    "Hexagonal Fuzzy Numbers”.",
    {"Thamaraiselvi and Santhi": PROBLEM},
    PRINTED,
    {
        "ranking": "hexagonal_magnitude",
        "method": "zero_point",
        "modi": False,
        "ship": "supply",
        "product": "pointwise",
    },
)
