"""An output that is shorter than the one that it replaces."""

from sae_mapper.sae_core.output.staging import staged


def save(path, *endings):
    with staged(path) as temporary:
        for ending in ("", *endings):
            temporary.with_name(f"{path.stem}{ending}.csv").write_text(f"a,b\n{len(endings)},2\n")


def names_in(folder):
    return sorted(file.stem for file in folder.iterdir())


def test_the_pages_of_a_longer_output_go_with_it(tmp_path):
    save(tmp_path / "atlas.csv", "_02_north", "_03_south", "_10_west")
    save(tmp_path / "atlas.csv", "_2_north")
    assert names_in(tmp_path) == ["atlas", "atlas_2_north"]
    save(tmp_path / "atlas.csv")
    assert names_in(tmp_path) == ["atlas"]


def test_a_changed_page_the_users_own_file_and_another_outputs_pages_stay(tmp_path):
    save(tmp_path / "map.csv", "_2", "_3")
    save(tmp_path / "map_2024.csv", "_2")
    (tmp_path / "map_3.csv").write_text("a,b\nmy,notes\n")
    (tmp_path / "map_4.csv").write_text("a,b\nmy,own\n")
    save(tmp_path / "map.csv")
    assert names_in(tmp_path) == ["map", "map_2024", "map_2024_2", "map_3", "map_4"]
