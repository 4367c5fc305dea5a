"""Our VRT in an XML parser."""

import json
import random
from collections import Counter
from xml.etree import ElementTree


def forms(element):
    lines = "".join(element.itertext()).split("\n")
    return [line.split("\t")[0] for line in lines if line]


def test_plain_text_gives_a_document(vollform, prose):
    root = ElementTree.fromstring(
        vollform("tag", "--format", "vrt", "--confidence", text=prose)
    )
    read = "".join(form for sentence in root.findall("p/s") for form in forms(sentence))
    assert read == "".join(prose.split())


def test_several_files_give_one_document(vollform, tmp_path):
    (tmp_path / 'a&"b.txt').write_text("Ja.")
    (tmp_path / "c.xml").write_text(
        '<?xml version="1.0"?><!DOCTYPE doc><doc>Nein.</doc>'
    )
    (tmp_path / "d.jsonl").write_text(json.dumps({"1 <": '"\x01', "text": "Doch."}))
    root = ElementTree.fromstring(vollform("tag", "--format", "vrt", str(tmp_path)))
    assert [child.tag for child in root] == ["text", "doc", "text"]
    assert forms(root) == ["Ja", ".", "Nein", ".", "Doch", "."]


def element(choose, depth):
    name = choose.choice(["p", "s", "hi", "hi", "name", "ort", "note"])
    words = [
        "Das ",
        "Haus ",
        "steht ",
        ". ",
        "! ",
        " &amp; ",
        "<lb/>",
        "<!-- - -->",
        "\n",
    ]
    children = (
        element(choose, depth - 1)
        if depth and choose.random() < 0.3
        else choose.choice(words)
        for _ in range(choose.randrange(8))
    )
    return f"<{name}>{''.join(children)}</{name}>"


def letters(element, around=()):
    """Each letter with the elements around it. A note moves, so they count up to it."""
    around = () if element.tag == "note" else around
    around += () if element.tag == "s" else (element.tag,)
    for text in [element.text, *(child.tail for child in element)]:
        for line in (text or "").split("\n"):
            yield from ((c, around) for c in line.split("\t")[0].replace(" ", ""))
    for child in element:
        yield from letters(child, around)


def test_any_nesting_stays_well_formed_and_around_its_text(vollform):
    choose = random.Random(1996)
    source = "<text>" + "".join(element(choose, 4) for _ in range(2000)) + "</text>"
    root = ElementTree.fromstring(
        vollform("tag", "--input", "xml", "--format", "vrt", text=source)
    )
    assert Counter(letters(root)) == Counter(letters(ElementTree.fromstring(source)))
