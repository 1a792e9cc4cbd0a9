"""Two kinds of heuristic from the literature, written as a student would write them."""

import ftp_kernel as ftp


def opportunity(costs):
    """each cost less its row's least, plus the cost less its column's least"""
    rows, columns = [min(row) for row in costs], [min(line) for line in zip(*costs, strict=True)]
    return [
        [2 * c - rows[i] - columns[j] for j, c in enumerate(row)] for i, row in enumerate(costs)
    ]


tocm = ftp.starting_method(ftp.vogel, "Opportunity cost", prepare=opportunity)


def allocation_table(costs):
    """take the least odd cost from every other odd cost"""
    odd = {c for row in costs for c in row if c < ftp.M and c % 2 == 1}
    return [[c - min(odd) if c in odd and c > min(odd) else c for c in row] for row in costs]


@ftp.starting_method(prepare=allocation_table)
def allocation(tableau):
    """the least odd cost first, and then the least entry, quantity and cost"""
    cells = tableau.cells()
    if not tableau.shipments:
        cells = [
            cell for cell in cells if tableau[cell] < ftp.M and tableau[cell] % 2 == 1
        ] or cells

    def key(cell):
        return (
            tableau[cell],
            min(tableau.supply[cell[0]], tableau.demand[cell[1]]),
            tableau.cost(cell),
        )

    return min(cells, key=key)
