import json
import subprocess
import sys

from tests.helpers.reference import ROOT


def test_the_experiment_at_a_tiny_size(tmp_path):
    command = [sys.executable, ROOT / "scripts" / "experiment.py", "--rows", "1500", "--epochs", "25"]
    assert "| smallest, beginning |" in subprocess.check_output(command, text=True)
    accuracies = json.loads((tmp_path / "experiment" / "accuracies.json").read_text())
    assert accuracies["smallest, beginning"] > 0.9 > accuracies["number of segments"] > 0
    assert accuracies["smallest segment"] <= accuracies["smallest, end"]
    for group in ("sp", "gl"):
        assert (tmp_path / "experiment" / f"gradients-{group}.png").read_bytes().startswith(b"\x89PNG")
