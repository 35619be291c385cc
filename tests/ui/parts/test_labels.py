"""The order of aircraft in a picker."""

from relief_core import Site
from relief_ui.parts.labels import type_choices, type_label


def test_every_code_is_the_first_choice_that_holds_it():
    site = Site()
    labels = [(code, type_label(site, code).casefold()) for code in type_choices(site)]
    first = {code: next(other for other, label in labels if code.casefold() in label) for code in site.types}
    assert {code: other for code, other in first.items() if other != code} == {}
