"""Whatever happens while an output is saved, no file is lost and none is left half new."""

import itertools
import os
import shutil
import threading
import time

import pytest

from sae_mapper.sae_core.errors import AnalysisError, Cancelled
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.output import workspace
from sae_mapper.sae_core.output.names import level_paths
from sae_mapper.sae_core.output.staging import check_text_destination, refuse_inputs, same_file, staged, staged_last

NAMES = ("t.csv", "t_district.csv", "t_province.csv")


def save(folder, version, names=NAMES):
    feedback = Feedback()
    with staged(folder / names[0], feedback) as temporary:
        for name in names:
            temporary.with_name(name).write_text(f"{version}\n")
    return [notice.message.render() for notice in feedback.notices]


def held(folder):
    return {file.name: file.is_file() and file.read_text().strip() for file in folder.iterdir()}


def before_each_move(monkeypatch, action):
    move, numbers = os.replace, itertools.count()
    monkeypatch.setattr(os, "replace", lambda origin, target: (action(next(numbers)), move(origin, target)))


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(workspace, "SECONDS_OF_SILENCE", 0.0)


def test_our_own_side_files_are_replaced_without_a_word(tmp_path):
    assert save(tmp_path, "old") == save(tmp_path, "new") == []
    assert held(tmp_path) == dict.fromkeys(NAMES, "new")


def test_a_file_of_the_users_or_one_that_they_edited_is_kept(tmp_path):
    save(tmp_path, "old", NAMES[:2])
    for name, text in {"t_district.csv": "edit", "t_province.csv": "mine", "T_province_old.csv": "older"}.items():
        (tmp_path / name).write_text(text)
    (warning,) = save(tmp_path, "new")
    kept = {"t_district_old.csv": "edit", "t_province_old_2.csv": "mine", "T_province_old.csv": "older"}
    assert held(tmp_path) == {**dict.fromkeys(NAMES, "new"), **kept}
    assert "t_district_old.csv" in warning and "t_province_old_2.csv" in warning


def test_a_side_file_that_was_later_saved_under_its_own_name_is_kept(tmp_path):
    save(tmp_path, "old")
    save(tmp_path, "named", ["t_district.csv"])
    save(tmp_path, "new")
    assert held(tmp_path)["t_district_old.csv"] == "named"


def test_on_a_disk_of_whole_seconds_only_files_that_differ_are_kept(tmp_path):
    save(tmp_path, "old")
    (tmp_path / "t_province.csv").write_text("new\n")
    for name in NAMES:
        os.utime(tmp_path / name, (1e9, 1e9))
    save(tmp_path, "new")
    assert held(tmp_path) == {**dict.fromkeys(NAMES, "new"), "t_district_old.csv": "old"}


def test_levels_whose_names_collide_get_a_file_each(tmp_path):
    files = level_paths(tmp_path / "t.csv", ["kab/kota", "kab kota", "Kab-Kota", "kab_kota_2"])
    assert [file.stem for file in files] == ["t_kab_kota", "t_kab_kota_2", "t_Kab_Kota_3", "t_kab_kota_2_2"]


@pytest.mark.parametrize("fault", [PermissionError(13, "in use"), KeyboardInterrupt()])
@pytest.mark.parametrize("failing", range(6))
def test_a_fault_at_any_move_puts_everything_back(tmp_path, monkeypatch, fault, failing):
    def fail(number):
        if number == failing:
            raise fault

    save(tmp_path, "old")
    (tmp_path / "t_district.csv").write_text("mine")
    before = held(tmp_path)
    before_each_move(monkeypatch, fail)
    with pytest.raises((AnalysisError, KeyboardInterrupt)):
        save(tmp_path, "new")
    assert held(tmp_path) == before


def test_after_a_kill_at_any_move_nothing_is_half_new_and_the_next_save_mends_it(tmp_path, monkeypatch, impatient):
    (folder := tmp_path / "out").mkdir()
    save(folder, "old")
    with monkeypatch.context() as patch:  # a copy of the folder is what a kill at that moment leaves
        before_each_move(patch, lambda number: shutil.copytree(folder, tmp_path / f"killed{number}"))
        save(folder, "new")
    killed = list(tmp_path.glob("killed*"))
    assert len(killed) == 6
    for copy in killed:
        left = {name: text for name, text in held(copy).items() if text}
        assert len(set(left.values())) <= 1 and ("t.csv" not in left or len(left) == 3)
        save(copy, "other", ["other.csv"])
        assert held(copy) == {**dict.fromkeys(NAMES, "old"), "other.csv": "other"}


def test_old_files_that_cannot_be_put_back_at_once_are_not_deleted(tmp_path, monkeypatch, impatient):
    def drop_the_network(number):
        if number >= 4:
            raise OSError(5, "The network path was not found")

    save(tmp_path, "old")
    with monkeypatch.context() as patch, pytest.raises(AnalysisError, match="network path"):
        before_each_move(patch, drop_the_network)
        save(tmp_path, "new")
    save(tmp_path, "other", ["other.csv"])
    assert held(tmp_path) == {**dict.fromkeys(NAMES, "old"), "other.csv": "other"}


def test_a_plan_moves_nothing_outside_its_folder(tmp_path, impatient):
    (lock := tmp_path / "out" / ".sae-0").mkdir(parents=True)
    (tmp_path / "mine").write_text("mine")
    (lock / "moves.json").write_text('[["taken", "../mine"], [".sae-0/moves.json", "last"]]')
    save(lock.parent, "new")
    assert held(tmp_path) == {"mine": "mine", "out": False}


def test_a_second_run_waits_for_a_live_one_however_long_and_can_be_cancelled(tmp_path, monkeypatch):
    monkeypatch.setattr(workspace, "SECONDS_OF_SILENCE", 1.0)
    monkeypatch.setattr(workspace, "_SECONDS_BETWEEN_SIGNS", 0.01)
    second = threading.Thread(target=save, args=(tmp_path, "second"))
    with staged(tmp_path / "t.csv") as temporary:
        temporary.write_text("first\n")
        second.start()
        with pytest.raises(Cancelled), staged(tmp_path / "t.csv", Feedback(is_cancelled=lambda: True)):
            pass
        time.sleep(1.3)
        assert second.is_alive() and not (tmp_path / "t.csv").exists()
    second.join()
    assert held(tmp_path) == dict.fromkeys(NAMES, "second")


def test_a_run_that_ends_leaves_the_lock_that_the_next_has_just_taken(tmp_path, monkeypatch):
    def hand_over(lock, remove=shutil.rmtree, **keys):
        remove(lock, **keys)
        lock.mkdir()

    monkeypatch.setattr(shutil, "rmtree", hand_over)
    save(tmp_path, "first")
    assert len(list(tmp_path.glob(".sae-*"))) == 1


def test_what_a_killed_run_left_is_cleared_by_the_next(tmp_path, impatient):
    (folder := tmp_path / "out").mkdir()
    with staged(folder / "t.csv") as temporary:
        temporary.write_text("cut\n")
        shutil.copytree(folder, tmp_path / "killed")
    save(tmp_path / "killed", "new")
    assert held(tmp_path / "killed") == dict.fromkeys(NAMES, "new")


def test_an_old_summary_never_stands_beside_new_tables(tmp_path):
    (summary := tmp_path / "s.json").write_text("1")
    with pytest.raises(Cancelled), staged_last(summary):
        raise Cancelled
    assert held(tmp_path) == {"s.json": "1"}
    with staged_last(summary) as temporary:
        temporary.write_text("2")
        assert not summary.exists() and (tmp_path / "s_old.json").read_text() == "1"
    assert held(tmp_path) == {"s.json": "2"}


def test_a_locked_summary_is_reported_after_the_result_is_saved(tmp_path, monkeypatch):
    def move_unless_summary(origin, target, move=os.replace):
        if summary in (origin, target):
            raise PermissionError(13, "in use")
        move(origin, target)

    (summary := tmp_path / "s.json").write_text("1")
    monkeypatch.setattr(os, "replace", move_unless_summary)
    with pytest.raises(AnalysisError, match=r"s\.json is locked"), staged_last(summary) as temporary:
        temporary.write_text("2")
        save(tmp_path, "new")
    assert held(tmp_path) == {**dict.fromkeys(NAMES, "new"), "s.json": "1"}


def test_a_summary_replaces_only_a_summary(tmp_path):
    (tmp_path / "summary.txt").write_text("{}")
    (tmp_path / "project.qgz").write_text("PK")
    for name in ("summary.txt", "summary.json", "summary"):
        check_text_destination(tmp_path / name, ".json", b"{", ())
    for name in ("project.qgz", "result.GPKG"):
        with pytest.raises(AnalysisError, match=r"must end in one of: \.json"):
            check_text_destination(tmp_path / name, ".json", b"{", ())


def test_on_a_drive_that_numbers_no_files_the_names_decide(tmp_path, monkeypatch):
    def without_numbers(*arguments, stat=os.stat, **options):
        mode, _, _, *rest = stat(*arguments, **options)
        return os.stat_result((mode, 0, 0, *rest))

    save(tmp_path, "old")
    (tmp_path / "sub").mkdir()
    monkeypatch.setattr(os, "stat", without_numbers)
    assert not same_file(tmp_path / NAMES[0], tmp_path / NAMES[1])
    with pytest.raises(AnalysisError, match="is an input"):
        refuse_inputs(tmp_path / "sub" / ".." / NAMES[0], [tmp_path / NAMES[0]])
