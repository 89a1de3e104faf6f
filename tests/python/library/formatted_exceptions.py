import io
import logging
import sys
import traceback


def fail():
    raise KeyError("key")


def show(text):
    print(repr(text.replace(__file__, "FILE")))


show(traceback.format_exc())
try:
    fail()
except KeyError as error:
    for entry in traceback.format_exception(error) + traceback.format_tb(error.__traceback__):
        show(entry)
    print(traceback.format_exception_only(error), traceback.format_exception(*sys.exc_info())[-1:])
    stream = io.StringIO()
    traceback.print_exc(file=stream)
    traceback.print_exception(error, file=stream)
    traceback.print_tb(error.__traceback__, file=stream)
    logging.basicConfig(stream=stream)
    logging.exception("failed")
    show(stream.getvalue())
