"""The editor, used from the keyboard."""

from playwright.sync_api import expect

TEXT = "Die Katze sieht die Nachbarin. Wir bleiben heute hier."
CORRECTED = "Katze\tKatze\tNOUN\tNN\tCase=Acc|Gender=Fem|Number=Sing\t"


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def token(page, at):
    return page.locator(".token").nth(at)


def select_noun(page):
    """Moves to Katze, and returns the digit of its accusative."""
    press(page, "ArrowRight")
    reading = page.get_by_role("button", name="Katze NN Substantiv, Akkusativ Singular")
    return reading.get_attribute("aria-keyshortcuts")


def test_a_correction_outlasts_a_restart_and_trains_a_model(page, server, annotate):
    annotate(TEXT)
    expect(token(page, 0)).to_contain_text("Nom Sing Fem")
    press(page, select_noun(page))
    expect(token(page, 1)).to_have_accessible_name(
        "Katze Katze NN Acc Sing Fem festgelegt"
    )
    expect(token(page, 0)).to_contain_text("Acc Sing Fem")
    press(page, "Enter")
    expect(page.get_by_text("1 von 2 Sätzen bestätigt")).to_be_visible()

    server.kill()
    server.start()
    page.reload()
    expect(token(page, 6)).to_be_focused()
    expect(token(page, 1)).to_contain_text("Acc Sing Fem")
    expect(page.get_by_label("Satz 1")).to_contain_text("bestätigt")
    assert CORRECTED in server.saved()

    server.run("train", "text.conllu", "-o", "own.model")
    assert CORRECTED in server.run("tag", "--model", "own.model", text=TEXT)


def test_edits_wait_for_a_killed_server(page, server, annotate):
    annotate(TEXT)
    digit = select_noun(page)
    server.kill()
    press(page, digit, "Enter")
    expect(page.get_by_role("status")).to_contain_text("nicht gespeichert")
    expect(page.get_by_role("alert")).to_contain_text("Server antwortet nicht")
    server.start()
    expect(page.get_by_text("1 von 2 Sätzen bestätigt")).to_be_visible()
    expect(page.get_by_role("alert")).to_be_hidden()
    assert CORRECTED in server.saved()


def test_a_second_tab_overwrites_nothing(page, context, server, annotate):
    annotate(TEXT)
    other = context.new_page()
    other.goto(page.url)
    expect(token(other, 0)).to_be_focused()
    press(page, select_noun(page))
    expect(token(page, 1)).to_contain_text("Acc")

    press(other, "1")
    expect(other.get_by_role("alert")).to_contain_text("anderswo geändert")
    expect(token(other, 1)).to_contain_text("Acc")
    press(other, "ArrowDown", "Enter")
    expect(other.get_by_label("Satz 2")).to_contain_text("bestätigt")
    assert CORRECTED in server.saved()


def test_a_reading_is_entered_and_shown_in_each_tag_set(page, annotate):
    annotate(TEXT)
    press(page, "ArrowRight", "e")
    page.get_by_label("Lemma").fill("Katz")
    page.get_by_label("Wortart").select_option("NE")
    page.get_by_label("Kasus").select_option("Dat")
    page.get_by_label("Kasus").press("Enter")
    expect(token(page, 1)).to_contain_text("Katz NE Dat Sing Fem")
    expect(token(page, 1)).to_be_focused()
    for tag in ["PROPN", "EIG", "EIG DAT SIN FEM", "NE"]:
        press(page, "t")
        expect(token(page, 1).locator(".caption").first).to_have_text(tag)


def test_boundaries_are_moved_and_undone_after_a_reload(page, server, annotate):
    annotate("So wars gestern. Heute nicht.")
    before = server.saved()
    forms = page.locator(".token .form")
    press(page, "ArrowRight", "s")
    page.get_by_label("Trennstelle").select_option(label="war | s")
    press(page, "Enter")
    expect(forms.nth(2)).to_have_text("s")
    press(page, "m", "ArrowRight", "ArrowRight", "b", "j")
    second = page.get_by_label("Satz 2").locator(".form")
    expect(second).to_have_text(["gestern.", "Heute", "nicht", "."])

    page.reload()
    expect(page.locator(".token:focus")).to_contain_text("gestern.")
    press(page, "z", "Control+z", "z", "z")
    expect(forms.nth(1)).to_have_text("wars")
    assert server.saved() == before
    press(page, "y")
    expect(forms.nth(1)).to_have_text("war")


def test_one_key_finds_the_doubt_in_a_file_of_100000_tokens(page, server):
    sure = "1\tJa\tja\tINTJ\tPTKANT\t_\t_\t_\t_\t_\n"
    rows = "".join(f"{word}{sure[1:]}" for word in range(1, 21))
    sentence = f"# confirmed = yes\n{rows}\n"
    doubt = "1\tXyrqlomp" + "\t_" * 8 + "\n\n"
    (server.folder / "big.conllu").write_text(sentence * 5000 + doubt)
    page.get_by_role("link", name="Annotieren").click()
    page.get_by_role("link", name="big.conllu").click()
    expect(page.locator(".token")).to_have_count(400)
    press(page, "n")
    expect(page.locator(".token:focus")).to_contain_text("Xyrqlomp")
    press(page, "Enter", "ArrowUp")
    expect(page.get_by_label("Satz 5.000").locator(".token").first).to_be_focused()
    expect(page.get_by_text("5.001 von 5.001 Sätzen bestätigt")).to_be_visible()


def test_a_text_is_opened_from_the_folder_or_uploaded(page, server):
    (server.folder / "brief.txt").write_bytes("Schöne Grüße".encode("cp1252"))
    page.get_by_role("link", name="Annotieren").click()
    page.get_by_role("button", name="brief.txt").click()
    expect(page.locator(".token .form")).to_have_text(["Schöne", "Grüße"])

    page.get_by_role("link", name="Dateien").click()
    upload = page.get_by_label("in den Ordner kopieren")
    file = {"name": "neu.conllu", "mimeType": "text/plain"}
    upload.set_input_files({**file, "buffer": b"1\tJa\n"})
    expect(page.get_by_role("alert")).to_contain_text("neu.conllu:1:")
    (server.folder / "buch.txt").write_bytes(b"a" * (17 << 20))
    upload.set_input_files(server.folder / "buch.txt")
    expect(page.get_by_role("alert")).to_contain_text("limit of 16 MiB")
    upload.set_input_files({**file, "buffer": b"1\tJa" + b"\t_" * 8})
    expect(page.get_by_role("heading", level=1)).to_have_text("neu.conllu")
