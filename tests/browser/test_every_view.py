"""What holds everywhere: markup stays text, and each control can be seen and named."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"

FAULTY_CONTROLS = """() => {
  const scope = document.querySelector("dialog") ?? document;
  const controls = scope.querySelectorAll("a, button:enabled, input, select, textarea");
  return [...controls].filter((control) => {
    if (!control.checkVisibility()) return false;
    control.focus({ focusVisible: true });
    const name = (control.labels?.[0] ?? control).innerText.trim();
    return !name || getComputedStyle(control).outlineStyle === "none";
  }).map((control) => control.outerHTML);
}"""


def test_markup_stays_text(page, server, read):
    def expect_text(locator):
        expect(locator).to_contain_text(MARKUP)
        expect(page.locator("main img, main script, #notice img")).to_have_count(0)

    text = f"Ein {MARKUP} und <script>alert(2)</script> &amp; mehr."
    read(text)
    forms = page.locator(".token .form").all_text_contents()
    assert "".join(forms).replace(" ", "") == text.replace(" ", "")
    expect(page.locator("main img, main script")).to_have_count(0)

    page.goto(f"/#/word?form={quote(MARKUP)}")
    expect_text(page.get_by_label("Wort eintragen"))

    conllu = f"# sent_id = {MARKUP}\n1\t{MARKUP}\t{MARKUP}\tX\tXY" + "\t_" * 5
    (server.folder / f"{MARKUP}.conllu").write_text(conllu)
    page.get_by_role("link", name="Annotieren").click()
    page.get_by_role("link", name=MARKUP).click()
    for selector in ["h1", ".sentence code", ".form", ".lemma", ".panel h2"]:
        expect_text(page.locator(selector))

    page.goto(f"/#/annotate?file={quote(MARKUP)}-missing.conllu")
    expect_text(page.get_by_role("alert"))


@pytest.mark.parametrize("width", [1280, 360])
def test_controls_have_a_label_and_a_focus_and_fit(page, read, annotate, width):
    def check(locator):
        expect(locator.first).to_be_visible()
        page.keyboard.press("Tab")
        assert page.evaluate(FAULTY_CONTROLS) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    page.set_viewport_size({"width": width, "height": 740})
    text = "Die Donaudampfschifffahrtsgesellschaftskapitänsmütze ist schön."
    read(text)
    page.locator(".token").nth(1).click()
    check(page.locator(".description"))
    page.goto("/#/word?form=schönsten")
    check(page.locator("mark"))
    page.get_by_role("button", name="Wort eintragen").click()
    check(page.get_by_label("Grundform"))
    page.get_by_role("link", name="Annotieren").click()
    check(page.get_by_label("Name der Datei"))
    annotate(text)
    check(page.locator(".alternatives"))
    page.get_by_role("button", name="Andere Lesart").click()
    check(page.get_by_role("dialog"))
