"""A plant's own check sheet, in its own look and units, that gets its rating from HX_RATE."""

_FONT = {"font_name": "Times New Roman", "font_size": 10, "valign": "vcenter"}
_BOX = {**_FONT, "border": 1}
_STYLES = {
    "title": {**_BOX, "bold": True, "font_size": 14, "align": "center", "text_wrap": True, "border": 2},
    "stamp": {**_BOX, "align": "center", "text_wrap": True, "border": 2},
    "part": {**_BOX, "bold": True, "bg_color": "#D9D9D9"},
    "head": {**_BOX, "bold": True, "bg_color": "#D9D9D9", "align": "center"},
    "text": {**_BOX, "indent": 1},
    "middle": {**_BOX, "align": "center"},
    "entry": {**_BOX, "align": "center", "bg_color": "#E8F1DE", "locked": False},
    "verdict": {**_BOX, "bold": True, "align": "center"},
    "remarks": {**_BOX, "text_wrap": True, "valign": "top", "indent": 1},
    "aside": {**_FONT, "font_size": 9, "font_color": "#595959", "align": "left"},
}
_KGF, _KCAL = 98066.5, 1.163
"""Pa in a kgf/cm², and W in a kcal/h."""
_SAME, _MM = "{}", "{}/1000"
_STREAMS = [
    ("Medium", "", "fluid", _SAME, "toluene", "water"),
    ("Flow (blank: from the balance)", "t/h", "flow", "{}/3.6", 40, None),
    ("Temperature in", "°C", "in", _SAME, 105, 25),
    ("Temperature out", "°C", "out", _SAME, 55, 40),
    ("Working pressure", "kgf/cm² g", "pressure", f"{{}}*{_KGF}+101325", 4, 3),
    ("Fouling allowance", "m²·h·°C/kcal", "fouling", f"{{}}/{_KCAL}", 0.0002, 0.0004),
]
_UNIT = [
    ("Product flows in the", "", "hot_side", _SAME, "shell"),
    ("Shell bore", "mm", "shell_id", _MM, 600),
    ("Tubes", "pcs", "tube_count", _SAME, 240),
    ("Tube passes", "", "tube_passes", _SAME, 2),
    ("Tube outside diameter", "mm", "tube_od", _MM, 25),
    ("Tube wall", "mm", "tube_wall", _MM, 2),
    ("Tube length", "mm", "tube_length", _MM, 4000),
    ("Tube pitch", "mm", "tube_pitch", _MM, 32),
    ("Tube pattern", "", "tube_layout", _SAME, "triangular"),
    ("Baffle spacing", "mm", "baffle_spacing", _MM, 300),
]
_CHOICES = {"hot_side": ["shell", "tubes"], "tube_layout": ["triangular", "square"]}
_RESULTS = [
    ("Heat load", "Gcal/h", "duty", f"/{_KCAL}/10^6", "0.000"),
    ("Cooling water", "t/h", "cold_flow_used", "*3.6", "0.0"),
    ("Mean temperature difference", "°C", "mean_dt", "", "0.0"),
    ("Overall coefficient, fouled", "kcal/(m²·h·°C)", "k", f"/{_KCAL}", "0"),
    ("Surface required", "m²", "area_required", "", "0.0"),
    ("Surface installed", "m²", "area_installed", "", "0.0"),
    ("Product outlet that the unit reaches", "°C", "hot_out_rated", "", "0.0"),
]
_CRITERIA = [
    ("Spare surface, at least", "%", "margin", "*100", "0.0", ">=", 10),
    ("Velocity in the tubes, at least", "m/s", "velocity_tube", "", "0.00", ">=", 0.3),
    ("Pressure loss in the tubes, at most", "kgf/cm²", "dp_tube", f"/{_KGF}", "0.000", "<=", 0.7),
    ("Pressure loss in the shell, at most", "kgf/cm²", "dp_shell", f"/{_KGF}", "0.000", "<=", 0.5),
]
_FIRST = 3
_LAST = _FIRST + 2 * len(_STREAMS) + len(_UNIT) - 1
_INPUTS = f"$H${_FIRST}:$H${_LAST},$I${_FIRST}:$I${_LAST}"


class _Form:
    def __init__(self, book):
        self.book, self.sheet = book, book.add_worksheet("Check sheet")
        self.row, self.number, self.link = 0, 0, _FIRST

    def put(self, cells, value, style, **extra):
        """`cells` are column letters, such as "D" or "D:F", in the present row."""
        look = self.book.add_format({**_STYLES[style], **extra})
        first, _, last = cells.partition(":")
        if last:
            self.sheet.merge_range(f"{first}{self.row}:{last}{self.row}", "", look)
        self.sheet.write(f"{first}{self.row}", value, look)

    def next(self, height=21):
        self.row += 1
        self.sheet.set_row(self.row - 1, height)

    def part(self, title, *headings):
        self.next()
        self.put("A:C" if headings else "A:F", title, "part")
        for cells, text in headings:
            self.put(cells, text, "head")

    def line(self, label, unit):
        self.next()
        self.number += 1
        self.put("A", self.number, "middle")
        self.put("B", label, "text")
        self.put("C", unit, "middle")

    def name(self, name, column):
        self.book.define_name(name, f"='{self.sheet.name}'!${column}${self.row}")

    def entry(self, cells, name, to_si, value):
        """The cell to fill in, and beside the page its name and its value in SI. A blank stays blank."""
        cell, look = f"{cells[0]}{self.row}", self.book.add_format(_STYLES["aside"])
        self.put(cells, value, "entry")
        if name in _CHOICES:
            self.sheet.data_validation(cell, {"validate": "list", "source": _CHOICES[name]})
        self.sheet.write(f"H{self.link}", name, look)
        self.sheet.write(f"I{self.link}", f'=IF({cell}="","",{to_si.format(cell)})', look)
        self.link += 1

    def result(self, cells, name, from_si, digits):
        self.put(cells, f'=HX_RATE("shell-and-tube","{name}",{_INPUTS}){from_si}', "middle", num_format=digits)
        self.name(name, cells[0])
        self.name(f"{name}_unit", "C")


def layout(document):
    form = _Form(document.book)
    sheet = form.sheet
    for column, width in enumerate((4, 35, 15, 13, 13, 13, 4, 15, 12)):
        sheet.set_column(column, column, width)
    form.next(44)
    form.put("A:D", "COOLER CHECK SHEET", "title")
    form.put("E:F", "Process department\nForm 12 (an example)", "stamp")
    form.put("H:I", "For HX_RATE, in SI. Not printed.", "aside", valign="bottom")
    form.next()
    form.put("A:B", "Item and service", "text")
    form.put("C:F", "E-214, toluene run-down cooler", "entry")
    form.part("A. Operating conditions", ("D", "Product"), ("E:F", "Coolant"))
    for label, unit, name, to_si, hot, cold in _STREAMS:
        form.line(label, unit)
        form.entry("D", f"hot_{name}", to_si, hot)
        form.entry("E:F", f"cold_{name}", to_si, cold)
    form.part("B. Construction")
    for label, unit, name, to_si, value in _UNIT:
        form.line(label, unit)
        form.entry("D:F", name, to_si, value)
    form.part("C. Thermal check")
    for label, unit, name, from_si, digits in _RESULTS:
        form.line(label, unit)
        form.result("D:F", name, from_si, digits)
    form.part("D. Acceptance", ("D", "Limit"), ("E", "Found"), ("F", "Met"))
    top = form.row + 1
    for label, unit, name, from_si, digits, test, limit in _CRITERIA:
        form.line(label, unit)
        form.put("D", limit, "entry")
        form.result("E", name, from_si, digits)
        form.put("F", f'=IF(ISNUMBER(E{form.row}),IF(E{form.row}{test}D{form.row},"yes","NO"),"?")', "middle")
    met, remarks = f"F{top}:F{form.row}", f"A{form.row + 3}"
    form.line("Conclusion", "")
    accepted = f'IF({remarks}="OK","FIT FOR THE DUTY","FIT, BUT SEE THE REMARKS")'
    verdict = f'=IF(COUNTIF({met},"yes")=ROWS({met}),{accepted},IF(COUNTIF({met},"NO")>0,"NOT FIT","NOT RATED"))'
    form.put("D:F", verdict, "verdict")
    form.name("conclusion", "D")
    form.part("E. Remarks of the calculation")
    form.next(64)
    check = f'HX_CHECK("HX_RATE","shell-and-tube","margin",{_INPUTS})'
    form.put("A:F", f'=IFERROR({check},"The xlheat add-in is not loaded, so nothing is calculated.")', "remarks")
    form.name("remarks", "A")
    form.next(30)
    for cells, role in (("A:B", "Prepared:"), ("C:D", "Checked:"), ("E:F", "Date:")):
        form.put(cells, role, "text")
    sheet.hide_gridlines(2)
    sheet.set_paper(9)
    sheet.print_area(0, 0, form.row - 1, 5)
    sheet.fit_to_pages(1, 1)
    sheet.center_horizontally()
