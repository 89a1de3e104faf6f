import logging
import sys

from attempts import attempt

sys.stderr = sys.stdout
early = logging.getLogger("app.db.pool")
early.info("too quiet"), early.warning("no handler, %s", "yet")
logging.warning("configures the root"), logging.info("too quiet")
logging.basicConfig(level="DEBUG", format="ignored %(message)s")
logging.basicConfig(
    level=logging.INFO,
    force=True,
    format="%(levelname)-8s %(name)s %(module)s:%(lineno)d %(funcName)s [%(threadName)s] %(message)s",
)
app = logging.getLogger("app")


def work():
    for name in ("debug", "info", "warning", "error", "critical", "fatal"):
        getattr(early, name)("%s %d%%", name, 5)
        getattr(logging, name)("%(key)s", {"key": name})
    logging.log(25, [1, 2])
    app.info("from the caller", stacklevel=2)


work()
print(
    early.parent,
    app.parent,
    app.getChild("db.pool") is early,
    logging.getLogger() is logging.root,
    logging.root.handlers,
)
app.setLevel("ERROR")
print(
    early.getEffectiveLevel(),
    early.isEnabledFor(logging.WARNING),
    early.hasHandlers(),
    early,
    logging.getLogger("app.db").parent,
)
logging.addLevelName(25, "NOTICE")
print([logging.getLevelName(level) for level in (25, 26, 30, 50, "WARN", "other")], logging.getLevelNamesMapping())


class Collector(logging.Handler):
    def emit(self, record):
        print("collected", self.format(record), record.levelno, record.args, record.threadName)


collector = Collector(logging.INFO)
collector.setFormatter(logging.Formatter("{name}/{message}/{user}", style="{", defaults={"user": "nobody"}))
own = logging.Logger("own")
own.addHandler(collector), own.addHandler(collector), own.addHandler(logging.NullHandler())
own.debug("too quiet"), own.info("a %s", "b"), own.error("c", extra={"user": "me"})
logging.LoggerAdapter(own, {"user": "adapted"}).warning("d")
own.addFilter(lambda record: "secret" not in record.getMessage()), own.info("a secret")
collector.addFilter(logging.Filter("other")), own.info("filtered"), own.removeHandler(collector)
print(own.handlers, collector, logging.makeLogRecord({"msg": "%d", "args": (1,)}).getMessage())

console = logging.StreamHandler(sys.stdout)
console.setFormatter(logging.Formatter("$levelname: $message", style="$"))
app.addHandler(console)
app.error("twice")
app.propagate = False
app.error("once"), app.exception("outside a handler"), app.error("given", exc_info=KeyError("k"))
logging.disable(logging.ERROR), app.error("off"), app.critical("on"), logging.disable(logging.NOTSET)
stamped = logging.Formatter("%(asctime)s").format(logging.makeLogRecord({}))
print(
    "".join("0" if letter.isdigit() else letter for letter in stamped),
    len(logging.Formatter("%(asctime)s", "%H:%M").format(logging.makeLogRecord({}))),
)


class Special(logging.Logger):
    pass


logging.setLoggerClass(Special)
print(logging.getLogger("special"), logging.getLoggerClass().__name__, logging.shutdown())
attempt(
    lambda: app.setLevel("LOUD"),
    lambda: app.setLevel(None),
    lambda: app.log("INFO", "text"),
    lambda: app.error("text", extra={"name": 1}),
    lambda: logging.getLogger(1),
    lambda: logging.Formatter("no fields"),
    lambda: logging.Formatter(style="!"),
    lambda: logging.basicConfig(force=True, colour=1),
    lambda: logging.Handler().handle(logging.makeLogRecord({})),
)
usual = logging.getLogRecordFactory()
logging.setLogRecordFactory(lambda name, *rest: usual(name.upper(), *rest))
logging.warning("from the factory")
