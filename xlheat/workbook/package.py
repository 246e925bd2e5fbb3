"""A workbook file as a zip of parts. A part that isn't replaced is written back byte for byte."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from lxml import etree

from xlheat.errors import FileError
from xlheat.text import Text, _

MAX_UNPACKED_BYTES = 400 * 2**20
MAX_PARTS = 10_000
CONTENT_TYPES = "[Content_Types].xml"
_SAFE = {"resolve_entities": False, "no_network": True, "load_dtd": False}
_RESAVE = _("Open it in Excel and save it as .xlsx.")


@dataclass(frozen=True)
class Relation:
    id: str
    kind: str
    """The last word of the relationship's type, such as "worksheet"."""
    target: str
    """A part's name, or an address outside the file."""


class Package:
    def __init__(self, data: bytes, label: str) -> None:
        self.label = label
        self.parts = self._unzip(data)
        main = next((r.target for r in self.relations("") if r.kind == "officeDocument"), "")
        if main.endswith(".bin"):
            raise FileError(_("{label} is a binary workbook (.xlsb). {resave}").format(label=label, resave=_RESAVE))
        if main not in self.parts or etree.QName(self.xml(main)).localname != "workbook":
            raise FileError(
                _("{label} is not an Excel workbook. If it is a spreadsheet (.ods, say), save it as .xlsx.").format(
                    label=label
                )
            )
        self.main = main

    def _unzip(self, data: bytes) -> dict[str, bytes]:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise FileError(
                    _(
                        "{label} is encrypted. Open it in Excel, remove the password (File > Info > Protect "
                        "Workbook), and save a copy."
                    ).format(label=self.label)
                )
            raise FileError(_("{label} is in the old .xls format. {resave}").format(label=self.label, resave=_RESAVE))
        if not data:
            raise FileError(_("{label} is empty (0 bytes). Save it, or get it again.").format(label=self.label))
        if not data.startswith(b"PK"):
            raise FileError(
                _("{label} is not an .xlsx or .xlsm workbook, whatever its name says. {resave}").format(
                    label=self.label, resave=_RESAVE
                )
            )
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                entries = [entry for entry in archive.infolist() if not entry.is_dir()]
                if len(entries) > MAX_PARTS or sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
                    raise FileError(
                        _(
                            "{label} unpacks to more than the limit of {size} MB or {parts} parts. Copy the sheets "
                            "that you need to a new workbook."
                        ).format(label=self.label, size=MAX_UNPACKED_BYTES >> 20, parts=MAX_PARTS)
                    )
                if any(entry.flag_bits & 1 for entry in entries):
                    raise FileError(
                        _(
                            "{label} is a zip encrypted with a password. Unpack it, and give the workbook itself."
                        ).format(label=self.label)
                    )
                # Asking for the declared size stops a part that lies about it from filling the memory.
                return {e.filename.replace("\\", "/"): archive.open(e).read(e.file_size + 1) for e in entries}
        except FileError:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError):
            raise self.damaged(_("it is cut short or corrupt")) from None

    @property
    def suffix(self) -> str:
        """The ending that Excel insists on for this kind of workbook."""
        kind = next((e.get("ContentType") for e in self.xml(CONTENT_TYPES) if e.get("PartName") == "/" + self.main), "")
        return (".xlt" if "template" in kind else ".xls") + ("m" if "macroEnabled" in kind else "x")

    def damaged(self, how: Text) -> FileError:
        return FileError(
            _(
                "{label} is damaged: {how}. Get it again, or let Excel repair it (File > Open > Open and Repair)."
            ).format(label=self.label, how=how)
        )

    def _bytes(self, part: str) -> bytes:
        if part not in self.parts:
            raise self.damaged(_("its part {part} is missing").format(part=part))
        data = self.parts[part]
        if any("<!DOCTYPE".encode(encoding) in data for encoding in ("ascii", "utf-16-le")):
            raise FileError(
                _(
                    "{label} declares XML entities (a DOCTYPE in {part}), which no spreadsheet writes. Ask for a "
                    "copy saved from Excel."
                ).format(label=self.label, part=part)
            )
        return data

    def xml(self, part: str) -> Any:
        try:
            return etree.fromstring(self._bytes(part), etree.XMLParser(**_SAFE))
        except etree.XMLSyntaxError:
            raise self.damaged(_("its part {part} is not valid XML").format(part=part)) from None

    def stream(self, part: str, tag: str) -> Iterator[Any]:
        """Each element called `tag`, freed once it has been looked at."""
        try:
            for __, element in etree.iterparse(io.BytesIO(self._bytes(part)), tag="{*}" + tag, **_SAFE):
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]
        except etree.XMLSyntaxError:
            raise self.damaged(_("its part {part} is not valid XML").format(part=part)) from None

    def put(self, part: str, root: Any) -> None:
        self.parts[part] = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)

    def relations(self, part: str) -> list[Relation]:
        if _rels(part) not in self.parts:
            return []
        return [
            Relation(e.get("Id"), e.get("Type", "").rpartition("/")[2], self._target(part, e))
            for e in self.xml(_rels(part))
        ]

    def related(self, part: str, kind: str) -> list[str]:
        return [r.target for r in self.relations(part) if r.kind == kind]

    def _target(self, part: str, element: Any) -> str:
        target = str(element.get("Target", ""))
        if element.get("TargetMode") == "External":
            return target
        name = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")
        if name in self.parts:
            return name
        return next((p for p in self.parts if p.lower() in (name.lower(), unquote(name).lower())), name)

    def add(self, owner: str, part: str, relation_type: str, content_type: str, data: bytes) -> str:
        """Add a part that `owner` refers to, and return the id of that reference."""
        self.parts[part] = data
        types = self.xml(CONTENT_TYPES)
        child(types, "Override", PartName="/" + part, ContentType=content_type)
        self.put(CONTENT_TYPES, types)
        rels = self.xml(_rels(owner))
        taken = {e.get("Id") for e in rels}
        new_id = next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        child(
            rels,
            "Relationship",
            Id=new_id,
            Type=relation_type,
            Target=posixpath.relpath("/" + part, "/" + posixpath.dirname(owner)),
        )
        self.put(_rels(owner), rels)
        return new_id

    def remove(self, owner: str, relation: Relation) -> None:
        """Drop the reference, and with it every part that nothing else leads to."""
        before = self._reachable()
        rels = self.xml(_rels(owner))
        rels[:] = [e for e in rels if e.get("Id") != relation.id]
        self.put(_rels(owner), rels)
        gone = before - self._reachable()
        for part in gone:
            del self.parts[part]
            self.parts.pop(_rels(part), None)
        types = self.xml(CONTENT_TYPES)
        types[:] = [e for e in types if e.get("PartName", "").lstrip("/") not in gone]
        self.put(CONTENT_TYPES, types)

    def _reachable(self) -> set[str]:
        seen: set[str] = set()
        todo = [""]
        while todo:
            fresh = {r.target for r in self.relations(todo.pop()) if r.target in self.parts} - seen
            seen |= fresh
            todo += fresh
        return seen

    def to_bytes(self) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, data in self.parts.items():
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def _rels(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", name + ".rels")


def child(parent: Any, tag: str, /, **attributes: str) -> Any:
    """A new last child of `parent`, in its namespace."""
    return etree.SubElement(parent, parent.tag[: parent.tag.find("}") + 1] + tag, attributes)


def relation_id(element: Any) -> str | None:
    return next((value for key, value in element.attrib.items() if key.endswith("}id")), None)
