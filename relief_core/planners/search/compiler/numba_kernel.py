"""The kernel as Numba sees it. Importing this registers the functions imported so far, and compiles nothing."""

from collections.abc import Callable
from typing import Any

import numba
from numba.core import caching, cgutils, imputils, types
from numba.core.types.containers import BaseNamedTuple
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_jitable,
    register_model,
    type_callable,
)

from relief_core.planners.search.compiler.cache import folder
from relief_core.planners.search.kernel import layout

# Reference counting would cost more than the search itself.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}


class Reference(types.Type):
    """A pointer to a named tuple, whose fields are read as if it were the tuple. A tuple within gives another."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.target

    def field(self, name: str) -> Any:
        found = self.target[self.target.fields.index(name)]
        return Reference(found) if isinstance(found, BaseNamedTuple) else found


@register_model(Reference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.target).get_value_type().as_pointer())


@infer_getattr
class _Fields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        return reference.field(name)


@lower_getattr_generic(Reference)
def _read_field(context: Any, builder: Any, reference: Reference, value: Any, name: str) -> Any:
    pointer = cgutils.gep_inbounds(builder, value, 0, reference.target.fields.index(name))
    if isinstance(reference.field(name), Reference):
        return pointer
    return imputils.impl_ret_borrowed(context, builder, reference.field(name), builder.load(pointer))


@type_callable(layout.by_reference)
def _type_of_reference(context: Any) -> Callable[[Any], Reference]:
    return lambda window: Reference(window)


@lower_builtin(layout.by_reference, BaseNamedTuple)
def _make_reference(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return cgutils.alloca_once_value(builder, arguments[0])


class Locator(caching.UserProvidedCacheLocator):
    """Numba's own locators follow the source's path, and notice edits to one file only."""

    def get_cache_path(self) -> str:
        return str(folder())

    def get_source_stamp(self) -> str:
        return folder().name

    @classmethod
    def from_function(cls, function: Any, file: str) -> "Locator":
        return cls(function, file)


def entry_point(function: layout.Function, *, cached: bool) -> layout.Function:
    """Its first call compiles it or loads it."""
    settings: Any = numba.config
    usual, settings.CACHE_LOCATOR_CLASSES = settings.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
    try:
        dispatcher = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
        if cached:
            dispatcher.enable_caching()
        return dispatcher
    finally:
        settings.CACHE_LOCATOR_CLASSES = usual


for function in layout.FUNCTIONS:
    register_jitable(**_OPTIONS, no_cfunc_wrapper=True)(function)
