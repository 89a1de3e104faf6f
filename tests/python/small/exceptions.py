def fail():
    raise KeyError(1)


def again():
    raise


def guarded():
    try:
        try:
            fail()
        finally:
            try:
                raise
            except KeyError:
                print("caught")
            again()
    except KeyError:
        pass
    try:
        pass
    except KeyError:
        pass
    finally:
        pass
    try:
        return 1
    finally:
        print("last")


print(guarded())
fail()
