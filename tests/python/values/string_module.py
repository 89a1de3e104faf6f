import string

from attempts import show

for name in "ascii_letters ascii_lowercase ascii_uppercase digits hexdigits octdigits punctuation printable".split():
    print(repr(getattr(string, name)))
print(repr(string.whitespace), string.capwords("  two  wORDS "), string.capwords("a-b c", "-"))
for text in ["$a ${b}c $$a $a.", "$a $missing", "one\ntwo $ $a", "${a", "$1"]:
    template = string.Template(text)
    show(template.substitute, {"a": 1, "b": 2}, b="keyword")
    print(repr(template.safe_substitute(a=1)), template.is_valid(), template.get_identifiers())


class Percent(string.Template):
    delimiter = "%"


class Strict(string.Formatter):
    def convert_field(self, value, conversion):
        return value.upper() if conversion == "u" else super().convert_field(value, conversion)

    def check_unused_args(self, used_args, args, kwargs):
        if set(kwargs) - used_args:
            raise ValueError("unused")


print(Percent("%a $a %%").substitute(a=1), list(string.Formatter().parse("a{0!r:>3}{{b")))
for text in ["{!u} {:{k[0]}}", "{0!r} {k}", "{0}", "{}{0}", "{0!x}", "{k} }"]:
    show(Strict().format, text, "a", 2, k=[4])
