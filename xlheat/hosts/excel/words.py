"""What the VBA says to the user."""

from xlheat.hosts.excel.basic import literal
from xlheat.text import _

WORDS = {
    "not_installed": _("xlheat is not installed for this user, or its Python was moved or upgraded."),
    "no_dll": _("This file can't be loaded: "),
    "see_doctor": _("Run  xlheat doctor  in a command prompt, and do what it says. Then press Ctrl+Alt+F9 here."),
    "no_cell": _("Select a cell with an HX_ formula first."),
    "no_call": _("This cell calls no HX_ function. If it shows #NAME?, check the function's name."),
    "all_well": _("Its HX_ functions have no error or warning."),
    "comes_from": _("The error comes from "),
    "no_book": _("Open a workbook first."),
    "wrong_format": _("Save the workbook as .xlsx or .xlsm first."),
    "is_open": _("A workbook of that name is open. Choose another name."),
    "replace": _("This file exists. Replace it?"),
    "copy_suffix": _(" (handover)"),
    "either_kind": _("With the functions inside (*.xlsm),*.xlsm,Without macros (*.xlsx),*.xlsx"),
    "plain_kind": _("Excel workbook (*.xlsx),*.xlsx"),
}


def fields(language: str) -> dict[str, str]:
    """The words as VBA expressions."""
    return {"language": literal(language), **{key: literal(text[language]) for key, text in WORDS.items()}}
