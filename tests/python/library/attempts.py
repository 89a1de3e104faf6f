"""Shows what calls give or raise, for the programs beside this file."""


def attempt(*calls):
    for call in calls:
        try:
            print(repr(call()))
        except Exception as error:
            print(f"{type(error).__name__}: {error}")
