"""A VBA function for each function of the catalogue, and its help in the Function Wizard."""

from __future__ import annotations

from collections.abc import Iterable

from lxml import etree

from xlheat.functions.catalogue import CHECK
from xlheat.functions.reference import argument_help, title
from xlheat.hosts.excel.basic import REST, parameter_names
from xlheat.spelling import narrowed
from xlheat.symbolic.definition import Definition
from xlheat.text import _
from xlheat.workbook.package import Package, child

CATEGORY = _("Heat exchangers (xlheat)")
_BUILT_IN_CATEGORIES = 19
_LONGEST_HELP = 255
_X14 = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"
_ARGUMENT_HELP = "{8193D73E-4604-4355-AFF4-8A2333D13BE4}"
_REST_HELP = _("That function's arguments, in its own order")


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_HELP else text[: _LONGEST_HELP - 3] + "..."


def module(definitions: Iterable[Definition], language: str) -> str:
    heading = "' Made by xlheat from its catalogue. The calculations themselves run in Python.\nOption Explicit\n"
    return "\n".join([heading, *(_wrapper(definition, language) for definition in definitions)])


def _wrapper(definition: Definition, language: str) -> str:
    name = definition.excel_name
    names = parameter_names([argument.name for argument in definition.arguments])
    # Only an Optional argument may be skipped, and all after the first of them must be Optional too.
    first = next((i for i, a in enumerate(definition.arguments) if a.may_be_blank), len(names))
    parameters = [*names[:first], *(f"Optional {n}" for n in names[first:])]
    body = [f'{name} = xlheatCall("{name}", Array({", ".join(names)}))']
    if definition is CHECK:
        parameters.append(f"ParamArray {REST}()")
        body = [
            "Dim items() As Variant, i As Long",
            f"ReDim items(0 To UBound({REST}) + 1)",
            f"items(0) = xlheatPlain({names[0]})",
            f"For i = 0 To UBound({REST})",
            f"    items(i + 1) = xlheatPlain({REST}(i))",
            "Next i",
            f'{name} = xlheatCall("{name}", items)',
        ]
    about = _cut(narrowed(title(definition, language), "cp1251" if language == "ru" else "ascii")).replace('"', '""')
    lines = [
        f"Public Function {name}({', '.join(parameters)})",
        f'Attribute {name}.VB_Description = "{about}"',
        f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{_BUILT_IN_CATEGORIES + 1}"',
        *(f"    {line}" for line in body),
        "End Function",
    ]
    return "\n".join(lines) + "\n"


def add_help(package: Package, definitions: Iterable[Definition], language: str) -> None:
    """The category and the help on arguments, stored as Excel stores what Application.MacroOptions sets."""
    root = package.xml(package.main)
    groups = child(root, "functionGroups", builtInGroupCount=str(_BUILT_IN_CATEGORIES))
    child(groups, "functionGroup", name=CATEGORY[language])
    root.find("{*}sheets").addnext(groups)
    extensions = root.find("{*}extLst")
    extensions = child(root, "extLst") if extensions is None else extensions
    extension = etree.SubElement(
        extensions, extensions.tag.removesuffix("Lst"), uri=_ARGUMENT_HELP, nsmap={"x14": _X14}
    )
    functions = etree.SubElement(extension, f"{{{_X14}}}definedNames")
    for definition in definitions:
        helps = [argument_help(argument, language) for argument in definition.arguments]
        helps += [_REST_HELP[language]] if definition is CHECK else []
        function = child(functions, "definedName", name=definition.excel_name)
        arguments = child(function, "argumentDescriptions", count=str(len(helps)))
        for index, text in enumerate(helps):
            child(arguments, "argumentDescription", index=str(index)).text = _cut(text)
    package.put(package.main, root)
