"""Exits with 0 if Relief Planner can be installed on this Python, and else says why not.

It has to run on any Python, however old. The limits are those of the wheels of Numba and OR-Tools.
"""

import platform
import sys
import sysconfig

OLDEST, NEWEST = (3, 11), (3, 14)
WANTED = "64-bit Python " + " to ".join(".".join(map(str, version)) for version in (OLDEST, NEWEST))


def obstacle(version, system, machine, build):
    """`machine` is what this Python was built for. `build` names what is unusual about it, if anything."""
    if not OLDEST <= version <= NEWEST:
        return "it is version " + ".".join(map(str, version)) + ". Install " + WANTED + " from python.org."
    if build:
        return "it is " + build + ". Install the usual " + WANTED + " from python.org."
    if system == "darwin" and machine != "arm64":
        return (
            "Numba is not made for Intel Macs. On Apple silicon, install Python for arm64; "
            "on an Intel Mac, run the app in a Linux container or on another computer."
        )
    if system == "win32" and machine != "amd64":
        return "OR-Tools is not made for Windows on ARM. Install " + WANTED + " for x64, which runs there too."
    if system == "musl":
        return "Numba is not made for Alpine and other Linux with musl. Use one with glibc, such as Debian."
    if machine not in ("x86_64", "amd64", "arm64", "aarch64"):
        return "Numba and OR-Tools are not made for this processor. Run the app on another computer."
    return None


def this_python():
    system = "musl" if "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or "") else sys.platform
    # On Windows, platform.machine() names the processor, even under emulation.
    machine = sysconfig.get_platform().split("-")[-1] if system == "win32" else platform.machine()
    unusual = (
        (platform.python_implementation() != "CPython", platform.python_implementation()),
        (sys.maxsize < 2**32, "a 32-bit build"),
        (sysconfig.get_config_var("Py_GIL_DISABLED"), "a free-threaded build"),
    )
    return sys.version_info[:2], system, machine, next((name for holds, name in unusual if holds), None)


def missing_venv():
    try:
        __import__("ensurepip")
    except ImportError:
        return (
            "it cannot make a virtual environment. Install the package python3." + str(sys.version_info[1]) + "-venv."
        )
    return None


if __name__ == "__main__":
    reason = obstacle(*this_python()) or missing_venv()
    sys.exit(reason and sys.executable + " will not do: " + reason)
