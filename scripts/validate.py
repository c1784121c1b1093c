"""Run the simulations of validation/, and write their results into docs/validation.md. See --help."""

import importlib

from checkout import load_plugin

load_plugin()  # also in the worker processes, which import this file anew

if __name__ == "__main__":
    importlib.import_module("sae_mapper.validation.command").main()
