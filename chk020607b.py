import ftp_kernel as ftp
from ftp_kernel import studies

p = ftp.Problem([[17, 9, 11], [19, 23, 12], [20, 14, 14]], [30, 25, 15], [10, 15, 40])
s = ftp.zero_termination(p, adjacent="lines", ties="dearest")
b = ftp.modi(s)
print(s.plan, s.cost, b.plan, b.cost, b.is_unique)
for x in b.steps:
    print(str(x).splitlines()[0])
print(b.steps[-1])
print(
    ftp.cost_range(
        ftp.Problem(
            [[(1, 3, 4), (3, 4, 6)], [(4, 6, 7), (2, 2, 5)]],
            [(8, 12, 15), (6, 10, 12)],
            [(5, 8, 12), (7, 8, 9)],
        ),
        0,
        "surplus",
    )
)
print(studies.sensitivity(ftp.Problem([[3, 7, 8], [6, 4, 5]], [25, 40], [25, 10, 20])))
