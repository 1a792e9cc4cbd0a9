"""The methods' record on a larger sample than a notebook has time for."""

from ftp_kernel import studies


def rows():
    _, *body = studies.record({3: 300, 4: 300, 6: 300, 10: 300}).rows()
    for name, *shares in body:
        yield f"{name}, optimal at 3, 4, 6 and 10 lines", "; ".join(shares), "", True
