"""Reads the declarations of include/resolvent/*.h, for the generators of the bindings."""

import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Parameter:
    """`type` has single spaces and no name, as in "const rsv_linear *const *"."""

    type: str
    name: str

    @property
    def base(self) -> str:
        """The type without its stars and qualifiers."""
        return self.type.removeprefix("const ").split()[0]

    @property
    def stars(self) -> int:
        return self.type.count("*")


@dataclass(frozen=True)
class Function:
    """A function or a callback type, with the comments that stand over it."""

    name: str
    result: str
    parameters: list[Parameter]
    comment: str
    header: str

    @property
    def returned(self) -> Parameter:
        """The result, as a parameter without a name."""
        return Parameter(self.result, "")

    def constructs(self) -> str | None:
        """The noun, "operator" or "linear", if this makes a handle of one."""
        last = self.parameters[-1].type if self.parameters else ""
        return {"rsv_operator **": "operator", "rsv_linear **": "linear"}.get(last)


@dataclass
class Api:
    """Everything that the headers declare. `preambles` holds each one's opening comment."""

    constants: dict[str, int] = field(default_factory=dict)
    handles: list[str] = field(default_factory=list)
    callbacks: list[Function] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)
    preambles: dict[str, str] = field(default_factory=dict)


def _parameters(text: str) -> list[Parameter]:
    if text == "void":
        return []
    parts = (re.split(r"(\w+)$", part.strip()) for part in text.split(","))
    return [Parameter(part[0].strip(), part[1]) for part in parts]


def _comment(text: str) -> str:
    return re.sub(r"\n \* ?", "\n", text[2:-2]).strip()


def _declare(api: Api, code: str, comment: str, header: str) -> None:
    if code.startswith("enum"):
        for entry in code[code.index("{") + 1 : code.index("}")].split(","):
            name, value = entry.split("=")
            api.constants[name.strip()] = int(value)
    elif found := re.fullmatch(r"typedef struct (\w+) \1", code):
        api.handles.append(found[1])
    elif found := re.fullmatch(r"typedef (\w+) \(\*(\w+)\)\((.*)\)", code):
        api.callbacks.append(Function(found[2], found[1], _parameters(found[3]), comment, header))
    elif found := re.fullmatch(r"(.+?) ?(rsv_\w+)\((.*)\)", code):
        api.functions.append(Function(found[2], found[1], _parameters(found[3]), comment, header))
    elif code != "typedef int32_t rsv_status":
        raise ValueError(f"{header}: cannot read the declaration {code!r}")


def _read_header(api: Api, path: Path) -> None:
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", path.read_text("utf-8"), flags=re.S)
    text = re.sub(r"^#.*", "", text, flags=re.M)
    # A comment holds for its paragraph. One that stands alone holds until the next such.
    preamble, *paragraphs = re.split(r"\n\n+", text.strip())
    api.preambles[path.name] = _comment(preamble)
    section = ""
    for paragraph in paragraphs:
        comment = ""
        pieces = re.findall(r"\s*(/\*.*?\*/)|((?:/\*.*?\*/|[^;])+);", paragraph, flags=re.S)
        for remark, code in pieces:
            if remark:
                comment = _comment(remark)
            else:
                code = " ".join(re.sub(r"/\*.*?\*/", "", code, flags=re.S).split())
                _declare(api, code, f"{comment}\n\n{section}".strip(), path.name)
        if not any(code for _, code in pieces):
            section = comment


def read_api(*others: str) -> Api:
    """Reads resolvent.h's headers, and the `others` beside it."""
    folder = ROOT / "include" / "resolvent"
    api = Api()
    included = re.findall(r'#include "(.*)"', (folder / "resolvent.h").read_text("utf-8"))
    for name in [*included, *others]:
        _read_header(api, folder / name)
    return api


def write(files: dict[Path, str]) -> None:
    """Writes `files`, or with --check fails if one differs."""
    for path, text in files.items():
        if "--check" not in sys.argv[1:]:
            path.write_text(text, "utf-8")
        elif not path.exists() or path.read_text("utf-8") != text:
            sys.exit(f"{path} differs from the headers; run {sys.argv[0]}")


def publish(api: Api, files: dict[Path, str], wrappers: list[Path], spared: set[str]) -> None:
    """As `write`; then each function but those `spared` must be named in one of `wrappers`."""
    write(files)
    used = set(re.findall(r"rsv_\w+", "".join(path.read_text("utf-8") for path in wrappers)))
    faults = [f"{f.name} has no wrapper" for f in api.functions if f.name not in used | spared]
    if faults:
        sys.exit("\n".join(faults))
