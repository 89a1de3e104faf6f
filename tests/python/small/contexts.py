class Quiet:
    def __enter__(self):
        return 1

    def __exit__(self, kind, error, traceback):
        return True


def use(manager):
    with manager:
        pass
    with manager:
        raise KeyError
    with manager as value:
        return value, len(locals())


print(use(Quiet()))
