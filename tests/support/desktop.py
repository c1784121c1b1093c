"""Start the real QGIS desktop, with the plugin installed, on a virtual screen."""

import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCREEN = "1366x768x24"
SETTINGS = """\
[PythonPlugins]
{enabled}
db_manager=false
MetaSearch=false
grassprovider=false
sagaprovider=false
otbprovider=false

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true

[app]
plugin_installer\\checkOnStart=false

[plugin-manager]
automatically-check-for-updates=false

[qgis]
checkVersion=false
askToSaveProjectChanges=false
projOpenAtLaunch=3

[locale]
overrideFlag=true
userLocale={locale}
"""
STARTER = """\
def _start():
    import faulthandler, os, runpy, sys, traceback

    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    faulthandler.enable()
    faulthandler.dump_traceback_later({seconds} * 0.9)
    sys.path.insert(0, {tests!r})
    sys.argv = {argv!r}
    status = 0
    try:
        runpy.run_path(sys.argv[0], run_name="__main__")
    except SystemExit as leaving:
        status = int(leaving.code or 0)
    except BaseException:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


from qgis.PyQt.QtCore import QTimer

QTimer.singleShot(0, _start)
"""


def run_in_desktop(script, folder, *arguments, locale="en_US", screen=SCREEN, scale=1, seconds=400, installed=True):
    """Run a Python script in QGIS, with a fresh profile and home in `folder`. Returns its status and output.

    If the plugin is to be `installed`, and the profile does not hold it yet, the checkout is linked into it.
    """
    folder = Path(folder).resolve()
    profile = folder / "profiles" / "default"
    plugin = profile / "python" / "plugins" / "sae_mapper"
    plugin.parent.mkdir(parents=True, exist_ok=True)
    if installed and not plugin.exists():
        plugin.symlink_to(ROOT)
    (profile / "QGIS").mkdir(exist_ok=True)
    settings = SETTINGS.format(locale=locale, enabled="sae_mapper=true" if installed else "")
    (profile / "QGIS" / "QGIS3.ini").write_text(settings)
    starter = folder / "start.py"
    starter.write_text(
        STARTER.format(tests=str(ROOT / "tests"), seconds=seconds, argv=[str(script), *map(str, arguments)])
    )
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("QGIS_", "XDG_", "PYTEST"))
    }
    environment.update(HOME=str(folder), XDG_RUNTIME_DIR=str(folder), QT_QPA_PLATFORM="xcb", QT_SCALE_FACTOR=str(scale))
    (folder / "tmp").mkdir(exist_ok=True)  # apart from the home, whose layers QGIS would mark as scratch layers
    environment["TMPDIR"] = str(folder / "tmp")  # it is ended before it can tidy up
    # QGIS's Python finds its packages by the first python3 on the PATH, which may be a virtual environment's.
    environment["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = ["xvfb-run", "--auto-servernum", f"--server-args=-screen 0 {screen} -dpi 96"]
    command += ["qgis", "--nologo", "--noversioncheck", "--profiles-path", str(folder), "--code", str(starter)]
    with open(folder / "output.txt", "w") as output:
        process = subprocess.Popen(
            command, env=environment, cwd=folder, stdout=output, stderr=output, start_new_session=True
        )
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    return process.returncode, (folder / "output.txt").read_text(errors="replace")
