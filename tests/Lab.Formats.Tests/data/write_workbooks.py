"""Writes the workbooks in this folder, with libraries that share no code with the reader. Needs openpyxl and xlwt."""
import datetime
from pathlib import Path

import openpyxl
import xlwt

Sheets = dict[str, list[list[object]]]

FANS: list[list[object]] = [
    ["Fan test, rig 2"],
    [],
    [None, "Hours", "상태", "Operator"],
    [None, 450, "F", "Müller"],
    [None, 1.125, "S"],
    [],
    [None, "1560.5", "Failed"],
]
NOTES: list[list[object]] = [["Run in March"], ["Ambient", 23]]


def write_xlsx(name: str, sheets: Sheets) -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(Path(__file__).with_name(name))


def write_xls(name: str, sheets: Sheets) -> None:
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if cell is not None:
                    sheet.write(row, column, cell)
    book.save(str(Path(__file__).with_name(name)))


write_xlsx("fans.xlsx", {"Notes": NOTES, "Fans": FANS, "Empty": []})
write_xls("fans.xls", {"Notes": NOTES, "Fans": FANS})
write_xlsx("two-rigs.xlsx", {"Rig 1": [["time", "status"], [10, "F"]], "Rig2": [["time", "failed"], [20, True], [30, False]]})
write_xlsx("stray-cell.xlsx", {"Fans": [["time"], [10], *[[]] * 9_999, [None] * 16_000 + ["x"]]})
write_xlsx("bad-cells.xlsx", {"Cracks": [["lower", "upper"], [10, "#DIV/0!"], [10, "=A3*2"], [datetime.datetime(2026, 3, 1), None], [10, None]]})
