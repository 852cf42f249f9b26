import shutil
import threading

import pytest


@pytest.fixture(scope="session")
def address():
    """A running server's."""
    pytest.importorskip("fastapi", reason="needs the web extra")
    from waterlift.web import server

    with server.listen("127.0.0.1", 0) as listener:
        running = server.server("127.0.0.1")
        thread = threading.Thread(target=running.run, args=([listener],), daemon=True)
        thread.start()
        yield server.address("127.0.0.1", listener.getsockname()[1])
        running.should_exit = True
        thread.join()


@pytest.fixture
def client(address):
    import httpx

    with httpx.Client(base_url=address, trust_env=False, timeout=120) as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright")
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
    if not found:
        pytest.skip("needs chromium on PATH")
    playwright.expect.set_options(timeout=60_000)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=found)


@pytest.fixture
def page(browser, address):
    """The app in a fresh profile. A script error, or a request to anywhere else, fails the test."""
    faults = []
    context = browser.new_context()
    context.set_default_timeout(60_000)
    context.route(
        lambda url: not url.startswith((address, f"blob:{address}")),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    page = context.new_page()
    page.on("pageerror", faults.append)
    page.on("console", lambda note: "Content Security" in note.text and faults.append(note.text))
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(address)
    yield page
    context.close()
    assert faults == []
