"""Install conda-forge's micromamba with rattler, the conda project's client that pip can install.

Usage: fetch_micromamba.py FOLDER
"""

import asyncio
import sys

import rattler

WANTED = "micromamba 2.*"


async def fetch(folder):
    packages = await rattler.solve(["conda-forge"], [WANTED], virtual_packages=rattler.VirtualPackage.detect())
    await rattler.install(packages, folder, show_progress=False)


if __name__ == "__main__":
    asyncio.run(fetch(sys.argv[1]))
