"""A type checker knows the functions, and each rating's inputs and results."""

import subprocess
import sys

import pytest
from support import ROOT

INPUTS = "hot_fluid='water', hot_flow='5 t/h', tube_count=1, tube_length=[1.0], tube_rows=1, tube_passes=1, "
INPUTS += "tube_layout='x', transverse_pitch=1, air_in=1, air_flow=1, fan_count=1"
SCRIPT = f"""import xlheat
from xlheat.equipment.condenser import Form
xlheat.area("50 kW", [500, 1000], 20)
xlheat.rate("air-cooler", {INPUTS}).margin
xlheat.aera(1, 2)
xlheat.rate("air-cooler", {INPUTS}, tube_lenght=3)
xlheat.rate("air-cooler", {INPUTS}).margn
Form().tubes.tube_lenght
"""


@pytest.mark.slow
def test_a_misspelt_function_input_or_result_fails_the_type_check(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT, encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", tmp_path / "script.py"]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False).stdout.splitlines()
    assert {int(line.split("script.py:")[1].split(":")[0]) for line in lines if ": error:" in line} == {5, 6, 7, 8}
