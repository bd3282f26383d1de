"""The outcome of checking a project, as a program or a notebook sees it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from importlib import import_module
from itertools import groupby
from operator import attrgetter
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from attrs import evolve, field, frozen

from kokoh_kernel import Result, Value, check_subjects
from kokoh_kernel.result import Status
from kokoh_kernel.result_table import ResultTable

from .display import Display
from .errors import InputError, Problem, suggestion
from .files import write_bytes, write_text
from .progress import Progress
from .project import Project
from .reports import json_file, terminal
from .reports.summary import Summary, worst_first
from .sharing.shares import Finish, alone

if TYPE_CHECKING:
    from .reports.working import Subjects

FORMATS = (".html", ".json")
_WRITERS = {".pdf": "pdf", ".docx": "word", ".xlsx": "workbook"}  # each is slow to import
DOCUMENT_FORMATS = (".html", *_WRITERS)


@frozen(eq=False, repr=False, slots=False)
class Report:
    """Every result of a project. `report["B1"]` gives one subject's, worst first."""

    _project: Project = field(alias="project")
    _table: ResultTable = field(alias="table")
    values: tuple[Value, ...]

    @classmethod
    def _of(
        cls,
        project: Project,
        progress: Progress = lambda *_: None,
        begin: Callable[..., Finish] = alone,
    ) -> "Report":
        def tell(done: int) -> None:
            progress("Checking", done, len(project.members))

        tell(0)
        finish = begin(project.editions, project.members, project.demands)
        of_subjects = check_subjects(project.editions, project.subjects)
        others = ResultTable.of([*of_subjects.results, *project.results])
        results = ResultTable.joined([others, finish(tell)])
        project = evolve(project, notes=(*project.notes, *_not_calculated(of_subjects.missing)))
        return cls(project, results, (*of_subjects.values, *project.values))

    @cached_property
    def results(self) -> tuple[Result, ...]:
        return tuple(self._table.results())

    @property
    def status(self) -> Status:
        """The worst: "fail" if anything failed, else "not-checked" if anything was, else "pass"."""
        return self._brief.status

    @property
    def codes(self) -> dict[str, str]:
        return {edition.kind: edition.id for edition in self._project.editions}

    @property
    def notes(self) -> tuple[str, ...]:
        """What was left out of the project as a whole, such as walls or unfactored cases."""
        return self._project.notes

    def __getitem__(self, subject: str) -> list[Result]:
        known = [*self._by_subject, *(value.subject for value in self.values)]
        if subject not in known:
            cause = f'there is no subject "{subject}"; {suggestion(subject, known)}'
            raise InputError(Problem(str(self._project.files[0]), "", cause))
        return worst_first(self._by_subject.get(subject, ()))

    def explain(self, subject: str, check: str | None = None) -> "Explanation":
        """A subject's checks and values. `check` is an id or a name, or its start, as "shear"."""
        named: list[tuple[str, Result | Value]] = [(r.check, r) for r in self[subject]]
        named += [(value.name, value) for value in self.values if value.subject == subject]
        chosen = [e for name, e in named if check is None or f"{name}.".startswith(f"{check}.")]
        if check is not None and not chosen:
            hint = suggestion(check, [name for name, _ in named])
            raise InputError(Problem("", "", f'{subject} has no result for "{check}"; {hint}'))
        return Explanation(tuple(chosen))

    def to_json(self) -> str:
        return "".join(self._json())

    def _json(self) -> Iterator[str]:
        return json_file.pieces(self.status, self.codes, self._table, self.values, self.notes)

    def to_html(self, *, lang: str = "en", units: str = "kN-m", worked: Iterable[str] = ()) -> str:
        """A self-contained page."""
        from .reports import html  # Jinja is slow to import

        subjects = self._subjects(lang, units)
        return html.page(subjects, self._summary, self.results, subjects.chosen(worked))

    def save(
        self,
        path: str | PathLike[str],
        *,
        lang: str = "en",
        units: str = "kN-m",
        worked: Iterable[str] = (),
    ) -> None:
        """Write an .html, .pdf, .docx or .xlsx report, or the .json results.

        `worked` has patterns of subjects to work in full, beside those that govern.
        """
        require_format(path := Path(path), (*DOCUMENT_FORMATS, ".json"))
        suffix = path.suffix.lower()
        if suffix == ".html":
            self._write(path, self.to_html(lang=lang, units=units, worked=worked))
            return
        if suffix == ".json":
            self._subjects(lang, units, self._brief).chosen(worked)  # which refuses bad options
            self._write(path, self._json())
            return
        from .reports.contents import compose

        chosen = (subjects := self._subjects(lang, units)).chosen(worked)
        writer = import_module(f".reports.{_WRITERS[suffix]}", __package__)
        document = compose(subjects, self._summary, self.results, chosen)
        write_bytes(path, writer.render(document), keep=self._project.files)

    def _subjects(
        self, lang: str = "en", units: str = "kN-m", of: Summary | None = None
    ) -> "Subjects":
        from .reports.wording import Wording
        from .reports.working import Subjects

        words = Wording(Display(lang, units, self._project.editions), [self._project])
        return Subjects(self._project, of or self._summary, words)

    def _write(self, path: Path, text: Iterable[str]) -> None:
        write_text(path, text, keep=self._project.files)

    @cached_property
    def _by_subject(self) -> dict[str, list[Result]]:
        return _by_subject(self.results)

    @cached_property
    def _summary(self) -> Summary:
        return Summary.of(self._project, self._by_subject, self.values)

    @cached_property
    def _brief(self) -> Summary:
        """Without the passes that govern nothing, which are nearly all of the results."""
        return Summary.of(self._project, _by_subject(self._table.notable().results()), self.values)

    def __repr__(self) -> str:
        return terminal.as_text(terminal.summary(self._brief))

    def _repr_html_(self) -> str:
        from .reports import html

        return html.notebook_summary(self._summary, self._subjects().words)


@frozen(eq=False, repr=False)
class Explanation:
    """Results and values with their traces: text when printed, typeset formulas in a notebook."""

    entries: tuple[Result | Value, ...]

    def __repr__(self) -> str:
        return terminal.as_text(terminal.explanation(self.entries))

    def _repr_html_(self) -> str:
        from .reports import html

        return html.notebook_explanation(self.entries)


def _by_subject(results: Iterable[Result]) -> dict[str, list[Result]]:
    found: dict[str, list[Result]] = {}
    for subject, own in groupby(results, attrgetter("subject")):
        found.setdefault(subject, []).extend(own)
    return found


def _not_calculated(missing: list[tuple[str, str, str]]) -> list[str]:
    by_reason: dict[str, dict[str, None]] = {}
    for _, name, reason in missing:
        by_reason.setdefault(reason, {})[name] = None
    return [f"Not calculated: {', '.join(names)}. {reason}" for reason, names in by_reason.items()]


def require_format(path: Path, formats: tuple[str, ...]) -> None:
    if path.suffix.lower() not in formats:
        raise InputError(Problem(str(path), "", f"the name must end in {' or '.join(formats)}"))
