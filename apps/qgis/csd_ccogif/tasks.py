"""Work off the main thread, with the progress bar and the cancel button of QGIS's status bar."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from .programs import Cancelled, Failure, Feedback

Work = Callable[[Feedback], Any]


class Task(QgsTask):
    def __init__(self, title: str, work: Work, report: Callable[[Task], None]) -> None:
        super().__init__(title)
        self.work, self.report = work, report
        self.result: Any = None
        self.error: Exception | None = Cancelled()

    def run(self) -> bool:
        try:
            self.result, self.error = self.work(self), None
        except Exception as error:
            self.error = error
        # False would have QGIS announce a failure with no cause, beside ours.
        return True

    def finished(self, _has_run: bool) -> None:
        self.report(self)


class Tasks:
    def __init__(self, on_failure: Callable[[Failure], None]) -> None:
        self.on_failure = on_failure
        # Python must keep a task for as long as QGIS does.
        self.running: list[Task] = []

    def start(self, title: str, work: Work, then: Callable[[Any], None]) -> None:
        """`then` gets the result, on the main thread, unless the work fails or is cancelled."""
        def go_on(task: Task) -> None:
            try:
                if task.error:
                    raise task.error
                then(task.result)
            except Cancelled:
                pass
            except Failure as failure:
                self.on_failure(failure)
            except OSError as error:
                self.on_failure(Failure(str(error)))
            finally:
                self.running.remove(task)

        def go_on_later(task: Task) -> None:
            # `then` may ask a question, and QGIS's task manager must not be kept waiting for the answer.
            QTimer.singleShot(0, lambda: go_on(task))

        self.running.append(Task(title, work, go_on_later))
        QgsApplication.taskManager().addTask(self.running[-1])

    def cancel(self) -> None:
        for task in self.running:
            if not sip.isdeleted(task):
                task.cancel()
