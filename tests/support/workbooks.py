"""Workbooks made in memory."""

import io
import zipfile

import openpyxl


def xlsx(*sheets, offset=0):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for k, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Week {k + 1}")
        for i, row in enumerate(rows, 1 + offset):
            for j, cell in enumerate(row, 1 + offset):
                plain = cell.lstrip("-").replace(".", "", 1).isdigit()
                sheet.cell(i, j, float(cell) if plain else cell or None)
    book.save(buffer)
    return buffer.getvalue()


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def edited(data, *changes):
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in text for text in parts.values()), old
        parts = {name: text.replace(old, new) for name, text in parts.items()}
    return zipped(parts)
