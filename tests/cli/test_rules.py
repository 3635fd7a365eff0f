import json
import re

from tests.forked import stackaudit
from tests.support import ROOT, write_pack


def test_list():
    listed = json.loads(stackaudit("rules", "list", "-s", "HJ/T 368-2007", "-f", "json").stdout)
    assert {each["rule"]: each["severity"] for each in listed}["hjt-368/set-up"] == "manual"
    assert "common/gas-sum" in stackaudit("rules", "list").stdout


def test_explain():
    text = stackaudit("rules", "explain", "dstu-8725/blockage").stdout
    assert all(
        x in text for x in ("6.5, 7.7.3", "100 * probe.frontal_area / area <= 5", "slimmer probe")
    )
    assert "Did you mean 'blockage'?" in stackaudit("rules", "explain", "dstu-8725/blokage").stderr


def test_the_pack_in_the_guide_passes_its_tests_until_a_limit_is_changed(tmp_path):
    guide = (ROOT / "docs" / "writing-rules.md").read_text("utf-8")
    manifest, rules = re.findall(r"```yaml\n(.*?)```", guide, re.DOTALL)[:2]
    done = stackaudit("rules", "test", "--limits", write_pack(tmp_path, manifest, limits=rules))
    assert (done.returncode, done.stdout.count("\n")) == (0, 1)
    done = stackaudit(
        "rules", "test", write_pack(tmp_path, manifest, limits=rules.replace("min: 8", "min: 9"))
    )
    assert done.returncode == 1
    assert re.search(r"limits.yaml:\d+: .* expected pass", done.stdout)
