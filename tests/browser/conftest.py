"""Starts the program that VOLLFORM names, and the Chromium on PATH or in CHROMIUM."""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Browser, BrowserContext, Page, expect, sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

expect.set_options(timeout=30_000)


class Server:
    """`vollform serve` on loopback. It keeps its port when it is started again."""

    def __init__(self, folder: Path) -> None:
        self.program = Path(os.environ["VOLLFORM"]).resolve()
        self.folder = folder
        self.url = ""
        self.start()

    def start(self) -> None:
        port = str(urlsplit(self.url).port or 0)
        self.process = subprocess.Popen(
            [self.program, "serve", self.folder, "--port", port, "--no-open"],
            stdout=subprocess.PIPE,
            text=True,
        )
        assert self.process.stdout
        self.url = self.process.stdout.readline().strip()
        assert self.url.startswith("http://127.0.0.1:")

    def kill(self) -> None:
        self.process.kill()
        self.process.communicate()

    def run(self, *arguments: str, text: str = "") -> str:
        """Runs another subcommand in the served folder."""
        done = subprocess.run(
            [self.program, *arguments],
            cwd=self.folder,
            input=text,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def saved(self) -> str:
        return (self.folder / "text.conllu").read_text(encoding="utf-8")


@pytest.fixture
def server(tmp_path: Path) -> Iterator[Server]:
    server = Server(tmp_path)
    yield server
    server.kill()


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert program, "put chromium on PATH, or its path in CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


@pytest.fixture
def context(browser: Browser, server: Server) -> Iterator[BrowserContext]:
    """Fails the test if a script fails, or if the page asks another server."""
    faults: list[str] = []
    context = browser.new_context(locale="de-DE", base_url=server.url)
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on(
        "console",
        lambda line: faults.append(line.text) if "Policy" in line.text else None,
    )
    context.on(
        "request",
        lambda sent: None if server.url in sent.url else faults.append(sent.url),
    )
    yield context
    context.close()
    assert faults == []


@pytest.fixture
def page(context: BrowserContext) -> Page:
    page = context.new_page()
    page.goto("/")
    return page


@pytest.fixture
def read(page: Page) -> Callable[[str], None]:
    """Tags a text in the Read view."""

    def read(text: str) -> None:
        page.get_by_role("link", name="Lesen").click()
        page.get_by_label("Ihr Text").fill(text)
        page.get_by_role("button", name="Text analysieren").click()
        expect(page.locator(".token").first).to_be_visible()

    return read


@pytest.fixture
def annotate(page: Page) -> Callable[[str], None]:
    """Opens a text in the editor, as text.conllu."""

    def annotate(text: str) -> None:
        page.get_by_role("link", name="Annotieren").click()
        page.get_by_label("Text", exact=True).fill(text)
        page.get_by_role("button", name="Annotieren").click()
        expect(page.locator(".token").first).to_be_focused()

    return annotate
