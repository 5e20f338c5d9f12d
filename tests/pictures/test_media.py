import os
import pickle

import pytest

from indexer.media import Media


def folder_with(root, *paths):
    for path in paths:
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).touch()
    return root


def named(media, *links):
    return media.pictures({"digitalResourceLink": list(links)})


def numbered(media, number):
    return media.pictures({"generalRegistrationNumber": [number]})[0]


@pytest.mark.parametrize(
    "written",
    [
        *("铜器/B1.jpg", "铜器\\B1.jpg", ".\\铜器\\b1.JPG", "B1.jpg", "Ｂ１.jpg", "铜器//x/../B1.jpg"),
        *("{folder}/铜器/B1.jpg", "{url}/%E9%93%9C%E5%99%A8/B1.jpg", "../照片/铜器/B1.jpg", "照片/铜器/B1.jpg"),
        *("D:\\馆藏\\照片\\铜器\\B1.jpg", "\\\\server\\share\\铜器\\B1.jpg", "file:///D:/照片/铜器/B1.jpg"),
    ],
)
def test_a_path_is_found_however_it_is_written(tmp_path, written):
    folder = folder_with(tmp_path / "照片", "铜器/B1.jpg", "铜器/B2.jpg")
    assert named(Media(folder, True), written.format(folder=folder, url=folder.as_uri())) == (["铜器/B1.jpg"], [])


@pytest.mark.parametrize("written", ["1.jpg", "B3/2.jpg", "B2/2.jpg", "B2/cover.jpg", "B1", "", "a\0.jpg", "有"])
def test_a_namesake_is_not_taken_for_a_missing_or_ambiguous_file(tmp_path, written):
    folder_with(tmp_path, "B1/1.jpg", "B1/2.jpg", "B2/1.jpg", "cover.jpg")
    assert named(Media(tmp_path, True), written) == ([], [written])


def test_the_exact_case_wins_where_both_exist(tmp_path):
    folder_with(tmp_path, "a.jpg", "A.jpg")
    for name in (file.name for file in tmp_path.iterdir()):
        assert named(Media(tmp_path), name) == ([name], [])


@pytest.mark.parametrize("by_number", [False, True])
def test_nothing_outside_the_folder_is_found(tmp_path, by_number):
    folder_with(tmp_path, "media/own.jpg", "other/B1.jpg", "media-2/B1.jpg")
    folder = tmp_path / "media"
    for name, target in {"B1.jpg": "../other/B1.jpg", "B1": "../other", "loop": "loop", "up": "."}.items():
        (folder / name).symlink_to(target)
    (folder / "alias.jpg").symlink_to("own.jpg")
    media = Media(folder, by_number)
    paths = [
        "../other/B1.jpg",
        "..\\media-2\\B1.jpg",
        str(tmp_path / "other/B1.jpg"),
        "B1.jpg",
        "B1/B1.jpg",
        "loop/a.jpg",
    ]
    assert named(media, *paths, "alias.jpg") == (["alias.jpg"], paths)
    assert numbered(media, "B1") == []


def test_without_a_chosen_folder_only_named_files_nearby_are_taken(tmp_path):
    media = Media(folder_with(tmp_path, "B1.jpg", "图/B2.jpg", "home/holiday/B3.jpg", ".hidden/B4.jpg"))
    assert numbered(media, "B1") == []
    assert named(media, "B2.jpg", "B3.jpg", "B4.jpg", "D:/B1.jpg") == (["图/B2.jpg"], ["B3.jpg", "B4.jpg", "D:/B1.jpg"])
    assert named(media, "home/holiday/B3.jpg") == (["home/holiday/B3.jpg"], [])


def test_what_is_plainly_no_picture_is_neither_shown_nor_missed():
    others = ["a.PDF", "m.glb?v=2", "v.mp4#t=1", "get?file=a.pdf", "page.html"]
    others = [f"https://m.example/{end}" for end in others] + [
        "报告.pdf",
        "https://v.qq.com/x/1",
        "http://[",
        "http://",
    ]
    pictures = [f"HTTP://m.example/{end}" for end in ("a.jpg", "GetImage?id=1", "a.pdf/1.png", "a.jpg?from=b.html")]
    assert named(Media(), *others, *pictures, pictures[0]) == (pictures, [])
    assert named(Media(), "javascript:alert(1)//a.jpg")[0] == []


OWNED = {
    "B1": ["B1.jpg", "b1_2.tif", "B1_10.png", "B1_正面.jpg", "B1/1.jpg", "B1/拓片/a.jpg"],
    "B10": ["铜器/Ｂ 10.JPG", "铜器/B10 (2).jpg"],
    "故銅 002": ["故铜-002.jpg"],
    "1": ["1.jpg", "1_1.jpg", "1/2.jpg"],
    "2": [],
    "1-1": ["1-1.jpg", "1－1_2.jpg"],
    "11": ["11.jpg"],
    "1-2": ["1/1-2.jpg"],
    "M1": ["M1_2.jpg"],
    "M1：5": ["M1-5_2.jpg", "M1_5.jpg"],
    "01": [],
    "--": [],
}


def test_each_file_goes_to_the_one_number_that_it_is_named_for(tmp_path):
    strays = ["B1-2.jpg", "B1a.jpg", "B1.txt", "._B1.jpg", "@eaDir/B1.jpg", "111.jpg", "_.jpg"]
    folder_with(tmp_path, *strays, *(path for paths in OWNED.values() for path in paths))
    with Media(tmp_path, True).among(OWNED) as media:
        found = {number: numbered(pickle.loads(pickle.dumps(media)), number) for number in OWNED}
    assert {n: set(paths) for n, paths in found.items()} == {n: set(paths) for n, paths in OWNED.items()}
    assert found["B1"] == OWNED["B1"]


def test_indexing_shares_files_out_among_the_numbers(tmp_path, catalogue_of):
    folder_with(tmp_path, "M1_2.jpg", "M1_5.jpg")
    view = catalogue_of([{"总登记号": "M1"}, {"总登记号": "M1:5", "公开": "否"}], media=tmp_path).view()
    assert view.get("c/M1").pictures == ["M1_2.jpg"]


def test_a_named_picture_comes_first_and_one_picture_in_two_formats_counts_once(tmp_path):
    media = Media(folder_with(tmp_path, "B1.jpg", "B1.tif", "B1_2.jpg", "B1_2.tif"), True)
    assert media.pictures({"identifier": ["B1"], "digitalResourceLink": ["B1_2.jpg"]}) == (["B1_2.jpg", "B1.tif"], [])


def test_a_build_lists_each_folder_once_and_the_next_build_lists_it_again(tmp_path, monkeypatch):
    media = Media(folder_with(tmp_path, "B1.jpg", "a/B2.jpg"), True)
    listed, scandir = [], os.scandir
    monkeypatch.setattr(os, "scandir", lambda path: listed.append(path) or scandir(path))
    for _batch in range(3):
        copy = pickle.loads(pickle.dumps(media))
        assert (numbered(copy, "B1"), named(copy, "B2.jpg")[0]) == (["B1.jpg"], ["a/B2.jpg"])
    assert len(listed) == 2
    (tmp_path / "B1.jpg").rename(tmp_path / "B3.jpg")
    later = Media(tmp_path, True)
    assert (numbered(later, "B1"), numbered(later, "B3")) == ([], ["B3.jpg"])
