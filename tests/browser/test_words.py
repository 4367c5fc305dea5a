"""The Read and Word views."""

from playwright.sync_api import expect


def look_up(page, form):
    page.get_by_role("link", name="Wort", exact=True).click()
    page.get_by_label("Wort in beliebiger Form").fill(form)
    page.keyboard.press("Enter")


def test_a_text_is_tagged_and_a_word_explained(page, read):
    read("Hinter den Bauernhäusern fängt der Wald an.")
    lemmas = ["hinter", "der", "Bauernhaus", "anfangen", "der", "Wald", "an", "."]
    expect(page.locator(".token .lemma")).to_have_text(lemmas)
    page.get_by_role("button", name="Bauernhäusern Bauernhaus Substantiv").click()
    panel = page.get_by_label("Erklärung")
    expect(panel).to_contain_text("Substantiv, Dativ Plural, Neutrum")
    expect(panel).to_contain_text("Bauer + Haus")
    expect(panel).not_to_contain_text("Eigenname")

    page.keyboard.press("ArrowLeft")
    expect(panel.get_by_role("listitem").first).to_be_visible()
    expect(panel).to_contain_text("Akkusativ Singular, Maskulinum")

    page.get_by_role("button", name="fängt").click()
    expect(panel).to_contain_text("trennbares Verb")
    panel.get_by_role("link", name="Alle Formen zeigen").click()
    expect(page.locator("mark")).to_have_text(["fängt an"])


def test_the_page_speaks_english_and_remembers_it(page, read):
    read("Wir helfen den Kindern.")
    page.get_by_role("button", name="English").click()
    page.reload()
    page.get_by_role("button", name="Kindern Kind noun").click()
    expect(page.get_by_label("Explanation")).to_contain_text("dative plural, neuter")
    expect(page.locator("html")).to_have_attribute("lang", "en")


def test_haus_is_found_from_haeusern(page):
    look_up(page, "Häusern")
    word = page.get_by_role("article").first
    expect(word.get_by_role("heading", level=2)).to_have_text("Haus")
    expect(word.locator("mark")).to_have_text(["Häusern"])
    expect(word.get_by_role("columnheader")).to_have_text(["Singular", "Plural"])
    expect(word.get_by_role("row", name="Dativ")).to_contain_text("den Häusern")
    expect(word.get_by_role("row", name="Genitiv")).to_contain_text("des Hauses")


def test_an_added_word_is_used_at_once(page, server, read):
    look_up(page, "Flürber")
    expect(page.get_by_text("steht nicht im Lexikon")).to_be_visible()
    page.get_by_role("button", name="Wort eintragen").click()
    page.get_by_label("Grundform").fill("Flurb")
    page.keyboard.press("Enter")
    for choice in ["das Flurb", "die Flürber", "des Flurbes"]:
        page.get_by_role("button", name=choice).first.click()
    page.get_by_role("button", name="Eintrag speichern").click()
    expect(page.get_by_role("status")).to_contain_text("„Flurb“ ist eingetragen")
    expect(page.get_by_role("heading", level=2)).to_have_text(["Flurb"])

    read("Wir spielen mit den Flürbern.")
    expect(page.locator(".token .lemma").nth(4)).to_have_text("Flurb")
    listed = server.run("analyze", "--user-lexicon", "user-lexicon.txt", "Flürbern")
    assert "\tFlurb\t" in listed
