"""What the VBA says to the user."""

from xlheat.hosts.excel.basic import literal
from xlheat.text import Text, _

WORDS = {
    "not_installed": _("xlheat is not installed for this user, or its Python was moved or upgraded."),
    "no_dll": _("This file can't be loaded: "),
    "see_doctor": Text(
        "Run  xlheat doctor  (or  py -m xlheat doctor) in a command prompt, and do what it says. Then press "
        "Ctrl+Alt+F9 here.",
        "Выполните в командной строке  xlheat doctor  (или  py -m xlheat doctor) и следуйте указаниям. Затем "
        "нажмите здесь Ctrl+Alt+F9.",
    ),
    "no_cell": _("Select a cell with an HX_ formula first."),
    "no_call": _("This cell calls no HX_ function. If it shows #NAME?, check the function's name."),
    "all_well": _("Its HX_ functions have no error or warning."),
    "comes_from": _("The error comes from "),
    "no_book": _("Open a workbook first."),
    "wrong_format": _("Save the workbook as .xlsx or .xlsm first."),
    "is_open": _("A workbook of that name is open. Choose another name."),
    "replace": _("This file exists. Replace it?"),
    "copy_suffix": _(" (handover)"),
    "mending": Text("Connecting the HX_ formulas to the add-in…", "Подключение формул HX_ к надстройке…"),
    "not_mended": Text(
        "These HX_ formulas could not be connected to the add-in, and may show #NAME?. Unprotect their sheets, save "
        "the workbook and open it again; or enter the formulas again yourself.",
        "Эти формулы HX_ не удалось подключить к надстройке, в них возможна ошибка #ИМЯ?. Снимите защиту с их "
        "листов, сохраните книгу и откройте её снова либо введите формулы заново.",
    ),
    "making": Text("Writing the workbook…", "Создание книги…"),
    "handing_over": Text("Making and checking the copy…", "Создание и проверка копии…"),
    "updating": Text("Working out the fluids' properties…", "Расчёт свойств сред…"),
    "stop_it": Text("This is still under way. Stop it?", "Это действие ещё выполняется. Прервать его?"),
    "was_closed": Text(
        "The workbook was closed, so its fluids were not updated.", "Книга закрыта, поэтому среды не обновлены."
    ),
    "not_writable": Text(
        "Nothing was changed: a sheet is protected, or has just been renamed. Unprotect it (Review > Unprotect "
        "Sheet), and try again. The sheet is:",
        "Ничего не изменено: лист защищён или только что переименован. Снимите защиту (Рецензирование > Снять "
        "защиту листа) и повторите. Лист:",
    ),
    "not_written": Text(
        "Excel refused some cells of the fluids' tables, so the old values were put back.",
        "Excel не позволил записать часть ячеек в таблицах сред, поэтому возвращены прежние значения.",
    ),
    "press_f9": Text(
        "Calculation is set to manual: press F9 to see the new results.",
        "Включён ручной пересчёт: нажмите F9, чтобы увидеть новые результаты.",
    ),
    "macro_kind": Text(
        "Excel workbook with macros (*.xlsm),*.xlsm", "Книга Excel с поддержкой макросов (*.xlsm),*.xlsm"
    ),
    "plain_kind": _("Excel workbook (*.xlsx),*.xlsx"),
}


def fields(language: str) -> dict[str, str]:
    """The words as VBA expressions."""
    return {"language": literal(language), **{key: literal(text[language]) for key, text in WORDS.items()}}
