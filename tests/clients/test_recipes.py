"""Runs the code of docs/recipes.md, and opens our CSV in pandas and R."""

import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pandas as pd

PAGE = Path(__file__).parents[2] / "docs/recipes.md"
RECIPES = re.split(r"^## ", PAGE.read_text("utf-8"), flags=re.MULTILINE)[1:]
INTERPRETERS = {
    "sh": ["bash", "-euo", "pipefail"],
    "python": [sys.executable],
    "r": ["Rscript", "--vanilla"],
}


def execute(language, code, folder):
    script = folder / f"script.{language}"
    script.write_text(code, "utf-8")
    programs = Path(os.environ["VOLLFORM"]).resolve().parent
    path = f"{programs}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        [*INTERPRETERS[language], script],
        cwd=folder,
        env={**os.environ, "PATH": path, "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def follow(title, folder):
    """Runs the recipe whose title starts so, and returns what each block printed."""
    (recipe,) = (recipe for recipe in RECIPES if recipe.startswith(title))
    blocks = re.findall(r"```(sh|python|r)\n(.*?)```", recipe, flags=re.DOTALL)
    return [execute(language, code, folder) for language, code in blocks]


def test_every_recipe_has_a_test():
    assert len(RECIPES) == 4


def test_a_survey(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["ID", "Ort", "Antwort"])
    book.active.append([7, "Köln", 'Die Züge kamen "spät" an;\nleider.'])
    book.active.append([8, "Bonn", None])
    book.save(tmp_path / "umfrage.xlsx")
    follow("A survey", tmp_path)
    answers = pd.read_csv(tmp_path / "lemmata.csv", sep=";", keep_default_na=False)
    assert list(answers) == ["ID", "Ort", "Antwort", "lemmas"]
    assert answers.values.tolist() == [
        [7, "Köln", 'Die Züge kamen "spät" an;\nleider.', "Zug ankommen spät"],
        [8, "Bonn", "", ""],
    ]
    words = pd.read_csv(tmp_path / "woerter.csv", sep=";")
    assert words.values.tolist()[1] == [7, "Köln", "Zug", "NOUN"]


def test_a_tei_folder(tmp_path):
    (tmp_path / "briefe").mkdir()
    for name in ["Anna", "Berta"]:
        (tmp_path / f"briefe/{name}.xml").write_text(
            '<?xml version="1.0"?><TEI xmlns="http://www.tei-c.org/ns/1.0">'
            f"<teiHeader><fileDesc><titleStmt><title>An {name}</title></titleStmt>"
            "</fileDesc></teiHeader><text><body><p>Die Zü-<lb/>ge fahren.</p></body>"
            "</text></TEI>",
            "utf-8",
        )
    follow("A TEI folder", tmp_path)
    texts = ElementTree.parse(tmp_path / "briefe.vrt").findall(".//{*}text")
    assert [text.get("title") for text in texts] == ["An Anna", "An Berta"]
    lines = "".join(texts[0].itertext()).splitlines()
    rows = [line.split("\t") for line in lines if line]
    assert rows[1][:3] == ["Züge", "NN", "Zug"]
    assert [len(row) for row in rows] == [4] * 4


def test_saved_web_pages(tmp_path):
    (tmp_path / "seiten").mkdir()
    for title, text in [("Bahn", "Die Züge fahren."), ("Bau", "Die Häuser stehen.")]:
        (tmp_path / f"seiten/{title}.html").write_text(
            f"<title>{title}</title><script>var a;</script><p>Werbung<main><p>{text}",
            "utf-8",
        )
    sentences, nouns = follow("Saved web pages", tmp_path)
    assert sentences == "Die Züge fahren.\nDie Häuser stehen.\n"
    assert nouns.split() == ["title,lemma,count", "Bahn,Zug,1", "Bau,Haus,1"]


def test_r(tmp_path):
    (table,) = follow("R\n", tmp_path)
    assert table.split() == ["lemma", "document", "Zug", "a", "1", "b", "1"]


def test_pandas_and_r_read_every_token(vollform, prose, tmp_path):
    text = prose + "\n\nnull NA ' \\ , ; - \""
    rows = vollform("tag", "--format", "tsv", text=text).splitlines()
    forms = [row.split("\t")[0] for row in rows if row]
    vollform("tag", "-o", str(tmp_path / "guarded.csv"), text=text)
    vollform("tag", "--exact", "-o", str(tmp_path / "exact.csv"), text=text)
    plain = pd.read_csv(tmp_path / "guarded.csv")
    assert (plain.columns[0], plain.shape) == ("document", (len(forms), 10))
    exact = pd.read_csv(tmp_path / "exact.csv", keep_default_na=False)
    assert list(exact.form) == forms
    code = """
        plain <- read.csv("guarded.csv")
        exact <- read.csv("exact.csv", na.strings = character())
        writeLines(c(names(plain)[1], dim(plain), exact$form))
    """
    printed = execute("r", code, tmp_path).splitlines()
    assert printed == ["document", str(len(forms)), "10", *forms]
