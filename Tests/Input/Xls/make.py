#!/usr/bin/env python3
"""Writes the xls files beside it with xlwt. Each is the same table."""

from pathlib import Path

import xlwt

ROWS = [(7, 0, 9, 4), (12, 0, 1, 6), (7, 1, 8, 3), (12, 1, 2, 7)]
JANUARY_6 = {False: 45663, True: 44201}


def write(name, date_format="yyyy-mm-dd", from_1904=False, error_in=None):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    book.add_sheet("Cover").write(0, 0, "Sales by day")
    sheet = book.add_sheet("Sales", cell_overwrite_ok=True)
    sheet.write_merge(0, 0, 0, 4, "Store")
    for column, heading in enumerate(["store", "date", "stock", "demand", "price"]):
        sheet.write(1, column, heading)
    for row, (store, day, *figures) in enumerate(ROWS, start=2):
        sheet.write(row, 0, store, xlwt.easyxf(num_format_str="000"))
        sheet.write(row, 1, JANUARY_6[from_1904] + day, xlwt.easyxf(num_format_str=date_format))
        for column, figure in enumerate([*figures, 10.125], start=2):
            sheet.write(row, column, figure, xlwt.easyxf(num_format_str="0.0"))
    if error_in is not None:
        sheet.row(3).set_cell_error(error_in, "#DIV/0!")
    book.save(Path(__file__).parent / f"{name}.xls")


write("plain")
write("from-1904", from_1904=True)
write("weekday", date_format=r"yyyy/m/d\(aaa\)")
write("weekday-1904", date_format=r"yyyy/m/d\(aaa\)", from_1904=True)
write("error-in-store", error_in=0)
write("error-in-price", error_in=4)
