"""What the VBA says to the user."""

from xlheat.hosts.excel.basic import literal
from xlheat.text import Text

WORDS = {
    "not_installed": Text(
        "xlheat is not installed for this user, or its Python was moved or upgraded.",
        "xlheat не установлен для этого пользователя, либо его Python перемещён или обновлён.",
    ),
    "no_dll": Text("This file can't be loaded: ", "Не удалось загрузить файл: "),
    "see_doctor": Text(
        "Run  xlheat doctor  in a command prompt, and do what it says. Then press Ctrl+Alt+F9 here.",
        "Выполните в командной строке  xlheat doctor  и следуйте совету. Затем нажмите здесь Ctrl+Alt+F9.",
    ),
    "no_cell": Text("Select a cell with an HX_ formula first.", "Сначала выделите ячейку с формулой HX_."),
    "no_call": Text(
        "This cell calls no HX_ function. If it shows #NAME?, check the function's name.",
        "Эта ячейка не вызывает функций HX_. Если в ней #ИМЯ?, проверьте имя функции.",
    ),
    "all_well": Text("Its HX_ functions have no error or warning.", "У функций HX_ нет ошибок и предупреждений."),
    "comes_from": Text("The error comes from ", "Ошибка приходит из "),
    "no_book": Text("Open a workbook first.", "Сначала откройте книгу."),
    "wrong_format": Text("Save the workbook as .xlsx or .xlsm first.", "Сначала сохраните книгу как .xlsx или .xlsm."),
    "is_open": Text(
        "A workbook of that name is open. Choose another name.", "Книга с таким именем открыта. Выберите другое имя."
    ),
    "replace": Text("This file exists. Replace it?", "Такой файл уже есть. Заменить его?"),
    "copy_suffix": Text(" (handover)", " (для передачи)"),
    "either_kind": Text(
        "With the functions inside (*.xlsm),*.xlsm,Without macros (*.xlsx),*.xlsx",
        "С функциями внутри (*.xlsm),*.xlsm,Без макросов (*.xlsx),*.xlsx",
    ),
    "plain_kind": Text("Excel workbook (*.xlsx),*.xlsx", "Книга Excel (*.xlsx),*.xlsx"),
}


def fields(language: str) -> dict[str, str]:
    """The words as VBA expressions."""
    return {"language": literal(language), **{key: literal(text[language]) for key, text in WORDS.items()}}
